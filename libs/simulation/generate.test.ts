import { checkProblem, DEFAULT_WEIGHTS, operatingDays } from "#libs/domain/index.ts";
import { asRequested, evaluate } from "#libs/evaluation/index.ts";
import { generateProblem } from "./index.ts";

const distinct = (values: unknown[]) => [...new Set(values)].sort();

describe("the default case", () => {
  const problem = generateProblem();
  const { requests } = problem;

  test("has the paper's shape, and says that it is simulated", () => {
    expect(requests).toHaveLength(3317);
    expect(distinct(requests.map(({ airport }) => airport))).toEqual(["CAN", "SYX", "SZX"]);
    expect(distinct(requests.map(({ airline }) => airline))).toHaveLength(12);
    expect(distinct(requests.map((request) => operatingDays(request).length))).toEqual([7]);
    expect(problem.scenarios).toHaveLength(20);
    expect([requests[0].id, problem.scenarios[0].name]).toEqual(["SIM1", "Simulated 01"]);
    expect(checkProblem(problem)).toEqual([]);
  });

  test("has flights and turnarounds that are possible as requested", () => {
    const kinds = new Map(requests.map(({ id, kind }) => [id, kind]));
    expect(distinct(problem.links.map(({ fromId }) => kinds.get(fromId)))).toEqual(["arrival", "departure"]);
    expect(evaluate({ ...problem, capacities: [] }, asRequested(problem), DEFAULT_WEIGHTS).faults).toEqual([]);
  });

  test("is quiet at night, has a morning wave of departures, and is about as crowded as the paper's", () => {
    const inHour = (hour: number, kind: string) =>
      requests.filter((each) => each.kind === kind && Math.floor(each.timeMinutes / 60) === hour).length;
    expect(inHour(3, "departure") + inHour(3, "arrival")).toBe(0);
    expect(inHour(7, "departure")).toBeGreaterThan(3 * inHour(7, "arrival"));
    const { declaredConflicts, worstCaseConflicts } = evaluate(problem, asRequested(problem), DEFAULT_WEIGHTS);
    expect(Math.abs(declaredConflicts / 7 / 1366 - 1)).toBeLessThan(0.25);
    expect(worstCaseConflicts).toBeGreaterThan(1.5 * declaredConflicts);
  });
});

test("a seed gives one case, and another seed another", () => {
  expect(generateProblem({ series: 50, seed: 7 })).toEqual(generateProblem({ series: 50, seed: 7 }));
  expect(generateProblem({ series: 50, seed: 8 }).requests).not.toEqual(
    generateProblem({ series: 50, seed: 7 }).requests,
  );
});

test.each([
  { series: 1, days: 1, scenarios: 0 },
  { series: 300, airports: 40, airlines: 60, scenarios: 1 },
  { series: 200, airports: ["LHR", "CAN"], days: 60, scenarios: 2 },
])("%j gives a valid case of that size", (options) => {
  const problem = generateProblem(options);
  expect([problem.requests.length, problem.scenarios.length]).toEqual([options.series, options.scenarios]);
  expect(checkProblem(problem)).toEqual([]);
});

test("a long period has series with dates of their own", () => {
  const { requests } = generateProblem({ series: 100, days: 60, scenarios: 0 });
  expect(distinct(requests.map((request) => operatingDays(request).length)).length).toBeGreaterThan(10);
});

test.each([
  [{ series: 0 }, "number of series"],
  [{ airports: [] }, "number of airports"],
  [{ days: 1.5 }, "number of days"],
  [{ firstDate: "2027-02-30" }, "first date"],
])("%j is refused", (options, message) => {
  expect(() => generateProblem(options)).toThrow(message);
});
