import { tryLocalId } from "#apps/api/platform/index.ts";
import { loadAllocation } from "#libs/coordination/versions/index.ts";
import { ImmutableCache } from "#libs/coordination/versions/store/cache.ts";
import { formatTime } from "#libs/domain/index.ts";
import {
  type Arguments,
  departure as departureForm,
  editSlots,
  FIXED,
  inWords,
  MIDWEEK,
  must,
  openPeak,
  readVersion,
  Season,
  send,
  SLOT,
  slotsOf,
  useParties,
  WEEK,
} from "#test/support/index.ts";

const parties = useParties();
const slots = (id: string) => slotsOf(parties.coordinator, id);
const restore = (id: string) => must(parties.coordinator, "restoreVersion", { id }, "id origin parent { id }");

/** What a server that has never seen a version makes of it, beside what this one has kept. */
async function expectSameWhenReadAfresh(...ids: string[]): Promise<void> {
  for (const id of ids) {
    const read = () => loadAllocation(parties.server.prisma, tryLocalId("Version", id)!);
    const kept = await read();
    jest.spyOn(ImmutableCache.prototype, "peek").mockReturnValue(undefined);
    jest.spyOn(ImmutableCache.prototype, "keep").mockImplementation((_key, value) => value);
    const afresh = await read().finally(() => jest.restoreAllMocks());
    expect(afresh.slots[0].request).not.toBe(kept.slots[0].request);
    expect(afresh).toEqual(kept);
  }
}

