import { FIXED, must, Season, useParties, WEEK } from "#test/support/index.ts";

const parties = useParties();

const TERMS = "flight time priorityClass historicTime maxLaterMinutes timesMayDiffer";

test("an airport reads a request as its slot has it, without its claims, and later only that the slot is gone", async () => {
  const airport = await parties.server.people.airport(["CAN"]);
  const season = await Season.open(parties);
  await season.depart("MU1", "08:00", FIXED);
  const details = { maxEarlierMinutes: 0, maxLaterMinutes: 45, priorityClass: "NEW_ENTRANT", timesMayDiffer: true };
  const flights = { airline: "CZ", airport: "CAN", arrivalFlight: "1", departureFlight: "2", dates: WEEK, details };
  const [arrival, departure] = await season.submit("CZ", {
    turnarounds: [{ ...flights, arrivalTime: "07:00", departureTime: "08:00" }],
  });
  const demand = async () => {
    const { departures } = (
      await season.read(`demand(airport: "CAN", date: "${WEEK.firstDate}") { departures }`, airport)
    ).demand;
    return departures.slice(0, 288).flatMap((count: number, step: number) => (count ? [[step * 5, count]] : []));
  };
  const freeAtEight = async (viewer) => {
    const dates = `{ firstDate: "${WEEK.firstDate}", lastDate: "${WEEK.lastDate}", days: "1234567" }`;
    const selection = `availability(input: { airport: "CAN", kind: DEPARTURE, dates: ${dates} }) { free }`;
    return (await season.read(selection, viewer)).availability[96].free;
  };
  expect(await demand()).toEqual([]);
  expect([await freeAtEight(airport), await freeAtEight(parties.cz)]).toEqual([1, -1]);

  await season.allocate();
  await season.amend(departure, { flight: "9", time: "07:30" });
  await must(parties.cz, "unlinkRequests", { fromId: arrival, toId: departure });
  expect(await demand()).toEqual([[480, 2]]);
  expect(await freeAtEight(airport)).toBe(0);
  const slot = async () => {
    const selection = `slot(requestId: "${departure}") { terms { ${TERMS} } request { ${TERMS} status heldTime } }`;
    return (await season.read(`version(number: 1) { ${selection} }`, airport)).version.slot;
  };
  const terms = {
    flight: "2",
    time: "08:00",
    priorityClass: "OTHER",
    historicTime: null,
    maxLaterMinutes: null,
    timesMayDiffer: false,
  };
  expect(await slot()).toEqual({ terms, request: { ...terms, status: "OFFERED", heldTime: "08:15" } });

  const names = async (args: string) =>
    (await season.read(`requests(${args}) { nodes { airline flight } }`, airport)).requests.nodes.map(
      ({ airline, flight }) => airline + flight,
    );
  expect(await names("sort: TIME, direction: DESC")).toEqual(["CZ2", "MU1", "CZ1"]);
  expect(await names('filter: { search: "cz 002", statuses: [OFFERED] }')).toEqual(["CZ2"]);
  expect(await names('filter: { search: "CZ9" }')).toEqual([]);
  expect((await season.read("requestCounts { status count }", airport)).requestCounts).toEqual([
    { status: "CONFIRMED", count: 2 },
    { status: "OFFERED", count: 1 },
  ]);

  await season.withdraw(departure);
  expect(await slot()).toEqual({ terms, request: { ...terms, status: "REJECTED", heldTime: null } });
});
