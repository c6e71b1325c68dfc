// The limits are those that the airports publish. The flights are made up.
import { addDays, DEFAULT_WEIGHTS, type Problem, type QuotaRow, type SlotRequest } from "#libs/domain/index.ts";
import { asRequested, delays, evaluate, Explainer, limitBreaches, Occupancy, windowLoads } from "../index.ts";
import { arrival, between, capacity, departure, FIRST_DATE, link, ONE_WEEK } from "../testing/builders.ts";
import { problemOf, scenario } from "../testing/builders.ts";

const many = (count: number, make: (id: string) => SlotRequest, name = "R") =>
  Array.from({ length: count }, (_, index) => make(`${name}${index}`));
const on = (day: number) => ({ firstDate: addDays(FIRST_DATE, day), lastDate: addDays(FIRST_DATE, day) });
const faultsOf = (problem: Problem, shifts = asRequested(problem)) =>
  evaluate(problem, shifts, DEFAULT_WEIGHTS).faults.map(({ message }) => message);
const reasonOf = (problem: Problem, shifts: (number | null)[], id: string) =>
  new Explainer(problem, shifts, DEFAULT_WEIGHTS).summary(id);
const quota = (name: string, limit: number, more: Partial<QuotaRow> = {}): QuotaRow => ({
  ...{ name, limit, airport: "CAN", kind: "total", per: "period", days: "1234567" },
  ...{ ...ONE_WEEK, ...between("00:00", "23:55"), ...more },
});
const stands = (limit: number, more = {}) => capacity(limit, { counts: "stands", ...more });
const daily = (limit: number, more = {}) =>
  capacity(limit, { windowMinutes: 1440, ...between("00:00", "00:00"), ...more });

test.each([
  [[13, 13, 13, 13, 13, 13, 13], []],
  [[26, 26, 26, 13, 0, 0, 0], []],
  [
    [14, 14, 14, 14, 14, 14, 14],
    ['The quota "Nights" at CAN counts 98 movements in the week from 2027-03-29, and allows 91'],
  ],
])("Lisbon, 26 a night and 91 a week: %j", (nights, faults) => {
  const requests = nights.flatMap((count, day) => many(count, (id) => arrival(id, "02:00", on(day)), `N${day}-`));
  const quotas = [quota("Nights", 91, { per: "week", ...between("00:00", "05:55") })];
  const capacities = [daily(26, { windowMinutes: 360 })];
  expect(faultsOf(problemOf(requests, { ...ONE_WEEK, capacities, quotas }))).toEqual(faults);
});

test("London City: Saturday and Sunday each fit, and the weekend does not", () => {
  const requests = [
    ...many(90, (id) => arrival(id, "10:00", on(5))),
    ...many(195, (id) => arrival(id, "14:00", on(6)), "S"),
  ];
  const capacities = [daily(100, { days: "6" }), daily(200, { days: "7" })];
  const quotas = [quota("Weekend", 280, { per: "week", days: "67" })];
  expect(faultsOf(problemOf(requests, { ...ONE_WEEK, capacities, quotas }))).toEqual([
    'The quota "Weekend" at CAN counts 285 movements in the week from 2027-03-29, and allows 280',
  ]);
});

describe("Orly 2: 550 departing passengers in 20 minutes, at a load factor of 85%", () => {
  const flight = { seats: 180, terminal: "2" };
  const flow = { kind: "departure", counts: "passengers", loadFactorPercent: 85, terminals: ["2"] } as const;
  const withFourth = (fourth: SlotRequest, enforce: "hard" | "advisory" = "advisory") =>
    problemOf([...many(3, (id) => departure(id, "08:00", flight)), fourth], {
      capacities: [capacity(550, { ...flow, windowMinutes: 20, name: "Orly 2", enforce })],
      scenarios: [scenario("fog", 0)],
    });

  test("a fourth departure is flagged, and not refused", () => {
    const problem = withFourth(departure("X", "08:15", flight));
    expect(limitBreaches(problem, [0, 0, 0, 0])).toMatchObject([
      { isAdvisory: true, windowCount: 1, excess: 62, worst: { load: 612, limit: 550, startMinutes: 480 } },
    ]);
    expect(faultsOf(problem)).toEqual([]);
    expect(new Occupancy(problem, [0, 0, 0, null]).check({ requests: [problem.requests[3]] }).fits).toBe(true);
  });

  test.each([
    ["at 08:20", departure("X", "08:20", flight)],
    ["from Orly 3", departure("X", "08:15", { ...flight, terminal: "3" })],
    ["a freighter", departure("X", "08:15", { ...flight, seats: 0 })],
  ])("it fits %s", (_, fourth) => expect(limitBreaches(withFourth(fourth), [0, 0, 0, 0])).toEqual([]));

  test("as a hard limit it is a fault and a reason, but has no weather, conflicts or delays", () => {
    const problem = withFourth(departure("X", "08:15", flight), "hard");
    const name = 'The passenger limit "Orly 2" (terminal 2) at CAN';
    expect(faultsOf(problem)).toEqual([
      `${name} counts 612 departing passengers in 08:00-08:20 on 2027-03-29, and allows 550`,
    ]);
    expect(reasonOf(problem, [0, 0, 0, 5], "X")).toBe(
      `${name} has no room in 08:00-08:20 on 2027-03-29, with 459 of 550 departing passengers taken and 153 more needed.`,
    );
    expect(evaluate(problem, [0, 0, 0, 0], DEFAULT_WEIGHTS)).toMatchObject({ declaredConflicts: 0, objective: 0 });
    expect(delays(problem, [0, 0, 0, 0]).worstDelayMinutes).toBe(0);
    expect(windowLoads(problem, [0, 0, 0, 0], { airport: "CAN", date: FIRST_DATE })).toEqual([]);
  });
});

