import { subscribe, unsubscribe } from "node:diagnostics_channel";
import {
  arrival,
  at,
  between,
  capacity,
  departure,
  link,
  problemOf,
  scenario,
} from "#libs/evaluation/testing/builders.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import { Incumbent } from "./heuristics/incumbent.ts";
import { solve } from "./solve.ts";
import { betterNeighbours } from "./testing/brute-force.ts";
import type { Progress } from "./types.ts";

const airport = generateProblem({ series: 800, airports: 1, scenarios: 5, days: 1 });

test("an empty period, and one with room for all, cost nothing", async () => {
  for (const problem of [problemOf([]), problemOf([departure("A", "10:00")], { capacities: [capacity(1)] })]) {
    expect(await solve(problem)).toMatchObject({ status: "optimal", lowerBound: 0, gap: 0, limitPrices: [] });
  }
});

test.each([
  { tau: -1 },
  { gap: NaN },
  { rejectionCost: Infinity },
  { timeLimitSeconds: -1 },
  { rules: { guidelines: {} } },
])("%j is refused", (options) => expect(solve(airport, options)).rejects.toThrow(RangeError));

test("the worst of all scenarios is minimised, not the one that is worst as requested", async () => {
  const request = departure("A", "10:00", { maxEarlierMinutes: 0 });
  const scenarios = [scenario("Now", 0, between("10:00", "10:00")), scenario("Soon", 0, between("10:05", "10:05"))];
  expect((await solve(problemOf([request], { capacities: [capacity(1)], scenarios }))).shifts).toEqual([10]);
});

test("limits are ranked by what one more movement would save", async () => {
  const still = { maxEarlierMinutes: 0, maxLaterMinutes: 0 };
  const three = (time: string, rejectionCost: number) =>
    ["A", "B", "C"].map((id) => departure(id + time, time, { ...still, rejectionCost }));
  const problem = problemOf([...three("08:00", 4), ...three("17:00", 9)], { capacities: [capacity(1)] });
  expect((await solve(problem, { gap: 0 })).limitPrices).toMatchObject([
    { airport: "CAN", kind: "total", windowMinutes: 5, startMinutes: at("17:00"), saving: expect.closeTo(9, -0.3) },
    { startMinutes: at("08:00"), saving: expect.closeTo(4, -0.3) },
  ]);
});

test.each([
  { tau: 0, days: 1 },
  { tau: 5, days: 1 },
  { tau: 30, days: 1 },
  { tau: 8, days: 8 },
])("no chain can move closer or come back and lower the objective, with %j", async ({ tau, days }) => {
  const problem = generateProblem({ series: 160, airports: 2, scenarios: 4, days, ragged: days > 1, seed: tau });
  // So loose a gap takes the first allocation that is found, which leaves the final local search all the work.
  const { shifts, evaluation } = await solve(problem, { tau, gap: 1 });
  expect(evaluation.moved).toBeGreaterThan(0);
  expect(betterNeighbours(problem, shifts, tau, 10)).toEqual([]);
});

test("the same seed gives the same allocation, also with two threads", async () => {
  const problem = generateProblem({ series: 10_000, airports: 8, scenarios: 4, days: 1 });
  let threads = 0;
  const count = () => threads++;
  subscribe("worker_threads", count);
  const options = { gap: 0.01, seed: 3 };
  const [first, second] = [await solve(problem, options), await solve(problem, options)];
  unsubscribe("worker_threads", count);
  expect(threads).toBe(2);
  expect(second.shifts).toEqual(first.shifts);
  expect(second.lowerBound).toBe(first.lowerBound);
});

test("progress has an allocation early, and never goes back", async () => {
  const reports: Progress[] = [];
  const result = await solve(airport, { onProgress: (progress) => reports.push(progress) });
  const objectives = reports.flatMap(({ objective }) => objective ?? []);
  const bounds = reports.map(({ lowerBound }) => lowerBound);
  expect(reports.find(({ objective }) => objective !== null)?.lowerBound).toBe(0);
  expect(objectives).toEqual(objectives.toSorted((a, b) => b - a));
  expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
  expect(reports.at(-1)).toMatchObject({ objective: result.evaluation.objective, gap: result.gap });
  expect(result.gap).toBeLessThanOrEqual(0.005);
});

test("a request to stop returns the best so far", async () => {
  let polls = 0;
  const result = await solve(airport, { gap: 0, shouldStop: () => ++polls > 400 });
  expect(result).toMatchObject({ status: "stopped", evaluation: { feasible: true } });
});

test("a stopped solve is still a local optimum", async () => {
  const problem = generateProblem({ series: 160, airports: 2, scenarios: 4, days: 1 });
  const { shifts, status } = await solve(problem, { shouldStop: () => true });
  expect(status).toBe("stopped");
  expect(betterNeighbours(problem, shifts, 5, 10)).toEqual([]);
});

test("with no time at all, most requests still get a slot", async () => {
  const { status, stalled, evaluation } = await solve(airport, { timeLimitSeconds: 0 });
  expect({ status, stalled }).toEqual({ status: "time_limit", stalled: false });
  expect(evaluation.rejected).toBeLessThan(airport.requests.length / 2);
});

test("a search whose bound does not rise says that it stalled", async () => {
  const raiseBound = jest.spyOn(Incumbent.prototype, "raiseBound").mockImplementation(() => {});
  const problem = problemOf([departure("A", "10:00"), departure("B", "10:00")], { capacities: [capacity(1)] });
  expect(await solve(problem).finally(() => raiseBound.mockRestore())).toMatchObject({
    status: "time_limit",
    stalled: true,
  });
});

test("a warm start from JSON proves its gap again without a search", async () => {
  const cold = await solve(airport, { gap: 0.01 });
  const warmStart = JSON.parse(JSON.stringify(cold.warmStart));
  const warm = await solve(airport, { gap: 0.011, warmStart, seed: 99 });
  expect(warm.shifts).toEqual(cold.shifts);
  expect(warm.status).toBe("within_gap");
});

test("a warm start from another problem does no harm", async () => {
  const other = generateProblem({ series: 100, airports: 2, days: 3, firstDate: "2027-03-28" });
  const { warmStart } = await solve(other, { gap: 0.05 });
  expect((await solve(airport, { gap: 0.02, warmStart })).gap).toBeLessThanOrEqual(0.02);
});

test("a chain of a hundred requests with cycles is moved, and not rejected", async () => {
  const times = Array.from({ length: 50 }, (_, index) => at("06:00") + 5 * (index + Number(index % 4 === 0)));
  const requests = times.flatMap((timeMinutes, index) => [
    arrival(`A${index}`, "00:00", { timeMinutes }),
    departure(`D${index}`, "00:00", { timeMinutes: timeMinutes + 60 }),
  ]);
  const links = times.flatMap((_, index) =>
    [0, 1, 2].map((on) => link(`A${index}`, `D${Math.min(49, index + on)}`, 50)),
  );
  const capacities = [capacity(1, { kind: "arrival" }), capacity(1, { kind: "departure" })];
  const { evaluation, status } = await solve(problemOf(requests, { links, capacities }), { gap: 0.05 });
  // Every fourth pair shares a time with the next, and has a free step before it.
  expect(evaluation).toMatchObject({ rejected: 0, objective: 26 });
  expect(status).not.toBe("time_limit");
});
