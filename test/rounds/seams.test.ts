import { tryLocalId } from "#apps/api/platform/index.ts";
import { startServer } from "#test/support/index.ts";
import { type Cast, FIXED, gatherCast, LATER_ONLY, MIDWEEK, Season } from "./support/season.ts";
import { must, send } from "./support/send.ts";
import { expectSound } from "./support/soundness.ts";

let cast: Cast;
beforeAll(async () => {
  cast = await gatherCast(await startServer());
});
afterAll(() => cast.server.stop());

/** MU1 holds 08:00, so CZ1 is offered 08:15 and 09:15. */
async function contested() {
  const season = await Season.open(cast);
  const rival = await season.depart("MU1", "08:00", FIXED);
  const [departure, arrival] = await season.fly("CZ1", "08:00", "09:00", LATER_ONLY);
  return { season, rival, departure, arrival, versionId: await season.allocate() };
}

describe("a pin", () => {
  test("of an accepted offer does not take back the time that was granted later", async () => {
    const { season, rival, departure, arrival } = await contested();
    await season.answer(departure, "ACCEPT", { keepWaiting: true });
    await season.allocate();
    await season.withdraw(rival);
    await season.grant(departure);
    await season.allocate();
    expect(await season.standings(departure, arrival)).toEqual(["CONFIRMED 08:00", "CONFIRMED 09:00"]);
  });

  test("goes with a declined slot, at both ends of its flight", async () => {
    const { season, departure, arrival, versionId } = await contested();
    await season.publish(await season.editSlot(versionId, departure, { time: "10:00", pinned: true }));
    await season.answer(departure, "DECLINE");
    await season.allocate();
    expect(await season.standings(departure, arrival)).toEqual(["OFFERED 08:15", "OFFERED 09:15"]);
  });

  test("holds for both parts of a split", async () => {
    const { season, departure, versionId } = await contested();
    await season.publish(await season.editSlot(versionId, departure, { time: "10:00", pinned: true }));
    const { requests } = await season.split(departure, "2027-04-08");
    await season.allocate();
    const standings = await season.standings(...requests.nodes.map(({ id }) => id));
    expect(standings.sort()).toEqual(["OFFERED 10:00", "OFFERED 10:00", "OFFERED 11:00", "OFFERED 11:00"]);
  });
});

describe("an edit by hand after a new capacity declaration", () => {
  test("may use the new room, and can be published", async () => {
    const { season, departure, versionId } = await contested();
    await season.declare(2);
    const edited = await season.editSlot(versionId, departure, { time: "08:00" });
    expect(await season.publish(edited)).toMatchObject({ inForce: true });
    await expectSound(season);
  });

  test("can clear what a cut has made too full, a slot at a time, and is then held to the cut", async () => {
    const season = await Season.open(cast);
    await season.declare(3);
    const ids = [];
    for (const name of ["CZ1", "CZ2", "CZ3"]) ids.push(await season.depart(name, "08:00"));
    const versionId = await season.allocate();
    await season.declare(1);
    const halfway = await season.editSlot(versionId, ids[0], { time: "09:00" });
    expect(await season.publish(halfway)).toMatchObject({ code: "INPUTS_CHANGED" });
    const cleared = await season.editSlot(halfway, ids[1], { time: "10:00" });
    expect(await season.publish(cleared)).toMatchObject({ inForce: true });
    const input = { versionId: cleared, edits: [{ requestId: ids[0], time: "08:05" }] };
    expect(await send(cast.coordinator, "editSlots", { input })).toMatchObject({ code: "RULE_BROKEN" });
    await expectSound(season);
  });
});

test("a version from before a capacity declaration is restored and published, if it keeps the new limits", async () => {
  const { season, versionId } = await contested();
  const republish = async (id: string) =>
    season.publish((await must(cast.coordinator, "restoreVersion", { id }, "id")).id);
  await season.declare(2);
  expect(await republish(versionId)).toMatchObject({ inForce: true });
  await season.declare(0);
  expect(await republish(versionId)).toMatchObject({ code: "INPUTS_CHANGED" });
});

