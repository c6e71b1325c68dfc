import {
  editSlots,
  MIDWEEK,
  must,
  openContested,
  openPeak,
  readVersion,
  Season,
  send,
  slotsOf,
  useParties,
  WEEK,
} from "#test/support/index.ts";

const parties = useParties();
const slots = (id: string) => slotsOf(parties.coordinator, id);
const trySolve = ({ id }: Season) => send(parties.coordinator, "solve", { input: { periodId: id } });

describe("pins", () => {
  test("one set by hand holds in later solves, until the request asks for another time", async () => {
    const { season, noon } = await openPeak(parties);
    const first = await season.solve();
    await season.editSlot(first, noon, { time: "13:00", pinned: true });
    await season.amend(noon, { details: { seats: 180 } });
    await season.solve();
    expect(await slots(await season.solve())).toContain("CZ3 CAN 13:00 pinned");
    await season.amend(noon, { time: "16:00" });
    expect(await slots(await season.solve())).toContain("CZ3 CAN 16:00");
  });

  test("one lapses when the request gains dates, but not when it loses some", async () => {
    const { season, noon } = await openPeak(parties);
    await season.editSlot(await season.solve(), noon, { time: "13:00", pinned: true });
    await season.amend(noon, { dates: MIDWEEK });
    expect(await slots(await season.solve())).toContain("CZ3 CAN 13:00 pinned");
    await season.amend(noon, { dates: WEEK });
    expect(await slots(await season.solve())).toContain("CZ3 CAN 12:00");
  });

  test("they come from the base version, where one is named", async () => {
    const { season, noon } = await openPeak(parties);
    const baseVersionId = await season.solve();
    await season.editSlot(baseVersionId, noon, { reject: true, pinned: true });
    expect(await slots(await season.solve())).toContain("CZ3 CAN rejected pinned");
    expect(await slots(await season.solve({ baseVersionId }))).toContain("CZ3 CAN 12:00");
  });

  test("an accepted offer is kept, even where there is now room at its requested time", async () => {
    const { season, departure, noon } = await openPeak(parties);
    await season.allocate();
    await season.answer(departure, "ACCEPT");
    await season.declare(2);
    const next = await season.solve();
    expect(await slots(next)).toContain("MU2 CAN 08:15 pinned");
    expect(await season.publish(await season.editSlot(next, noon, { time: "12:05" }))).toMatchObject({ inForce: true });
  });

  test("a pin that contradicts a later acceptance is reported, and one set after it wins", async () => {
    const { season, departure } = await openPeak(parties);
    const published = await season.allocate();
    await season.editSlot(published, departure, { time: "10:00", pinned: true });
    await season.answer(departure, "ACCEPT");
    expect(await trySolve(season)).toMatchObject({
      code: "RULE_BROKEN",
      message: expect.stringMatching(/two different pins/),
    });
    await season.editSlot(published, departure, { time: "10:00", pinned: true });
    expect(await slots(await season.solve())).toContain("MU2 CAN 10:00 pinned");
  });

  test("those that no longer fit are refused as the smallest set that clashes", async () => {
    const season = await Season.open(parties);
    await season.declare(2);
    const ids = [
      await season.depart("CZ1", "08:00"),
      await season.depart("MU2", "08:05"),
      await season.depart("CZ3", "12:00"),
    ];
    await editSlots(
      parties,
      await season.solve(),
      ids.map((requestId) => ({ requestId, pinned: true })),
    );
    await season.declare(1);
    const { code, faults } = await trySolve(season);
    const references = await Promise.all(
      ids.slice(0, 2).map(async (id) => (await season.request(id, "reference")).reference),
    );
    expect(code).toBe("RULE_BROKEN");
    expect(faults[0].references.toSorted()).toEqual(references.sort());
    expect(faults[1].rule).toBe("CAPACITY");
    expect((await season.read("runs { totalCount }")).runs.totalCount).toBe(1);
  });
});