describe("an edit by hand", () => {
  test("moves a flight's other end too, and leaves its parent as it was", async () => {
    const { season, departure } = await openPeak(parties);
    const solved = await season.solve();
    const { id } = await editSlots(parties, solved, [{ requestId: departure, time: "10:00" }], {
      note: " Runway works ",
    });
    expect(await slots(id)).toEqual(["CZ1 CAN 08:00", "MU2 CAN 10:00", "MU2 SZX 11:00", "CZ3 CAN 12:00"]);
    expect(
      await readVersion(parties.coordinator, id, "origin note parent { id } proof { gap } figures { objective }"),
    ).toEqual({
      origin: "MANUAL_EDIT",
      note: "Runway works",
      parent: { id: solved },
      proof: null,
      figures: { objective: 7 * 24 },
    });
    expect(await slots(solved)).toContain("MU2 CAN 08:15");
    expect(await parties.server.prisma.slot.count({ where: { versionId: tryLocalId("Version", id)! } })).toBe(2);
  });

  test("goes the long way round the clock where the short way would leave the period", async () => {
    const season = await Season.open(parties);
    const [daily, midweek] = [await season.depart("CZ1", "01:00"), await season.depart("CZ2", "02:00", {}, MIDWEEK)];
    const edits = [
      { requestId: daily, time: "22:00" },
      { requestId: midweek, time: "23:00" },
    ];
    const { id } = await editSlots(parties, await season.solve(), edits);
    const { nodes } = (await readVersion(parties.coordinator, id, "slots { nodes { shiftMinutes } }")).slots;
    expect(nodes).toEqual([{ shiftMinutes: 21 * 60 }, { shiftMinutes: -3 * 60 }]);
  });

  test("rejects and reinstates a whole chain, finding room for the rest of it", async () => {
    const season = await Season.open(parties);
    await season.depart("MU1", "11:00", FIXED);
    const times = { arrivalTime: "10:00", departureTime: "11:00", minMinutes: 60, maxMinutes: 120 };
    const turnaround = {
      airline: "CZ",
      airport: "CAN",
      arrivalFlight: "2",
      departureFlight: "3",
      dates: WEEK,
      ...times,
    };
    const [arrival] = await season.submit("CZ", { turnarounds: [turnaround] });
    const rejected = await season.editSlot(await season.solve(), arrival, { reject: true });
    expect(await slots(rejected)).toEqual(["MU1 CAN 11:00", "CZ2 CAN rejected", "CZ3 CAN rejected"]);
    const reinstated = await season.editSlot(rejected, arrival, { time: "10:00" });
    expect(await slots(reinstated)).toEqual(["MU1 CAN 11:00", "CZ2 CAN 10:00", "CZ3 CAN 11:15"]);
    expect((await editSlots(parties, reinstated, [{ requestId: arrival, time: "10:30" }])).faults).toMatchObject([
      { rule: "TURNAROUND" },
    ]);
  });

  test("is refused with the rule that it breaks, pinned or not", async () => {
    const { season, fixed, departure, arrival, noon } = await openPeak(parties);
    const solved = await season.solve();
    const broken = async (...edits: Arguments[]) => (await editSlots(parties, solved, edits)).faults[0];
    expect(await broken({ requestId: noon, time: "08:20" })).toMatchObject({
      rule: "CAPACITY",
      message: expect.stringMatching(/^CAN has 2/),
    });
    expect((await broken({ requestId: fixed, time: "06:00", pinned: true })).rule).toBe("MAX_SHIFT");
    expect((await broken({ requestId: departure, time: "10:00" }, { requestId: arrival, time: "09:15" })).rule).toBe(
      "FLIGHT_DURATION",
    );
    expect((await broken({ requestId: departure, time: "10:00" }, { requestId: arrival, reject: true })).rule).toBe(
      "LINKED_TOGETHER",
    );
    expect((await season.read("versions { totalCount }")).versions.totalCount).toBe(1);
  });

  test("is refused with every field at fault", async () => {
    const [{ season, fixed, departure, noon }, other] = [await openPeak(parties), await openPeak(parties)];
    const solved = await season.solve();
    const { problems } = await editSlots(parties, solved, [
      { requestId: noon, time: "12:03" },
      { requestId: noon, pinned: true },
      { requestId: fixed },
      { requestId: departure, time: "10:00", reject: true },
      { requestId: other.noon, reject: true },
      { requestId: "nonsense", reject: true },
      { requestId: await season.depart("CZ9", "20:00"), pinned: true },
    ]);
    expect(problems[0]).toMatchObject({ field: "edits.0.time", suggestions: ["12:00", "12:05"] });
    const others = [
      "edits.1.requestId",
      "edits.2",
      "edits.3.reject",
      "edits.4.requestId",
      "edits.5.requestId",
      "edits.6.requestId",
    ];
    expect(problems.slice(1).map(({ field }: Arguments) => field)).toEqual(others);
    expect((await editSlots(parties, solved, [{ requestId: noon, time: "12:00" }])).message).toMatch("change nothing");
  });

  test("shows its effect without saving it", async () => {
    const { season, noon } = await openPeak(parties);
    const input = { versionId: await season.solve(), edits: [{ requestId: noon, time: "08:00" }] };
    const selection = `faults { rule window { start load limit } } figures { objective } changes { before { ${SLOT} } after { ${SLOT} } }`;
    const { faults, figures, changes } = await send(parties.coordinator, "editEffect", { input }, selection);
    expect(faults[0]).toEqual({ rule: "CAPACITY", window: { start: "07:50", load: 2, limit: 1 } });
    expect(figures.objective).toBe(21 + 7 * 48);
    expect([changes.length, inWords(changes[0].before), inWords(changes[0].after)]).toEqual([
      1,
      "CZ3 CAN 12:00",
      "CZ3 CAN 08:00",
    ]);
    expect((await season.read("versions { totalCount }")).versions.totalCount).toBe(1);
  });

  test("answers a counter with a third time, and a waiting request, in a version that can be published", async () => {
    const { season, departure } = await openPeak(parties);
    const published = await season.allocate();
    await season.answer(departure, "COUNTER", { counterTime: "12:00" });
    const waiting = await season.depart("MU4", "08:00");
    const edits = [
      { requestId: departure, time: "12:15" },
      { requestId: waiting, time: "07:45" },
    ];
    expect(await season.publish((await editSlots(parties, published, edits)).id)).toMatchObject({ inForce: true });
    expect(await season.statuses(departure, waiting)).toEqual(["OFFERED 12:15", "OFFERED 07:45"]);
  });
});

