import { tryLocalId } from "#apps/api/platform/index.ts";
import { MIDWEEK, must, Season, useParties } from "#test/support/index.ts";

const parties = useParties();

describe("a confirmed historic", () => {
  const CLASS = "priorityClass priorityConfirmed historicTime";
  const changedFrom = (historicTime) => ({ priorityClass: "CHANGED_HISTORIC", priorityConfirmed: true, historicTime });

  async function confirm(season: Season, ...ids: string[]) {
    const refs = await Promise.all(ids.map((id) => season.ref(id)));
    const reviews = refs.map((ref) => ({ ...ref, priorityClass: "HISTORIC" }));
    await must(parties.coordinator, "reviewRequests", { reviews });
  }

  test("keeps its precedence when it moves across midnight", async () => {
    const season = await Season.open(parties);
    const [departure, arrival] = await season.fly("CZ1", "22:50", "23:50", {}, MIDWEEK);
    await confirm(season, departure, arrival);
    await season.amend(departure, { time: "23:10" });
    expect(await season.request(arrival, CLASS)).toEqual(changedFrom("23:50"));
  });

  test("keeps it when its claim is repeated at the new time, and is a historic again at the old one", async () => {
    const season = await Season.open(parties);
    const id = await season.depart("CZ1", "08:00");
    await confirm(season, id);
    const moved = { time: "08:30", details: { priorityClass: "HISTORIC" } };
    await season.amend(id, moved);
    await season.amend(id, moved);
    expect(await season.request(id, CLASS)).toEqual(changedFrom("08:00"));
    await season.amend(id, { time: "08:00" });
    expect(await season.request(id, CLASS)).toEqual({ ...changedFrom(null), priorityClass: "HISTORIC" });
  });

  test("takes its new time as historic when the coordinator says so", async () => {
    const season = await Season.open(parties);
    const id = await season.depart("CZ1", "08:00");
    await confirm(season, id);
    await season.amend(id, { time: "08:30" });
    await confirm(season, id);
    await season.amend(id, { time: "09:00" });
    expect(await season.request(id, CLASS)).toEqual(changedFrom("08:30"));
  });
});

describe("the other end of a flight", () => {
  test("follows new dates, however its own were written", async () => {
    const season = await Season.open(parties);
    const [departure, arrival] = await season.fly("CZ1", "08:00", "09:00", {}, MIDWEEK);
    const amendments = [
      await season.ref(departure),
      { ...(await season.ref(arrival)), dates: { ...MIDWEEK, days: "1234567" } },
    ];
    await must(parties.cz, "amendRequests", { amendments });
    await season.amend(departure, { dates: { ...MIDWEEK, lastDate: "2027-04-07" } });
    expect(await season.request(arrival, "dateCount")).toEqual({ dateCount: 2 });
  });

  test("puts its faults at the time that was typed, and suggests no times of its own", async () => {
    const season = await Season.open(parties);
    const [id] = await season.fly("CZ1", "22:50", "23:50");
    const field = "amendments.0.time";
    expect((await season.amend(id, { time: "22:03" })).problems).toMatchObject([
      { field, suggestions: ["22:00", "22:05"] },
    ]);
    expect((await season.amend(id, { time: "23:10" })).problems).toMatchObject([{ field }]);
  });
});

test("a split that would change a link to another airline is left to the coordinator", async () => {
  const season = await Season.open(parties);
  const arrival = { airline: "MU", flight: "1", airport: "CAN", kind: "ARRIVAL", time: "07:00", dates: MIDWEEK };
  const [theirs] = await season.submit("MU", { movements: [arrival] });
  const own = await season.depart("CZ1", "08:00", {}, MIDWEEK);
  // Only an imported case has such links.
  const [fromId, toId] = [theirs, own].map((id) => tryLocalId("SlotRequest", id)!);
  await parties.server.prisma.link.create({ data: { fromId, toId, dayOffset: 0, minMinutes: 30 } });
  expect(await season.split(own, "2027-04-08")).toMatchObject({
    code: "WRONG_STATE",
    message: "This would change a link to another airline's request. Ask the coordinator to make the change.",
  });
  await must(parties.coordinator, "splitRequests", { requests: [await season.ref(own)], fromDate: "2027-04-08" });
  expect((await season.request(theirs, "links { kind }")).links).toHaveLength(2);
});
