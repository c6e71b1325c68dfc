import { expectSound, FIXED, MIDWEEK, must, Season, useParties } from "#test/support/index.ts";

const parties = useParties();

const DAY_AFTER_MIDWEEK = { firstDate: "2027-04-07", lastDate: "2027-04-10", days: "3456" };

/** Returns the arrival's id and the departure's. */
function turn(season: Season, arrivalTime: string, departureTime: string): Promise<string[]> {
  const flights = { airline: "CZ", airport: "CAN", arrivalFlight: "1", departureFlight: "2" };
  return season.submit("CZ", { turnarounds: [{ ...flights, arrivalTime, departureTime, dates: MIDWEEK }] });
}

async function amendBoth(season: Season, ids: string[], times: string[], dates = MIDWEEK): Promise<void> {
  const amendments = await Promise.all(
    ids.map(async (id, at) => ({ ...(await season.ref(id)), time: times[at], dates })),
  );
  await must(parties.cz, "amendRequests", { amendments });
}

describe.each(["PAPER", "GUIDELINES"])("a turnaround that waits for new times, by the rules %s", (rules) => {
  async function openHeld(held: [string, string], fullTime: string) {
    const season = await Season.open(parties);
    await season.update({ rules });
    await season.depart("MU1", fullTime, FIXED);
    const ids = await turn(season, ...held);
    await season.allocate();
    return { season, ids };
  }

  test("keeps both of its slots where one leg has no room, and gets both times once it has", async () => {
    const { season, ids } = await openHeld(["08:00", "09:00"], "08:40");
    await amendBoth(season, ids, ["07:40", "08:40"]);
    await season.allocate({ moveCost: 3 });
    expect(await season.statuses(...ids)).toEqual(["WAITLISTED 08:00", "WAITLISTED 09:00"]);
    await season.declare(2);
    await season.allocate({ moveCost: 3 });
    expect(await season.statuses(...ids)).toEqual(["CONFIRMED 07:40", "CONFIRMED 08:40"]);
  });

  test("keeps both where the change crosses midnight", async () => {
    const { season, ids } = await openHeld(["00:05", "00:50"], "23:55");
    await amendBoth(season, ids, ["23:10", "23:55"], { firstDate: "2027-04-05", lastDate: "2027-04-08", days: "1234" });
    await season.allocate();
    expect(await season.statuses(...ids)).toEqual(["WAITLISTED 00:05", "WAITLISTED 00:50"]);
    await expectSound(season);
  });

  test("keeps its ground time while the departure alone waits for the next day", async () => {
    const { season, ids } = await openHeld(["23:00", "23:50"], "00:10");
    await season.amend(ids[1], { time: "00:10", dates: DAY_AFTER_MIDWEEK });
    await season.amend(ids[0], { details: { seats: 180 } });
    await season.allocate();
    expect(await season.statuses(...ids)).toEqual(["WAITLISTED 23:00", "WAITLISTED 23:50"]);
    await season.amend(ids[1], { time: "23:50", dates: MIDWEEK });
    expect(await season.statuses(...ids)).toEqual(["CONFIRMED 23:00", "CONFIRMED 23:50"]);
  });
});

test("a slot that is linked to a rejected request is kept, and the link waits", async () => {
  const season = await Season.open(parties);
  await season.depart("MU1", "09:00", FIXED);
  const toId = await season.depart("CZ2", "09:00", FIXED, MIDWEEK);
  const arrival = { airline: "CZ", flight: "1", airport: "CAN", kind: "ARRIVAL", time: "08:00", dates: MIDWEEK };
  const [fromId] = await season.submit("CZ", { movements: [arrival] });
  await season.allocate();
  await must(parties.cz, "linkRequests", { links: [{ fromId, toId, minMinutes: 30 }] });
  await season.allocate();
  expect(await season.statuses(fromId, toId)).toEqual(["WAITLISTED 08:00", "REJECTED"]);
  await expectSound(season);
});

test.each([true, false])(
  "a change to one leg of a refused turnaround asks for both (auto-confirm %s)",
  async (autoConfirm) => {
    const season = await Season.open(parties, { autoConfirm });
    await season.depart("MU1", "09:00", FIXED);
    await season.allocate();
    const ids = await turn(season, "08:00", "09:00");
    await must(parties.coordinator, "refuseRequests", { requests: [await season.ref(ids[0])], reason: "Try 09:30." });
    await season.amend(ids[1], { time: "09:30" });
    if (!autoConfirm) await season.allocate();
    expect(await season.statuses(...ids)).toEqual(["CONFIRMED 08:00", "CONFIRMED 09:30"]);
    await expectSound(season);
  },
);

describe("the served leg of a turnaround that the guidelines released", () => {
  async function openReleased() {
    const season = await Season.open(parties);
    await season.update({ rules: "GUIDELINES" });
    await season.declare(0);
    const ids = await turn(season, "08:00", "09:00");
    await season.allocate();
    expect(await season.statuses(...ids)).toEqual(["CONFIRMED 08:00", "REJECTED"]);
    return { season, ids };
  }

  test("outlasts a solve by the paper's rules", async () => {
    const { season, ids } = await openReleased();
    await season.allocate({ rules: "PAPER" });
    expect(await season.statuses(...ids)).toEqual(["CONFIRMED 08:00", "REJECTED"]);
    await expectSound(season);
  });

  test("is joined by the other once the airport opens", async () => {
    const { season, ids } = await openReleased();
    await season.declare(1);
    await season.allocate({ moveCost: 3 });
    expect(await season.statuses(...ids)).toEqual(["CONFIRMED 08:00", "CONFIRMED 09:00"]);
  });
});
