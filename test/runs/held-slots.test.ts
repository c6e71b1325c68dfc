import { expectSound, FIXED, LATER_ONLY, MIDWEEK, must, Season, send, useParties, WEEK } from "#test/support/index.ts";

const parties = useParties();

const SOLVES = [
  ["a replan", { moveCost: 3 }],
  ["a fresh solve", {}],
] as const;

async function confirmClass(season: Season, id: string, priorityClass: string): Promise<void> {
  await must(parties.coordinator, "reviewRequests", { reviews: [{ ...(await season.ref(id)), priorityClass }] });
}

async function lostSlotsOf(id: string): Promise<string[]> {
  const selection = "... on Version { publishPreview { lostSlots { nodes { time request { id } } } } }";
  const { publishPreview } = await send(parties.coordinator, "node", { id }, selection);
  return publishPreview.lostSlots.nodes.map(({ request, time }) => `${request.id} ${time}`);
}

/** CZ1 asked for 07:45 and is offered 08:00. MU holds 07:45 and 09:00, and later wants 08:00 at any price. */
async function openOffered(dates = WEEK) {
  const season = await Season.open(parties);
  await season.depart("MU1", "07:45", FIXED);
  await season.depart("MU2", "09:00", FIXED);
  const id = await season.depart("CZ1", "07:45", { ...LATER_ONLY, maxLaterMinutes: 15 }, dates);
  await season.allocate();
  expect(await season.status(id)).toBe("OFFERED 08:00");
  return { season, id };
}

async function addEagerRival(season: Season, time: string): Promise<string> {
  const id = await season.depart("MU9", time, FIXED);
  await must(parties.coordinator, "reviewRequests", { reviews: [{ ...(await season.ref(id)), rejectionCost: 5000 }] });
  return id;
}

test("a confirmed historic beats an ordinary request with no option, and outdates a solve that did not know of it", async () => {
  const season = await Season.open(parties);
  const historic = await season.depart("CZ1", "08:00", {}, MIDWEEK);
  const other = await season.depart("MU1", "08:00", LATER_ONLY);
  const early = await season.solve();
  await confirmClass(season, historic, "HISTORIC");
  expect(await season.publish(early)).toMatchObject({ code: "INPUTS_CHANGED" });
  await season.allocate();
  expect(await season.statuses(historic, other)).toEqual(["CONFIRMED 08:00", "OFFERED 08:15"]);
});

describe.each(SOLVES)("in %s", (_, options) => {
  test("an acceptance outlasts a change that waits", async () => {
    const { season, id } = await openOffered();
    await season.answer(id, "ACCEPT");
    await season.amend(id, { time: "09:00" });
    const rival = await addEagerRival(season, "08:00");
    await season.allocate(options);
    expect(await season.statuses(id, rival)).toEqual(["WAITLISTED 08:00", "REJECTED"]);
    await season.amend(id, { time: "07:45" });
    expect(await season.status(id)).toBe("ACCEPTED 08:00");
    await expectSound(season);
  });

  test("a counter that does not fit keeps the offered time", async () => {
    const { season, id } = await openOffered();
    await season.answer(id, "COUNTER", { counterTime: "09:00" });
    await addEagerRival(season, "08:00");
    const versionId = await season.allocate(options);
    expect(await season.status(id)).toBe("COUNTERED 08:00");
    const selection = "... on Version { figures { objective } proof { lowerBound } }";
    const { figures, proof } = await send(parties.coordinator, "node", { id: versionId }, selection);
    expect(proof.lowerBound).toBeLessThanOrEqual(figures.objective);
    expect(proof.lowerBound).toBeGreaterThan(0.98 * figures.objective);
  });

  test("an added date that does not fit costs none of the dates held", async () => {
    const season = await Season.open(parties);
    const id = await season.depart("CZ1", "08:00", FIXED, MIDWEEK);
    await season.depart("MU1", "08:00", FIXED, { ...WEEK, days: "7" });
    await season.allocate();
    await season.amend(id, { dates: WEEK });
    const rival = await addEagerRival(season, "08:05");
    await season.allocate(options);
    expect(await season.statuses(id, rival)).toEqual(["WAITLISTED 08:00", "REJECTED"]);
    await expectSound(season);
  });

  test("a later request takes no slot, confirmed or offered, whatever its price or class", async () => {
    const { season, id } = await openOffered();
    const rivals = [await addEagerRival(season, "08:00"), await season.depart("CZ8", "09:00", FIXED)];
    await confirmClass(season, rivals[1], "HISTORIC");
    const versionId = await season.solve(options);
    expect(await lostSlotsOf(versionId)).toEqual([]);
    await season.publish(versionId);
    expect(await season.statuses(id, ...rivals)).toEqual(["OFFERED 08:00", "REJECTED", "REJECTED"]);
  });
});

test("a declined request does not win a slot from the one that it gave way to", async () => {
  const season = await Season.open(parties);
  const holder = await season.depart("MU1", "08:00", FIXED, MIDWEEK);
  const id = await season.depart("CZ1", "08:00", LATER_ONLY);
  await season.allocate();
  await season.answer(id, "DECLINE");
  await season.allocate({ moveCost: 3 });
  expect(await season.statuses(holder, id)).toEqual(["CONFIRMED 08:00", "DECLINED"]);
});