test("editing an old draft does not hide that an airline has narrowed its range since", async () => {
  const { season, rival, departure, versionId } = await contested();
  const draft = await season.editSlot(versionId, departure, { time: "10:00" });
  await season.amend(departure, { details: { maxLaterMinutes: 30 } });
  const edited = await season.editSlot(draft, rival, { pinned: true });
  expect(await season.publish(edited)).toMatchObject({ code: "INPUTS_CHANGED" });
});

describe("a confirmed historic", () => {
  const CLASS = "priorityClass priorityConfirmed historicTime";
  const changedFrom = (historicTime) => ({ priorityClass: "CHANGED_HISTORIC", priorityConfirmed: true, historicTime });

  async function confirm(season: Season, ...ids: string[]) {
    const refs = await Promise.all(ids.map((id) => season.ref(id)));
    const reviews = refs.map((ref) => ({ ...ref, priorityClass: "HISTORIC" }));
    await must(cast.coordinator, "reviewRequests", { reviews });
  }

  test("keeps its precedence when it moves across midnight", async () => {
    const season = await Season.open(cast);
    const [departure, arrival] = await season.fly("CZ1", "22:50", "23:50", {}, MIDWEEK);
    await confirm(season, departure, arrival);
    await season.amend(departure, { time: "23:10" });
    expect(await season.request(arrival, CLASS)).toEqual(changedFrom("23:50"));
  });

  test("keeps it when its claim is repeated at the new time, and is a historic again at the old one", async () => {
    const season = await Season.open(cast);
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
    const season = await Season.open(cast);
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
    const season = await Season.open(cast);
    const [departure, arrival] = await season.fly("CZ1", "08:00", "09:00", {}, MIDWEEK);
    const amendments = [
      await season.ref(departure),
      { ...(await season.ref(arrival)), dates: { ...MIDWEEK, days: "1234567" } },
    ];
    await must(cast.cz, "amendRequests", { amendments });
    await season.amend(departure, { dates: { ...MIDWEEK, lastDate: "2027-04-07" } });
    expect(await season.request(arrival, "dateCount")).toEqual({ dateCount: 2 });
  });

  test("puts its faults at the time that was typed, and suggests no times of its own", async () => {
    const season = await Season.open(cast);
    const [id] = await season.fly("CZ1", "22:50", "23:50");
    const field = "amendments.0.time";
    expect((await season.amend(id, { time: "22:03" })).problems).toMatchObject([
      { field, suggestions: ["22:00", "22:05"] },
    ]);
    expect((await season.amend(id, { time: "23:10" })).problems).toMatchObject([{ field }]);
  });
});

test("a split that would change a link to another airline is left to the coordinator", async () => {
  const season = await Season.open(cast);
  const arrival = { airline: "MU", flight: "1", airport: "CAN", kind: "ARRIVAL", time: "07:00", dates: MIDWEEK };
  const [theirs] = await season.submit("MU", { movements: [arrival] });
  const own = await season.depart("CZ1", "08:00", {}, MIDWEEK);
  // Only an imported case has such links.
  const [fromId, toId] = [theirs, own].map((id) => tryLocalId("SlotRequest", id)!);
  await cast.server.prisma.link.create({ data: { fromId, toId, dayOffset: 0, minMinutes: 30 } });
  expect(await season.split(own, "2027-04-08")).toMatchObject({
    code: "WRONG_STATE",
    message: "This would change a link to another airline's request. Ask the coordinator to make the change.",
  });
  await must(cast.coordinator, "splitRequests", { requests: [await season.ref(own)], fromDate: "2027-04-08" });
  expect((await season.request(theirs, "links { kind }")).links).toHaveLength(2);
});