describe("a pin", () => {
  test("of an accepted offer does not take back the time that was granted later", async () => {
    const { season, rival, departure, arrival } = await openContested(parties);
    await season.answer(departure, "ACCEPT", { keepWaiting: true });
    await season.allocate();
    await season.withdraw(rival);
    await season.grant(departure);
    await season.allocate();
    expect(await season.statuses(departure, arrival)).toEqual(["CONFIRMED 08:00", "CONFIRMED 09:00"]);
  });

  test("goes with a declined slot, at both ends of its flight", async () => {
    const { season, departure, arrival, versionId } = await openContested(parties);
    await season.publish(await season.editSlot(versionId, departure, { time: "10:00", pinned: true }));
    await season.answer(departure, "DECLINE");
    await season.allocate();
    expect(await season.statuses(departure, arrival)).toEqual(["OFFERED 08:15", "OFFERED 09:15"]);
  });

  test("holds for both parts of a split", async () => {
    const { season, departure, versionId } = await openContested(parties);
    await season.publish(await season.editSlot(versionId, departure, { time: "10:00", pinned: true }));
    const { requests } = await season.split(departure, "2027-04-08");
    await season.allocate();
    const statuses = await season.statuses(...requests.nodes.map(({ id }) => id));
    expect(statuses.sort()).toEqual(["OFFERED 10:00", "OFFERED 10:00", "OFFERED 11:00", "OFFERED 11:00"]);
  });
});

test("a replan leaves published times alone where moving them costs more than it saves", async () => {
  const { season, noon } = await openPeak(parties);
  const published = await season.allocate();
  await season.declare(2);
  await season.amend(noon, { time: "14:00" });
  const kept = await season.solve({ moveCost: 10 });
  expect(await slots(kept)).toEqual(["CZ1 CAN 08:00", "MU2 CAN 08:15", "MU2 SZX 09:15", "CZ3 CAN 14:00"]);
  const facts = "parent { id } rules { moveCost } figures { replanCost }";
  expect(await readVersion(parties.coordinator, kept, facts)).toEqual({
    parent: { id: published },
    rules: { moveCost: 10 },
    figures: { replanCost: 0 },
  });
  const cheap = await season.solve({ moveCost: 1 });
  expect(await slots(cheap)).toContain("MU2 CAN 08:00");
  expect((await readVersion(parties.coordinator, cheap, facts)).figures.replanCost).toBe(14);
});

test("a cap on shifts binds the solve, and edits by hand unless they are pinned", async () => {
  const { season, noon } = await openPeak(parties);
  const capped = await season.solve({ maxShiftMinutes: 10 });
  expect(await slots(capped)).toEqual(["CZ1 CAN rejected", "MU2 CAN 08:00", "MU2 SZX 09:00", "CZ3 CAN 12:00"]);
  expect((await editSlots(parties, capped, [{ requestId: noon, time: "13:00" }])).faults).toMatchObject([
    { rule: "MAX_SHIFT" },
  ]);
  expect(await editSlots(parties, capped, [{ requestId: noon, time: "13:00", pinned: true }])).toMatchObject({
    number: 2,
  });
});

test("a class is served first once it is confirmed, whether or not the solve names an order", async () => {
  const season = await Season.open(parties);
  const weekend = { firstDate: "2027-04-10", lastDate: "2027-04-11", days: "67" };
  const historic = await season.depart("CZ1", "08:00", { priorityClass: "HISTORIC" }, weekend);
  await season.depart("MU2", "08:00");
  const priorityOrder = "CHANGES_FIRST";
  expect(await slots(await season.solve({ priorityOrder }))).toContain("MU2 CAN 08:00");
  await must(parties.coordinator, "reviewRequests", {
    reviews: [{ ...(await season.ref(historic)), priorityClass: "HISTORIC" }],
  });
  expect(await slots(await season.solve())).toContain("CZ1 CAN 08:00");
  expect(await slots(await season.solve({ priorityOrder }))).toContain("CZ1 CAN 08:00");
});

test("a fairness limit spreads displacement, and reports what that cost", async () => {
  const season = await Season.open(parties);
  const sixDays = { firstDate: "2027-04-05", lastDate: "2027-04-10", days: "123456" };
  for (const [flight, time] of ["08:00", "16:00"].entries()) {
    await season.depart(`CZ${flight + 1}`, time, {}, sixDays);
    await season.depart(`MU${flight + 1}`, time);
  }
  const facts =
    "rules { fairnessFactor } proof { stalled fairnessMet fairnessCost } airlineFigures { displacementShare peakShare }";
  expect(
    (await readVersion(parties.coordinator, await season.solve(), facts)).airlineFigures[0].displacementShare,
  ).toBe(1);
  const { rules, proof, airlineFigures } = await readVersion(
    parties.coordinator,
    await season.solve({ fairnessFactor: 1.5 }),
    facts,
  );
  expect({ ...rules, ...proof }).toMatchObject({
    fairnessFactor: 1.5,
    fairnessMet: true,
    stalled: expect.any(Boolean),
  });
  expect(proof.fairnessCost).toBeGreaterThan(0);
  for (const { displacementShare, peakShare } of airlineFigures)
    expect(displacementShare).toBeLessThanOrEqual(1.5 * peakShare);
});