describe("edits at the same moment", () => {
  const TIMES = ["13:00", "14:00", "15:00", "16:00", "17:00"];

  test("each become a version of their own", async () => {
    const { season, noon } = await openPeak(parties);
    const solved = await season.solve();
    const made = await Promise.all(TIMES.map((time) => editSlots(parties, solved, [{ requestId: noon, time }])));
    expect(made.map(({ number }) => number).sort()).toEqual([2, 3, 4, 5, 6]);
    for (const [index, { id }] of made.entries()) expect(await slots(id)).toContain(`CZ3 CAN ${TIMES[index]}`);
  });

  test("that name the version they last saw: one is saved, and the others are told", async () => {
    const { season, noon } = await openPeak(parties);
    const solved = await season.solve();
    const tries = await Promise.all(
      TIMES.map((time) => editSlots(parties, solved, [{ requestId: noon, time }], { expectedRevision: 1 })),
    );
    expect(tries.filter(({ number }) => number === 2)).toHaveLength(1);
    expect(
      tries.filter(({ code, currentRevision }) => code === "REVISION_CONFLICT" && currentRevision === 2),
    ).toHaveLength(4);
  });
});

describe("a restore", () => {
  test("is a new version with the old slots, and copies none", async () => {
    const { season, noon } = await openPeak(parties);
    const first = await season.allocate();
    await season.publish(await season.editSlot(first, noon, { time: "13:00" }));
    const restored = await restore(first);
    expect(restored).toMatchObject({ origin: "RESTORE", parent: { id: first } });
    expect(await slots(restored.id)).toEqual(await slots(first));
    expect(await parties.server.prisma.slot.count({ where: { versionId: tryLocalId("Version", restored.id)! } })).toBe(
      0,
    );
    expect(await season.publish(restored.id)).toMatchObject({ number: 3, inForce: true });
  });

  test("keeps what is in force for requests that have changed since", async () => {
    const { season, departure, noon } = await openPeak(parties);
    const first = await season.allocate();
    await season.publish(await season.editSlot(first, departure, { time: "10:00" }));
    await season.withdraw(noon);
    await season.grant(await season.depart("CZ4", "18:00"));
    await season.depart("CZ5", "08:00");
    const { id } = await restore(first);
    expect(await slots(id)).toEqual(["CZ1 CAN 08:00", "MU2 CAN 08:15", "MU2 SZX 09:15", "CZ4 CAN 18:00"]);
    expect(await season.publish(id)).toMatchObject({ inForce: true });
    await expectSameWhenReadAfresh(id, first, (await season.inForce()).id);
  });
});

test("a long line of edits stays a few layers deep, and reads the same on any server", async () => {
  const season = await Season.open(parties);
  const movements = Array.from({ length: 12 }, (_, n) => departureForm(`CZ${n + 1}`, formatTime(n * 120)));
  const [withdrawn, ...requests] = await season.submit("CZ", { movements });
  await season.allocate();
  await season.publish(await season.solve({ moveCost: 2 }));
  await season.withdraw(withdrawn);
  const ids = [(await season.inForce()).id];
  for (let step = 0; step < 50; step++) {
    const time = formatTime(((step % 11) + 1) * 120 + 5 * (1 + Math.floor(step / 11)));
    ids.push(await season.editSlot(ids[step], requests[step % 11], { time, pinned: step % 3 === 0 }));
  }
  const { version, slots: last } = await loadAllocation(parties.server.prisma, tryLocalId("Version", ids[50])!);
  expect(version.layerIds.length).toBeLessThan(32);
  expect(last.map(({ shiftMinutes }) => shiftMinutes)).toEqual([25, 25, 25, 25, 25, 25, 20, 20, 20, 20, 20]);
  await expectSameWhenReadAfresh(...ids.toReversed());
  await expectSameWhenReadAfresh(...ids);
});
