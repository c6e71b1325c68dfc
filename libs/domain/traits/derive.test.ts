import {
  type CapacityRow,
  checkTraitTables,
  derivationOf,
  NO_TRAIT_TABLES,
  type TraitSource,
  type TraitTables,
  uncountedCheck,
  withoutDerived,
} from "../index.ts";

const COUNTRIES: Record<string, string> = {
  LIS: "PT",
  OPO: "PT",
  ZRH: "CH",
  DUB: "IE",
  LHR: "GB",
  JER: "JE",
  MAN: "GB",
};
const DIRECTORY = { canonicalAirport: (code: string) => code, countryOfAirport: (code: string) => COUNTRIES[code] };
const FLIGHT: TraitSource = { airline: "TP", airport: "LIS", kind: "departure" };
const DATES = { firstDate: "2027-04-05", lastDate: "2027-04-11", days: "1234567" };

function limit(more: Partial<CapacityRow>): CapacityRow {
  const windows = { windowMinutes: 60, stepMinutes: 5, fromMinutes: 0, toMinutes: 1435, limit: 100 };
  return { airport: "LIS", kind: "total", ...DATES, ...windows, ...more };
}

function complete(request: Partial<TraitSource>, tables: Partial<TraitTables> = {}, capacities: CapacityRow[] = []) {
  const traitTables = { ...NO_TRAIT_TABLES, ...tables };
  return derivationOf({ capacities, traitTables }, DIRECTORY).complete({ ...FLIGHT, ...request });
}

test.each([
  ["LIS", "OPO", "domestic"],
  ["LIS", "ZRH", "schengen"],
  ["LIS", "DUB", "international"],
  ["DUB", "LIS", "international"],
  ["LIS", "QQQ", undefined],
])("at %s, %s is %s", (airport, otherAirport, market) => {
  expect(complete({ airport, otherAirport }).market).toBe(market);
});

test("in the coordinator's lists an airport comes before its country, and an airport's own list before the general", () => {
  const markets = [
    { market: "uk", places: ["GB", "JE"] },
    { market: "hub", places: ["LHR"] },
    { airport: "LIS", market: "islands", places: ["JE"] },
  ];
  const found = ["MAN", "LHR", "JER", "ZRH"].map((otherAirport) => complete({ otherAirport }, { markets }).market);
  expect(found).toEqual(["uk", "hub", "islands", "schengen"]);
});

test.each([
  ["320", "C", 174],
  ["B77W", "E", 360],
  ["388", "F", 500],
  ["77X", "E", 0],
  ["330", "E", undefined],
  ["32Z", undefined, undefined],
])("a %s has size %s and %s seats", (aircraftType, aircraftSize, seats) => {
  const found = complete({ aircraftType });
  expect([found.aircraftSize, found.seats]).toEqual([aircraftSize, seats]);
});

test("a cargo flight has no seats, and a freighter none of its airliner's", () => {
  const aircraft = [{ aircraftType: "B744", seats: 350 }];
  const requests = [{ aircraftType: "744" }, { aircraftType: "744", serviceType: "F" }, { aircraftType: "74Y" }];
  expect(requests.map((request) => complete(request, { aircraft }).seats)).toEqual([350, 0, 0]);
});

test("noise points go by direction and airline, and by ICAO's type where its rows agree", () => {
  const row = (aircraftType: string, arrivalPoints: number, departurePoints: number, airline?: string) => ({
    aircraftType,
    airline,
    arrivalPoints,
    departurePoints,
  });
  const noise = [row("B738", 0.5, 1), row("738", 0.25, 0.5, "FR"), row("320", 0.25, 1), row("32A", 0.25, 0.5)];
  const points = (request: Partial<TraitSource>) => complete(request, { noise }).noisePoints;
  expect(points({ aircraftType: "73H" })).toBe(1);
  expect(points({ aircraftType: "73H", kind: "arrival" })).toBe(0.5);
  expect(points({ aircraftType: "73H", airline: "FR" })).toBe(0.5);
  expect(points({ aircraftType: "A320", kind: "arrival" })).toBe(0.25);
  expect(points({ aircraftType: "A320" })).toBeUndefined();
});

test("a terminal is the airline's for the market, then the airline's, then the airport's", () => {
  const terminals = [
    { airport: "LIS", terminal: "1" },
    { airport: "LIS", airline: "U2", terminal: "2" },
    { airport: "LIS", airline: "U2", market: "international", terminal: "3" },
  ];
  const requests = [
    { airline: "U2", otherAirport: "LHR" },
    { airline: "U2", otherAirport: "ZRH" },
    {},
    { airport: "OPO" },
  ];
  expect(requests.map((request) => complete(request, { terminals }).terminal)).toEqual(["3", "2", "1", undefined]);
});

test("what is stated wins, and what was derived is derived again", () => {
  const first = complete({ aircraftType: "320", seats: 150 });
  expect(first).toMatchObject({ seats: 150, aircraftSize: "C", derived: ["aircraftSize"] });
  expect(complete({ ...first, aircraftType: "333" })).toMatchObject({ seats: 150, aircraftSize: "E" });
  expect(withoutDerived(first)).toEqual({ ...FLIGHT, aircraftType: "320", seats: 150 });
});

test("a label takes the declaration's spelling, but a case's request stays as it is written", () => {
  const capacities = [limit({ terminals: ["T2"], markets: ["Schengen"] })];
  const request = { terminal: "2", otherAirport: "ZRH", aircraftType: "320" };
  expect(complete(request, {}, capacities)).toMatchObject({ terminal: "T2", market: "Schengen" });
  expect(complete({ ...request, asWritten: true }, {}, capacities)).toEqual({ ...FLIGHT, ...request, asWritten: true });
});

test("two rows may not decide the same", () => {
  const markets = ["uk", "cta"].map((market) => ({ market, places: ["GB"] }));
  expect(checkTraitTables({ ...NO_TRAIT_TABLES, markets })).toMatchObject([
    { table: "markets", index: 1, field: "places", message: "Row 1 has GB too." },
  ]);
});

describe("a request that a limit cannot count", () => {
  const check = uncountedCheck({
    capacities: [
      limit({ kind: "departure", counts: "passengers", terminals: ["1"], markets: ["schengen"] }),
      limit({ kind: "departure", terminals: ["2"], airlines: ["U2"] }),
    ],
  });

  test.each([
    [{}, ["seats", "terminal", "market"]],
    [{ terminal: "1", market: "schengen", passengers: 90 }, []],
    [{ terminal: "1", market: "schengen", seats: 0, serviceType: "J" }, ["seats"]],
    [{ terminal: "9", market: "schengen", seats: 90 }, ["terminal"]],
    [{ terminal: "2" }, []],
    [{ market: "domestic" }, []],
    [{ seats: 0 }, []],
    [{ kind: "arrival" as const }, []],
    [{ airport: "OPO" }, []],
    [{ firstDate: "2027-05-01", lastDate: "2027-05-02" }, []],
  ])("%j lacks %j", (request, fields) => {
    expect(check({ ...FLIGHT, ...request }).map(({ field }) => field)).toEqual(fields);
  });

  test("is not one at another terminal than the only one that is limited", () => {
    const onlyOne = uncountedCheck({ capacities: [limit({ terminals: ["2"] })] });
    expect([onlyOne({ ...FLIGHT, terminal: "1" }).length, onlyOne(FLIGHT).length]).toEqual([0, 1]);
  });
});
