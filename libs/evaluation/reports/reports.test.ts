import {
  airlineFigures,
  airportFigures,
  analyse,
  asRequested,
  delays,
  departureProfile,
  findConflicts,
  gainOver,
  heatMap,
} from "../index.ts";
import { requestIdsIn, unfairlyTreated, windowLoads } from "../index.ts";
import { arrival, at, between, capacity, departure, FIRST_DATE, problemOf, scenario } from "../testing/builders.ts";

const problem = problemOf(
  [
    departure("A", "08:00"),
    departure("B", "08:00", { airline: "BB" }),
    arrival("C", "08:05"),
    departure("D", "12:00", { airport: "SZX" }),
  ],
  {
    capacities: [capacity(3, { windowMinutes: 15, ...between("06:00", "21:55") })],
    scenarios: [scenario("Fog", 1), scenario("Rain", 2)],
  },
);
const requested = asRequested(problem);

describe("delays", () => {
  test("each movement waits for the first step at which every window has room", () => {
    expect(delays(problem, requested)).toEqual({
      declared: { delayedOperations: 0, delayRate: 0, delayMinutes: 0 },
      byScenario: [
        { scenario: "Fog", delayedOperations: 2, delayRate: 0.5, delayMinutes: 15 + 25 },
        { scenario: "Rain", delayedOperations: 1, delayRate: 0.25, delayMinutes: 10 },
      ],
      worstDelayRate: 0.5,
      worstDelayMinutes: 40,
    });
  });

  test("an arrival does not queue behind departures that wait for their own limit", () => {
    const separate = { ...problem, capacities: [capacity(1, { kind: "departure", windowMinutes: 60 })], scenarios: [] };
    expect(delays(separate, requested)).toMatchObject({ worstDelayMinutes: 60, declared: { delayedOperations: 1 } });
  });

  test("a queue that outlasts the period is served at its end", () => {
    const closed = problemOf([departure("A", "23:00")], {
      capacities: [capacity(1)],
      scenarios: [scenario("Snow", 0)],
    });
    expect(delays(closed, [0]).worstDelayMinutes).toBe(60);
  });

  test("rejected requests neither queue nor count", () => {
    expect(analyse(problem, [0, null, 0, null])).toMatchObject({
      rejectedShare: 0.5,
      delayRate: 0.5,
      delayMinutes: 10,
    });
  });
});

describe("windows", () => {
  const window = {
    airport: "CAN",
    kind: "total",
    windowMinutes: 15,
    date: FIRST_DATE,
    startMinutes: at("07:50"),
  } as const;

  test("a day's loads stand beside the declared limit and a scenario's", () => {
    const loads = windowLoads(problem, requested, { airport: "CAN", date: FIRST_DATE, scenario: "Rain" });
    expect(loads).toHaveLength(16 * 12);
    expect(loads.filter(({ load }) => load > 0)).toMatchObject(
      [2, 3, 3, 1].map((load) => ({ load, limit: 2, declaredLimit: 3 })),
    );
    expect(requestIdsIn(problem, [0, 5, -5, 0], window)).toEqual(["A", "C"]);
  });

  test("conflicts come worst first, in pages, with their requests", () => {
    expect(findConflicts(problem, requested).windowCount).toBe(0);
    expect(findConflicts(problem, requested, { scenario: "Fog", offset: 1, count: 2 })).toMatchObject({
      windowCount: 3,
      excess: 5,
      conflicts: [
        { startMinutes: at("08:00"), requestIds: ["A", "B", "C"] },
        { ...window, requestIds: ["A", "B"] },
      ],
    });
  });

  test("a heat map's cell holds its fullest window", () => {
    const cells = heatMap(problem, requested, { airport: "CAN" });
    expect([cells[0], cells[8]]).toMatchObject([
      { movements: 0, load: null },
      { movements: 3, load: 3, limit: 3 },
    ]);
  });

  test("an unknown scenario or date, or a bin that does not divide the day, is refused by name", () => {
    expect(() => findConflicts(problem, requested, { scenario: "Hail" })).toThrow('no scenario "Hail"');
    expect(() => findConflicts(problem, requested, { date: "2027-03-30" })).toThrow("2027-03-30 is outside the period");
    expect(() => heatMap(problem, requested, { airport: "CAN", binMinutes: 35 })).toThrow("35 minutes");
  });
});

test("spreading departures lowers their standard deviation", () => {
  const profileOf = (shifts: number[]) => departureProfile(problem, shifts, { airport: "CAN", binMinutes: 720 });
  expect(profileOf([0, 0, 0, 0])).toMatchObject({ departures: [2, 0], standardDeviation: 1 });
  expect(profileOf([0, 240, 0, 0])).toMatchObject({ departures: [1, 1], standardDeviation: 0 });
});

describe("figures by airline and airport", () => {
  const shifts = [-10, 30, 0, null];

  test("displacement is set against requests, and against requests at peak times", () => {
    expect(airlineFigures(problem, shifts)).toMatchObject([
      {
        airline: "AA",
        requests: 3,
        moved: 1,
        rejected: 1,
        largestShiftMinutes: 10,
        displacementShare: 0.25,
        requestShare: 0.75,
        peakRequestShare: 2 / 3,
      },
      { airline: "BB", displacementMinutes: 30, displacementShare: 0.75, peakRequestShare: 1 / 3 },
    ]);
    expect(airportFigures(problem, shifts)).toMatchObject([
      { airport: "CAN", displacementMinutes: 40 },
      { airport: "SZX", rejected: 1, peakOperations: 0 },
    ]);
  });

  test.each([
    [2.3, []],
    [2.25, []],
    [2.2, ["BB"]],
  ])("a fairness factor of %p", (factor, airlines) => {
    expect(unfairlyTreated(problem, shifts, factor).map(({ airline }) => airline)).toEqual(airlines);
  });
});

test("gain is as in the paper's table", () => {
  const point = (discrepancy: number, worstCaseConflicts: number) => ({
    discrepancy,
    worstCaseConflicts,
    replanCost: 0,
  });
  expect(gainOver(point(2824, 2386), point(4082, 1674), 5)).toBeCloseTo(0.156, 3);
  expect(gainOver(point(0, 0), point(0, 0), 5)).toBe(0);
});

test("a queue is followed past the end of the weather that began it", () => {
  const requests = Array.from({ length: 24 }, (_, index) =>
    departure(`R${index}`, "08:00", { timeMinutes: at("08:00") + 15 * index }),
  );
  const full = problemOf(requests, {
    capacities: [capacity(1, { windowMinutes: 15 })],
    scenarios: [scenario("Squall", 0, between("09:00", "09:00"))],
  });
  expect(delays(full, asRequested(full)).byScenario).toMatchObject([{ delayedOperations: 20, delayMinutes: 20 * 15 }]);
});
