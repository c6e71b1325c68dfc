import { departure, must, Season, send, useParties } from "#test/support/index.ts";

const parties = useParties();

test("an inbox is paged without shifting, and marked read for the whole organisation", async () => {
  const colleague = await parties.server.people.member(parties.cz.organisationId);
  const season = await Season.open(parties);
  const requestId = await season.depart("CZ1", "08:00");
  const comment = () => must(parties.coordinator, "addComment", { requestId, body: "A word." });
  const page = (args: object) =>
    send(
      colleague,
      "inbox",
      { periodId: season.id, kinds: ["COMMENT"], ...args },
      "totalCount pageInfo { endCursor } nodes { id }",
    );
  for (let count = 0; count < 3; count++) await comment();
  const { nodes: all } = await page({});
  const { pageInfo } = await page({ first: 2 });
  await comment();
  expect((await page({ after: pageInfo.endCursor })).nodes).toEqual(all.slice(2));

  expect(await must(parties.mu, "markNotificationsRead", { ids: [all[0].id] }, "count")).toEqual({ count: 0 });
  expect(await must(parties.cz, "markNotificationsRead", { ids: [all[0].id] }, "count")).toEqual({ count: 1 });
  expect((await page({ unread: true })).totalCount).toBe(3);
  await must(parties.cz, "markNotificationsRead");
  expect((await page({ unread: true })).totalCount).toBe(0);
});

test("an administrator reads the inbox of a coordinator that has no members", async () => {
  const administrator = await parties.server.people.administrator();
  const input = { name: "Unstaffed", season: "S27", airports: ["PEK"] };
  const season = new Season(parties, (await must(administrator, "createPeriod", { input }, "id")).id);
  await season.submit("CZ", { movements: [{ ...departure("CZ1", "08:00"), airport: "PEK" }] });
  expect((await send(administrator, "inbox", {}, "nodes { message }")).nodes).toEqual([
    { message: "CZ submitted the CZ1 departure at PEK." },
  ]);
});
