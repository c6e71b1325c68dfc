import { seededRandom, type Problem } from "#libs/domain/index.ts";
import { at, capacity, departure, problemOf } from "#libs/evaluation/testing/builders.ts";
import { emptyResult, Incumbent } from "../heuristics/incumbent.ts";
import { compile } from "../model/compile.ts";
import { readNetwork } from "../model/network.ts";
import { shiftDomains } from "../model/shift-domains.ts";
import { timingOf } from "../model/timing.ts";
import { declaredLimits } from "../model/stage-limits.ts";
import { initialMultipliers } from "../relaxation/multipliers.ts";
import { Clock, TimeBudget } from "../time-budget.ts";
import { solveCoreProblem } from "./core-problem.ts";
import { searchNeighbourhoods } from "./neighbourhood-search.ts";

function incumbentAt(problem: Problem, shifts: (number | null)[]): Incumbent {
  const network = readNetwork(problem, 5);

  const model = compile(network, shiftDomains(network, 30, {}), declaredLimits(problem), []);
  const timing = timingOf(model, shifts);
  const nothing = emptyResult(timing, initialMultipliers(model));
  const incumbent = new Incumbent({ model, tau: 0, gap: 0 }, nothing, new TimeBudget(new Clock({}), Infinity));
  incumbent.submit(timing, "thorough");
  return incumbent;
}

test("a neighbourhood search finds the swap that no single chain can make", async () => {
  const requests = [departure("A", "10:00"), departure("B", "10:00", { maxEarlierMinutes: 0, maxLaterMinutes: 0 })];
  const incumbent = incumbentAt(problemOf(requests, { capacities: [capacity(1)] }), [0, null]);
  expect(incumbent.best.objective).toBe(30);
  await searchNeighbourhoods(incumbent, 1, seededRandom(1));
  expect(incumbent.best.objective).toBe(1);
});

test("the linear programme gives the relaxation's bound, and the integer one the optimum", async () => {
  // Each pair of three series shares a date, and a date has room for one: half of each fits, but only one whole.
  const series = ["12", "23", "13"].map((days) =>
    departure(days, "10:00", { days, lastDate: "2027-03-31", maxEarlierMinutes: 0, maxLaterMinutes: 0 }),
  );
  const capacities = [capacity(1, { fromMinutes: at("10:00"), toMinutes: at("10:00") })];
  const incumbent = incumbentAt(problemOf(series, { lastDate: "2027-03-31", capacities }), [0, null, null]);
  Object.assign(incumbent, { unit: 0 });
  await solveCoreProblem(incumbent, 100, 0);
  expect(incumbent.best.lowerBound).toBeCloseTo(90, 3);
  await solveCoreProblem(incumbent, 100, 10);
  expect(incumbent.best).toMatchObject({ objective: 120, lowerBound: expect.closeTo(120, 6) });
});
