import { tryLocalId } from "#apps/api/platform/index.ts";
import { changePeriod, loadActor } from "#libs/coordination/platform/index.ts";
import { changeRequests } from "#libs/coordination/requests/index.ts";
import { RevisionFeed } from "#libs/coordination/waitlist/revision-feed.ts";
import { Season, useParties, WEEK } from "#test/support/index.ts";

const parties = useParties();

test("each change is given once, also where it commits after one with a higher id", async () => {
  const season = await Season.open(parties);
  const [periodId, { db }] = [tryLocalId("Period", season.id)!, parties.server.services];
  const feed = new RevisionFeed(periodId, ["CAN"]);
  const next = async () => (await feed.next(db.prisma))!.map(({ request, counts }) => [request.id, counts]);
  const [first] = await season.fly("MU1", "08:00", "09:00");
  expect([await next(), await next(), await next()]).toEqual([[["MU-1", true]], [], []]);

  const call = { db, actor: await loadActor(db.prisma, parties.cz.userId) };
  await changePeriod(call, { action: "slow", input: null, periodId, sharedUntilPublished: true }, async (change) => {
    const values = {
      airline: "CZ",
      flight: "1",
      airport: "CAN",
      kind: "departure",
      timeMinutes: 600,
      ...WEEK,
    } as const;
    await changeRequests(change, { add: [{ key: "only", values, locate: () => ({}) }] });
    await season.depart("MU2", "11:00");
    expect([await next(), await next(), await next()]).toEqual([[["MU-3", true]], [], []]);
  });
  expect([await next(), await next()]).toEqual([[["CZ-1", true]], []]);

  await season.withdraw(first);
  expect(await next()).toContainEqual(["MU-1", false]);
});

test("it says so when what it has given is gone, as after a restore", async () => {
  const season = await Season.open(parties);
  const [periodId, { prisma }] = [tryLocalId("Period", season.id)!, parties.server];
  const feed = new RevisionFeed(periodId, ["CAN"]);
  await season.depart("MU1", "08:00");
  expect(await feed.next(prisma)).toHaveLength(1);
  await prisma.$transaction(async (tx) => {
    await tx.$executeRaw`ALTER TABLE "RequestRevision" DISABLE TRIGGER immutable`;
    await tx.requestRevision.deleteMany({ where: { periodId } });
  });
  expect(await feed.next(prisma)).toBeNull();
});
