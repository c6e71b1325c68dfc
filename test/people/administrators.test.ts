import { globalId } from "#apps/api/platform/index.ts";
import { createPeriod, must, type Person, send, startServer, type TestServer } from "#test/support/index.ts";

const password = "a long enough password";
let server: TestServer;

beforeEach(async () => void (server = await startServer()));
afterEach(() => server.stop());

const demote = (by: Person, { userId }: Person) =>
  send(by, "demoteAdministrator", { userId: globalId("User", userId) }, "isAdministrator");

test("a demoted administrator loses the rights, the open sockets and the links that would let them back in", async () => {
  const [stays, goes] = [await server.people.administrator({ password }), await server.people.administrator()];
  const airline = await server.people.airline(["CZ"]);
  const organisationId = globalId("Organisation", airline.organisationId);
  const invite = (by: Person, input: object) => must(by, "inviteMember", { input }, "token");
  const closed = [
    await invite(goes, { email: "second-self@example.org" }),
    await invite(goes, { email: "second-self@example.org", organisationId }),
    await invite(stays, { email: goes.email }),
  ];
  const kept = await invite(stays, { email: "colleague@example.org" });
  const reset = await must(goes, "issuePasswordReset", { userId: globalId("User", stays.userId) }, "token");
  const periodId = await createPeriod(stays);
  const socket = await goes.subscribe(`subscription { periodChanged(periodId: "${periodId}") { topic } }`);

  expect(await demote(stays, goes)).toEqual({ isAdministrator: false });
  expect(await socket.closed).toBe(4403);
  expect(await demote(goes, stays)).toMatchObject({ code: "FORBIDDEN" });
  for (const link of closed) expect(await send(server.anonymous, "invitation", link, "email")).toBeNull();
  expect(await send(server.anonymous, "invitation", kept, "email")).not.toBeNull();
  expect(await send(server.anonymous, "resetPassword", { ...reset, newPassword: password })).toMatchObject({
    code: "INVALID_INPUT",
  });
});

test("of two who demote each other at once, one remains", async () => {
  const [one, other] = await Promise.all([1, 2].map(() => server.people.administrator({ password })));
  await Promise.all([demote(one, other), demote(other, one)]);
  expect(await server.prisma.user.count({ where: { isAdministrator: true } })).toBe(1);
});

test("an airport stays with its coordinator while an open period uses it", async () => {
  const administrator = await server.people.administrator();
  const [first, second] = [await server.people.coordinator(["CAN", "SZX"]), await server.people.coordinator([])];
  const id = await createPeriod(first);
  const give = ({ organisationId }: typeof first, airports: string[]) =>
    send(administrator, "updateOrganisation", {
      input: { id: globalId("Organisation", organisationId), expectedRevision: 1, airports },
    });

  expect(await give(first, ["CAN"])).toMatchObject({ message: expect.stringContaining("open period Week uses SZX") });
  await must(first, "updatePeriod", { input: { id, expectedRevision: 1, closed: true } });
  expect(await give(first, ["CAN"])).toEqual({ __typename: "Organisation" });
  expect(await give(second, ["SZX"])).toEqual({ __typename: "Organisation" });
  const reopen = { id, expectedRevision: 2, closed: false };
  expect(await send(first, "updatePeriod", { input: reopen })).toMatchObject({
    message: expect.stringContaining("Another coordinator has SZX"),
  });
  await must(first, "updatePeriod", { input: { ...reopen, airports: ["CAN"] } });
});

test("every search folds letters beyond ASCII, however they were typed", async () => {
  const administrator = await server.people.administrator({ name: "Łucja Ørsted" });
  await must(administrator, "createOrganisation", { input: { name: "Österreich Air", kind: "AIRLINE" } });
  await must(administrator, "createAirport", { input: { code: "SVO", name: "Шереметьево" } });
  await createPeriod(administrator, { name: "Été 2027" });
  const searches = { users: "łucja ø", organisations: "o\u0308sterreich", airports: "ШЕРЕМЕТ", periods: "ÉTÉ" };
  for (const [list, search] of Object.entries(searches))
    expect([list, await must(administrator, list, { search }, "totalCount")]).toEqual([list, { totalCount: 1 }]);
});
