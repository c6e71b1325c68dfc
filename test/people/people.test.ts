import { firstAdministratorLink } from "#libs/coordination/people/index.ts";
import {
  Client,
  createPeriod,
  fieldsAtFault,
  type Person,
  postJson,
  readPeriod,
  send,
  startServer,
  type TestServer,
} from "#test/support/index.ts";

const PASSWORD = "a long enough password";
const LINK = "url token";

let server: TestServer;
let administrator: Person;

beforeAll(async () => {
  server = await startServer();
  administrator = await server.people.administrator();
});
afterAll(() => server.stop());

async function signIn(email: string, password: string): Promise<Client | null> {
  const response = await postJson(`${server.url}/api/auth/sign-in/email`, { email, password });
  const cookie = response.headers
    .getSetCookie()
    .map((each) => each.split(";")[0])
    .join("; ");
  return response.ok ? new Client(server.url, { cookie }) : null;
}

const accept = (input: object, client = server.anonymous) =>
  send(client, "acceptInvitation", { input }, "id email isAdministrator");
const organisation = (input: object) => send(administrator, "createOrganisation", { input }, "id designators");
const viewer = async (client: Client) =>
  (await client.query("{ viewer { user { id } memberships { id role organisation { id } } apiKeys { id name } } }"))
    .viewer;

test("the first administrator comes by a link that works once, and ends all other such links", async () => {
  const [first, second] = await Promise.all(
    [1, 2].map(async () => (await firstAdministratorLink(server.services))!.split("/").at(-1)),
  );
  const person = { name: "First", email: "First@Example.org" };
  expect(fieldsAtFault(await accept({ token: first, ...person, password: "short" }))).toEqual(["password"]);
  expect(await accept({ token: first, ...person, password: PASSWORD })).toMatchObject({
    email: "first@example.org",
    isAdministrator: true,
  });
  for (const token of [first, second]) {
    expect(
      fieldsAtFault(await accept({ token, name: "Second", email: "second@example.org", password: PASSWORD })),
    ).toEqual(["token"]);
  }
  expect(await firstAdministratorLink(server.services)).toBeNull();
});

test("an invited person joins, changes their password, and is let back in by a reset", async () => {
  const { id } = await organisation({ name: "Southern", kind: "AIRLINE", designators: ["cz"] });
  const email = "planner@example.org";
  const invite = () =>
    send(administrator, "inviteMember", { input: { organisationId: id, email, role: "READ_ONLY" } }, LINK);
  const [replaced, { token, url }] = [await invite(), await invite()];
  expect(url).toBe(`${server.url}/invitation/${token}`);
  const shown = async (token: string) =>
    (await server.anonymous.query(`{ invitation(token: "${token}") { email } }`)).invitation;
  expect([await shown(replaced.token), await shown(token)]).toEqual([null, { email }]);
  const user = await accept({ token, name: "Planner", password: PASSWORD });

  const [here, elsewhere] = [(await signIn(email, PASSWORD))!, (await signIn(email, PASSWORD))!];
  expect((await viewer(here)).memberships).toMatchObject([{ role: "READ_ONLY", organisation: { id } }]);
  const change = (currentPassword: string) =>
    send(here, "changePassword", { currentPassword, newPassword: "the second password" });
  expect(fieldsAtFault(await change("not the password"))).toEqual(["currentPassword"]);
  expect(await change(PASSWORD)).toMatchObject({ __typename: "Done" });
  expect([await viewer(here), await viewer(elsewhere)]).toEqual([expect.anything(), null]);

  const reset = await send(administrator, "issuePasswordReset", { userId: user.id }, LINK);
  const use = () => send(server.anonymous, "resetPassword", { token: reset.token, newPassword: "the third password" });
  expect(await use()).toMatchObject({ __typename: "User" });
  expect(fieldsAtFault(await use())).toEqual(["token"]);
  expect(await viewer(here)).toBeNull();
  expect(await signIn(email, "the third password")).not.toBeNull();
});

test("a link does not open an account that exists", async () => {
  const [host, guest] = [await server.people.airline(["MU"]), await server.people.airline(["HU"])];
  const organisationId = (await viewer(host)).memberships[0].organisation.id;
  const { token } = await send(host, "inviteMember", { input: { organisationId, email: guest.email } }, LINK);
  expect(await accept({ token, name: "Taken", password: PASSWORD }, host)).toMatchObject({ code: "UNAUTHENTICATED" });
  await accept({ token }, guest);
  expect((await viewer(guest)).memberships).toHaveLength(2);
});

test("a removed member's links die with their membership, and the last one cannot leave", async () => {
  const stays = await server.people.airline(["ZH"]);
  const leaves = await server.people.member(stays.organisationId);
  const [membership] = (await viewer(leaves)).memberships;
  const input = { organisationId: membership.organisation.id, email: "back@example.org" };
  const { token } = await send(leaves, "inviteMember", { input }, LINK);
  await send(stays, "removeMember", { id: membership.id });
  expect(fieldsAtFault(await accept({ token, name: "Back", password: PASSWORD }))).toEqual(["token"]);
  const [last] = (await viewer(stays)).memberships;
  expect(await send(stays, "changeMemberRole", { id: last.id, role: "READ_ONLY" })).toMatchObject({
    code: "WRONG_STATE",
  });
});

test("a member who is made read-only loses the links that they made", async () => {
  const stays = await server.people.airline(["HO"]);
  const demoted = await server.people.member(stays.organisationId);
  const [membership] = (await viewer(demoted)).memberships;
  const input = { organisationId: membership.organisation.id, email: "again@example.org" };
  const { token } = await send(demoted, "inviteMember", { input }, LINK);
  await send(stays, "changeMemberRole", { id: membership.id, role: "READ_ONLY" });
  expect(fieldsAtFault(await accept({ token, name: "Again", password: PASSWORD }))).toEqual(["token"]);
});

test("a key is listed, works, and stops when it is revoked", async () => {
  const owner = await server.people.airline(["SC"]);
  const create = () => send(owner, "createApiKey", { name: "Planning" }, "secret apiKey { id }");
  const { secret, apiKey } = await create();
  expect(fieldsAtFault(await create())).toEqual(["name"]);
  const program = new Client(server.url, { authorization: `Bearer ${secret}` });
  expect((await viewer(program)).apiKeys).toContainEqual({ id: apiKey.id, name: "Planning" });
  await send(owner, "revokeApiKey", { id: apiKey.id });
  expect((await program.request("{ viewer { user { id } } }")).status).toBe(401);
});

test("designators and airports are taken over only from organisations without members", async () => {
  await server.people.airline(["MF"]);
  expect(fieldsAtFault(await organisation({ name: "Rival", kind: "AIRLINE", designators: ["MF"] }))).toEqual([
    "designators",
  ]);
  await organisation({ name: "Imported", kind: "AIRLINE", designators: ["JD"] });
  expect(await organisation({ name: "Capital", kind: "AIRLINE", designators: ["JD"] })).toMatchObject({
    designators: ["JD"],
  });

  const periodId = await createPeriod(administrator);
  await organisation({ name: "South", kind: "COORDINATOR", airports: ["CAN", "SZX"] });
  expect(await readPeriod(administrator, periodId, "coordinator { name }")).toEqual({ coordinator: { name: "South" } });
});
