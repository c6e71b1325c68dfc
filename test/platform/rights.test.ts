import { type Arguments, documentFor, ROOT_FIELDS, startServer } from "#test/support/index.ts";
import { type Role, ROLES, RightsFixture } from "./rights-fixture.ts";
import { type Right, RIGHTS } from "./rights-table.ts";

const DENIALS = ["UNAUTHENTICATED", "FORBIDDEN", "NOT_FOUND"];

let fixture: RightsFixture;
beforeAll(async () => {
  // With no worker, nothing connects to it.
  const mail = { smtpUrl: "smtp://127.0.0.1", from: "slots@coordinator.example", pollSeconds: 30 };
  fixture = await RightsFixture.create(await startServer({ settings: { mail } }));
});
afterAll(() => fixture.parties.server.stop());

/** A digest of each table, but for the note of when a key was last used. */
async function fingerprint(): Promise<object> {
  const { pool } = fixture.parties.server.services.db;
  const tables = await pool.query("SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
  const digests = tables.rows.map(
    ({ tablename }) =>
      `(SELECT sum(hashtext((to_jsonb(t) - 'lastUsedAt')::text)) FROM "${tablename}" t) AS "${tablename}"`,
  );
  return { ...(await pool.query(`SELECT ${digests.join(", ")}`)).rows[0] };
}

/** "allowed", "denied", or whatever else came back. */
async function attempt(name: string, right: Right, role: Role, args: Arguments): Promise<string> {
  const document = documentFor(name, args, right.select ?? "__typename");
  if (document.startsWith("subscription")) {
    const subscription = await fixture.clients[role].subscribe(document, args);
    await right.trigger?.(fixture);
    const verdict = await subscription.next().then(
      () => "allowed",
      ({ message }) => (DENIALS.some((code) => message.startsWith(code)) ? "denied" : message),
    );
    await subscription.close();
    return verdict;
  }
  const { data, errors } = await fixture.clients[role].request(document, args);
  const answer = JSON.stringify(errors ?? data);
  const code = errors?.[0].extensions.code ?? data.result?.code;
  if (DENIALS.includes(code) || data?.result === null) {
    return errors && !DENIALS.includes(code)
      ? answer
      : /CZ\d/.test(answer)
        ? `a denial that tells: ${answer}`
        : "denied";
  }
  if (code !== right.stopsAt) return answer;
  return !right.shows || answer.includes(right.shows(fixture)) ? "allowed" : "denied";
}

test("the table has every query, mutation and subscription, and nothing else", () => {
  expect(Object.keys(RIGHTS).sort()).toEqual([...ROOT_FIELDS.keys()].sort());
});

test.each(Object.entries(RIGHTS))("who may use %s", async (name, right) => {
  const makeArguments = async () => (await right.args?.(fixture)) ?? {};
  const isMutation = ROOT_FIELDS.get(name)!.operation === "mutation";
  const verdicts: Record<string, string> = {};

  let args = await makeArguments();
  const before = isMutation && (await fingerprint());
  for (const role of ROLES.filter((one) => !right.may.includes(one)))
    verdicts[role] = await attempt(name, right, role, args);
  const after = isMutation && (await fingerprint());

  for (const [index, role] of right.may.entries()) {
    if (isMutation && index > 0) args = await makeArguments();
    verdicts[role] = await attempt(name, right, role, args);
  }
  expect(verdicts).toEqual(
    Object.fromEntries(ROLES.map((role) => [role, right.may.includes(role) ? "allowed" : "denied"])),
  );
  expect(after).toEqual(before);
});
