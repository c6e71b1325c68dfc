import { globalId } from "#apps/api/platform/index.ts";
import { queueDigests } from "#libs/coordination/mail/index.ts";
import { MS_PER_DAY } from "#libs/domain/index.ts";
import {
  createPeriod,
  dumpTables,
  FIXED,
  LATER_ONLY,
  must,
  postJson,
  Season,
  send,
  startServer,
  upload,
} from "#test/support/index.ts";
import { registerAddress, useMailParties } from "#test/support/mail/parties.ts";

const parties = useMailParties();
const inDays = (days: number) => new Date(Date.now() + days * MS_PER_DAY);
let season: Season;
let offeredId: string;

beforeAll(async () => {
  await registerAddress(parties.cz, "sal@cz.example");
  await registerAddress(parties.cz, "planner@cz.example", { getsListings: false });
  await registerAddress(parties.mu, "sal@mu.example");
  season = await Season.open(parties);
  await season.depart("MU101", "06:00", FIXED);
  offeredId = await season.depart("CZ202", "06:00", LATER_ONLY);
});

describe("SALs", () => {
  test("a publication sends each airline the SAL that it would download", async () => {
    const id = await season.allocate();
    const [cz, mu, ...others] = await parties.deliver();
    expect([cz.recipients, mu.recipients, others]).toEqual([["sal@cz.example"], ["sal@mu.example"], []]);
    const file = await send(parties.cz, "node", { id }, "... on Version { export(what: SAL) { content } }");
    expect(cz).toMatchObject({ subject: expect.stringMatching(/^SAL .* CAN CZ$/), text: atob(file.export.content) });
    expect(cz.text).toMatch(/^O CZ202 .* 0615/m);
    expect([cz.text!.includes("MU101"), mu.text!.includes("CZ202")]).toEqual([false, false]);
  });

  test("a later publication is sent only to those for whom it changes something", async () => {
    await season.publish(await season.editSlot((await season.inForce()).id, offeredId, { time: "06:30" }));
    expect(await parties.deliver()).toMatchObject([
      { recipients: ["sal@cz.example"], text: expect.stringMatching(/0630/) },
    ]);
  });

  test("the coordinator sends one again", async () => {
    const [last] = (await send(parties.coordinator, "mailLog", {}, "nodes { id text }")).nodes;
    await must(parties.coordinator, "resendMail", { id: last.id });
    expect(await parties.deliver()).toMatchObject([{ recipients: ["sal@cz.example"], text: last.text }]);
  });
});

test("sending the historics mails each airline its own SHL", async () => {
  const { coordinator } = parties;
  const periodId = await createPeriod(coordinator, { name: "With historics" });
  const lines = ["H CZ303 05APR 180320 2330HGH J", "H MU404 05APR 180320 2230HGH J"];
  const file = upload("shl.txt", ["SHL", "S27", "01SEP", "CAN", ...lines].join("\n"));
  await must(coordinator, "importHistorics", { periodId, file });
  await must(coordinator, "sendHistorics", { periodId });
  const sent = (await parties.deliver()).map(({ recipients, text }) => [
    ...recipients,
    ...text!.match(/\b(CZ|MU)\d+/g)!,
  ]);
  expect(sent.sort()).toEqual([
    ["sal@cz.example", "CZ303"],
    ["sal@mu.example", "MU404"],
  ]);
});

describe("the digest", () => {
  async function digestsOn(day: number) {
    await Promise.all([1, 2].map(() => queueDigests(parties.server.services, inDays(day))));
    return Object.fromEntries((await parties.deliver()).map(({ recipients, text }) => [recipients[0], text]));
  }

  test("goes once, to those with something open, and again only with news or a near deadline", async () => {
    const { cz, mu } = parties;
    expect(await digestsOn(0)).toEqual({
      [cz.email]: expect.stringContaining("CZ202 departure at CAN: 06:30 for 06:00"),
    });
    await season.update({ submissionDeadline: inDays(10).toISOString() });
    expect(await digestsOn(0)).toEqual({ [mu.email]: expect.not.stringContaining("CZ") });
    expect(await digestsOn(1)).toEqual({ [cz.email]: expect.stringMatching(/Initial submission/) });
    expect(await digestsOn(2)).toEqual({});
    await must(mu, "setDigest", { on: false });
    expect(await digestsOn(9)).toEqual({ [cz.email]: expect.stringContaining("(soon)") });
    expect(await send(mu, "viewer", {}, "getsDigest")).toEqual({ getsDigest: false });
  });

  test("has the near dates of a season's calendar, for airlines that fly at its airports", async () => {
    const { server, coordinator, cz } = parties;
    await must(coordinator, "createPeriod", { input: { name: "Summer 2040", season: "S40", airports: ["CAN"] } });
    await server.people.airline(["ZZ"]);
    await queueDigests(server.services, new Date("2040-01-05"));
    const [digest, ...others] = await parties.deliver();
    expect([digest.recipients, others]).toEqual([[cz.email], []]);
    expect(digest.text).toContain("Summer 2040\n- Series return (proposed date): 2040-01-15 23:59 UTC\n\n");
  });
});

describe("a forgotten password", () => {
  async function ask(email: string, url = parties.server.url) {
    const response = await postJson(`${url}/api/auth/request-password-reset`, { email });
    return { status: response.status, body: await response.json() };
  }

  test("is reset by a mailed link that nobody else can read, and the answer tells of no account", async () => {
    const { server, cz } = parties;
    const { email, userId } = await server.people.member(cz.organisationId, { password: "the forgotten one" });
    const issuer = await server.people.administrator();
    await must(issuer, "issuePasswordReset", { userId: globalId("User", userId) });
    expect(await ask(email.toUpperCase())).toEqual(await ask("nobody@cz.example"));
    // The link is now its owner's, and outlasts the administrator who issued the one before.
    await must(issuer, "demoteAdministrator", { userId: globalId("User", issuer.userId) });
    const stored = JSON.stringify(await dumpTables(server.databaseUrl));
    const [mail, ...others] = await parties.deliver();
    expect([mail.recipients, others]).toEqual([[email], []]);
    const [, token] = /reset-password\/(\S+)/.exec(mail.text!)!;
    expect(stored).not.toContain(token);
    for (const viewer of [cz, parties.coordinator])
      expect(await send(viewer, "mailLog", { filter: { kinds: ["PASSWORD_RESET"] } }, "totalCount")).toEqual({
        totalCount: 0,
      });
    expect(await must(server.anonymous, "resetPassword", { token, newPassword: "a new long one" }, "email")).toEqual({
      email,
    });

    for (const address of [email, "nobody@cz.example"]) {
      const answers = await Promise.all([1, 2, 3].map(() => ask(address)));
      expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 429]);
    }
    expect(await parties.deliver()).toHaveLength(2);
  });

  test("one sender cannot try address after address", async () => {
    const answers = await Promise.all(Array.from({ length: 13 }, (_, index) => ask(`${index}@cz.example`)));
    expect(answers.filter(({ status }) => status === 429)).toHaveLength(1);
  });

  test("without mail settings, it is for an administrator to reset", async () => {
    const plain = await startServer({ databaseUrl: parties.server.databaseUrl });
    expect(await ask(parties.cz.email, plain.url)).toMatchObject({ status: 403 });
    expect(await send(plain.anonymous, "mailService", {}, "address")).toBeNull();
    await plain.stop();
  });
});
