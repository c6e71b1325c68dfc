import { departure, FIXED, LATER_ONLY, Season, send, useParties, WEEK } from "#test/support/index.ts";

const parties = useParties();
const ENTRANT = { priorityClass: "NEW_ENTRANT" };

async function check(season: Season, id: string, viewer = parties.coordinator) {
  return (await season.read(`newEntrantChecks(requestIds: ["${id}"]) { qualifyingDates explanation }`, viewer))
    .newEntrantChecks[0];
}

test("N4, from stored slots: 6 on Monday and 2 on Tuesday, and a turnaround on each", async () => {
  const season = await Season.open(parties);
  const held = [1, 2, 3, 4, 5, 6].map((n) =>
    departure(`CZ${n}`, `0${n}:00`, {}, { ...WEEK, days: n > 2 ? "1" : "12" }),
  );
  const others = Array.from({ length: 60 }, (_, n) => ({ ...departure(`MU${n + 1}`, "20:00"), kind: "ARRIVAL" }));
  await season.submit("CZ", { movements: held });
  await season.submit("MU", { movements: others });
  await season.allocate();
  const legs = { arrivalFlight: "10", departureFlight: "11", arrivalTime: "12:00", departureTime: "13:00" };
  const turnaround = { airline: "CZ", airport: "CAN", ...legs, dates: { ...WEEK, days: "12" }, details: ENTRANT };
  const [id] = await season.submit("CZ", { turnarounds: [turnaround] });
  expect(await check(season, id)).toEqual({
    qualifyingDates: 1,
    explanation:
      "It qualifies on 1 of 2 dates (Tuesday). 2027-04-05: It would hold 8 slots that day, and a new entrant has fewer than 7.",
  });
  expect(await check(season, id, parties.cz)).toBeUndefined();

  await season.setRegime({ basis: "EU" });
  expect(await check(season, id)).toEqual({
    qualifyingDates: 1,
    explanation: expect.stringContaining("6 of the airport's 66 slots"),
  });
  await season.setRegime({ newEntrantSlots: 9, maxAirportPercent: 10 });
  expect((await check(season, id)).qualifyingDates).toBe(2);
  const expectedRevision = (await season.read("revision")).revision;
  const regime = { lockSeasons: -1, airportSystem: ["LHR"] };
  const { problems } = await send(parties.coordinator, "updateRegime", {
    periodId: season.id,
    expectedRevision,
    regime,
  });
  expect(problems.map(({ field }) => field)).toEqual(["regime.lockSeasons", "regime.airportSystem"]);
});

test("N6, from a declined offer", async () => {
  const season = await Season.open(parties);
  await season.review(await season.depart("MU1", "08:00", FIXED), "HISTORIC");
  const offered = await season.depart("CZ1", "08:00", { ...ENTRANT, ...LATER_ONLY });
  await season.review(offered, "NEW_ENTRANT");
  await season.allocate();
  const next = await season.depart("CZ2", "12:00", ENTRANT);
  expect((await check(season, next)).qualifyingDates).toBe(7);
  await season.answer(offered, "DECLINE");
  expect(await check(season, next)).toEqual({
    qualifyingDates: 0,
    explanation: expect.stringContaining("declined 08:15 for CZ1"),
  });
  await season.setRegime({ forfeitMinutes: 10 });
  expect((await check(season, next)).qualifyingDates).toBe(7);
});