describe("Gatwick's summer nights: 11,200 movements and 5,150 points", () => {
  const summer = { firstDate: "2027-03-28", lastDate: "2027-10-30" };
  const night = { ...summer, ...between("23:30", "05:55") };
  const gatwick = (requests: SlotRequest[], movements = 11_200, points = 5150) =>
    problemOf(requests, {
      ...summer,
      quotas: [quota("Night movements", movements, night), quota("Night noise", points, { ...night, counts: "noise" })],
    });
  const nightly = (id: string, lastDate = summer.lastDate) =>
    arrival(id, "23:45", { ...summer, lastDate, noisePoints: 0.5 });

  test("a daily arrival uses 217 movements and 108.5 points", () => {
    expect(limitBreaches(gatwick([nightly("A")], 0, 0), [0]).map(({ excess }) => excess)).toEqual([217, 108.5]);
  });

  test("10,400 movements break the points only", () => {
    const problem = gatwick(many(52, (id) => nightly(id, addDays(summer.firstDate, 199))));
    expect(faultsOf(problem)).toEqual([
      'The quota "Night noise" at CAN counts 5200 noise points from 2027-03-28 to 2027-10-30, and allows 5150',
    ]);
    expect(reasonOf(problem, [-20, ...new Array<number>(51).fill(0)], "R0")).toBe(
      'The quota "Night noise" at CAN has no room in 23:30-06:00 from 2027-03-28 to 2027-10-30, with 5100 of 5150 noise points taken and 100 more needed.',
    );
  });
});

test.each([
  [departure("A", "22:45", on(1)), true],
  [arrival("A", "23:05", on(1)), false],
  [departure("A", "05:45", on(1)), false],
  [arrival("A", "06:05", on(1)), true],
])("Brussels has one night for arrivals and another for departures: %#", (request, isNight) => {
  const quotas = [
    quota("Night", 0, { kind: "departure", ...between("22:45", "05:40") }),
    quota("Night", 0, { kind: "arrival", ...between("23:10", "06:05") }),
  ];
  expect(faultsOf(problemOf([request], { ...ONE_WEEK, quotas }))).toHaveLength(Number(isNight));
});

test("Haneda: a domestic flight does not count among the 266 international ones", () => {
  const held = many(266, (id) => arrival(id, "12:00", { market: "international" }));
  const problem = problemOf(held, { capacities: [daily(266, { markets: ["international"] })] });
  const occupancy = new Occupancy(problem, asRequested(problem));
  const fits = (market: string) => occupancy.check({ requests: [arrival("X", "15:00", { market })] }).fits;
  expect([fits("domestic"), fits("international")]).toEqual([true, false]);
});

test.each([
  [{ F: 13, E: 5, D: 3, C: 2 }, true],
  [{ F: 14 }, false],
])("Nantes' nested stands, with %j on the ground", (counts, fits) => {
  const requests = Object.entries(counts).flatMap(([aircraftSize, count]) =>
    many(count, (id) => arrival(id, "09:00", { aircraftSize }), aircraftSize),
  );
  const capacities = Object.entries({ F: 13, EF: 18, DEF: 21, CDEF: 23 }).map(([sizes, limit]) =>
    stands(limit, { aircraftSizes: [...sizes] }),
  );
  expect(faultsOf(problemOf(requests, { capacities })).length === 0).toBe(fits);
});

describe("one stand", () => {
  const requests = [arrival("A1", "09:00"), departure("D1", "10:00"), arrival("A2", "09:30"), departure("D2", "10:30")];
  const problem = problemOf(requests, { links: [link("A1", "D1", 60), link("A2", "D2", 60)], capacities: [stands(1)] });

  test("two turnarounds clash until the second moves 30 minutes later", () => {
    expect(evaluate(problem, [0, 0, 0, 0], DEFAULT_WEIGHTS).faults[0]).toMatchObject({
      message: "The stand limit at CAN counts 2 aircraft at 09:30 on 2027-03-29, and allows 1",
      requestIds: ["A1", "D1", "A2", "D2"],
    });
    expect([25, 30].map((shift) => faultsOf(problem, [0, 0, shift, shift]).length)).toEqual([1, 0]);
  });

  test("each end is told so, and where there is room", () => {
    const explainer = new Explainer(problem, [0, 0, 30, 30], DEFAULT_WEIGHTS);
    const summary = "The stand limit at CAN is full in 09:30-10:00 on 2027-03-29, with 1 of 1 aircraft on the ground.";
    for (const id of ["A2", "D2"]) {
      expect(explainer.explain(id)).toMatchObject({
        summary,
        earlier: { shiftMinutes: -90 },
        later: { shiftMinutes: 30 },
      });
    }
  });
});

test("a limit on new slots keeps eight historics in a window of seven, and moves the new request", () => {
  const requests = [...many(8, (id) => arrival(id, "08:00", { priorityClass: "historic" })), arrival("NEW", "08:00")];
  const capacities = [capacity(7, { windowMinutes: 10, enforce: "new_only" })];
  const problem = problemOf(requests, { capacities, scenarios: [scenario("fog", 50, { limitUnit: "percent" })] });
  const shifts = (last: number) => [...new Array<number>(8).fill(0), last];
  expect(faultsOf(problem, shifts(0))).toHaveLength(2);
  expect(evaluate(problem, shifts(10), DEFAULT_WEIGHTS)).toMatchObject({ feasible: true, worstCaseConflicts: 2 * 4 });
});