test("a replan makes room for a change by moving another slot, where that is worth its price", async () => {
  const season = await Season.open(parties);
  const id = await season.depart("CZ1", "06:00");
  const other = await season.depart("MU1", "09:00", LATER_ONLY);
  await season.allocate();
  await season.amend(id, { time: "09:00" });
  await season.allocate({ moveCost: 3 });
  expect(await season.statuses(id, other)).toEqual(["CONFIRMED 09:00", "OFFERED 09:15"]);
});

describe("after a cut in capacity", () => {
  async function openDouble(details: object) {
    const season = await Season.open(parties);
    await season.declare(2);
    const ids = [await season.depart("CZ1", "08:00", FIXED), await season.depart("MU1", "08:00", details)];
    await confirmClass(season, ids[0], "HISTORIC");
    await season.allocate();
    return { season, ids };
  }

  test("a slot with nowhere to go is lost, and the preview names it", async () => {
    const { season, ids } = await openDouble(FIXED);
    await season.declare(1);
    const versionId = await season.solve({ moveCost: 3 });
    expect(await lostSlotsOf(versionId)).toEqual([`${ids[1]} 08:00`]);
    await season.publish(versionId);
    expect(await season.statuses(...ids)).toEqual(["CONFIRMED 08:00", "REJECTED"]);
  });

  test("accepted arrivals give way where their departures have room one by one, but not together", async () => {
    const season = await Season.open(parties);
    await season.declare(3);
    const shared = { airline: "CZ", airport: "CAN", arrivalTime: "09:00", departureTime: "12:00", dates: WEEK };
    const details = { maxEarlierMinutes: 0, maxLaterMinutes: 15 };
    const arrivals: string[] = [];
    for (const flight of "123") {
      const turnarounds = [
        { ...shared, details, minMinutes: 30, arrivalFlight: flight, departureFlight: `${flight}0` },
      ];
      arrivals.push((await season.submit("CZ", { turnarounds }))[0]);
    }
    let versionId = await season.solve();
    for (const id of arrivals) versionId = await season.editSlot(versionId, id, { time: "09:05" });
    await season.publish(versionId);
    for (const id of arrivals) await season.answer(id, "ACCEPT");
    expect(await season.statuses(...arrivals)).toEqual(arrivals.map(() => "ACCEPTED 09:05"));

    await season.declare(1);
    const replanned = await season.solve({ moveCost: 3 });
    expect(await lostSlotsOf(replanned)).toHaveLength(2);
    expect(await season.publish(replanned)).toMatchObject({ inForce: true });
    await expectSound(season);
  });

  test("a slot that can move does, however cheap a rejection is", async () => {
    const { season, ids } = await openDouble(LATER_ONLY);
    await season.declare(1);
    await season.allocate({ moveCost: 0, rejectionCost: 0.1 });
    expect(await season.statuses(...ids)).toEqual(["CONFIRMED 08:00", "OFFERED 08:15"]);
  });

  test("acceptances that no longer fit together give way, so that a replan can run", async () => {
    const season = await Season.open(parties);
    await season.declare(2);
    for (const name of ["MU1", "MU2"]) await season.depart(name, "08:00", FIXED);
    const ids = [await season.depart("CZ1", "08:00", LATER_ONLY), await season.depart("CZ2", "08:00", LATER_ONLY)];
    await season.allocate();
    for (const id of ids) await season.answer(id, "ACCEPT");
    await season.declare(1);
    await season.allocate({ moveCost: 3 });
    expect((await season.statuses(...ids)).sort()).toEqual(["ACCEPTED 08:15", "OFFERED 08:30"]);
    await expectSound(season);
  });
});

test("a period's rules hold for every solve that names no others", async () => {
  const season = await Season.open(parties);
  await season.depart("CZ1", "08:00");
  const rulesOf = async (options: object) => {
    const id = await season.queueSolve(options);
    return (await send(parties.coordinator, "run", { id }, "rules { rules maxGroundTimeGrowthMinutes }")).rules;
  };
  expect(await rulesOf({})).toEqual({ rules: "PAPER", maxGroundTimeGrowthMinutes: null });
  await season.update({ rules: "GUIDELINES", maxGroundTimeGrowthMinutes: 45 });
  expect(await rulesOf({})).toEqual({ rules: "GUIDELINES", maxGroundTimeGrowthMinutes: 45 });
  expect(await rulesOf({ rules: "PAPER" })).toMatchObject({ rules: "PAPER" });
});

test("publishing warns of an open deadline and of unreviewed claims, and goes ahead", async () => {
  const season = await Season.open(parties);
  await season.update({ submissionDeadline: "2099-01-01T12:00:00Z" });
  await season.depart("CZ1", "08:00", { priorityClass: "HISTORIC" });
  const id = await season.solve();
  const { publishPreview } = await send(
    parties.coordinator,
    "node",
    { id },
    "... on Version { publishPreview { warnings } }",
  );
  expect(publishPreview.warnings).toEqual([
    expect.stringContaining("until 2099-01-01 12:00 UTC"),
    expect.stringContaining("1 priority claim has not been reviewed"),
  ]);
  expect(await season.publish(id)).toMatchObject({ inForce: true });
});
