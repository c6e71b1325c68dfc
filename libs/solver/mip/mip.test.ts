import { seededRandom, windowFamilies, type Problem } from "#libs/domain/index.ts";
import { at, capacity, departure, problemOf } from "#libs/evaluation/testing/builders.ts";
import { noPrices } from "../relaxation/multipliers.ts";
import { compile } from "../model/compile.ts";
import { readNetwork } from "../model/network.ts";
import { requestTerms } from "../model/shift-domains.ts";
import { timingOf } from "../warm-start.ts";
import { Clock, Watch } from "../time-budget.ts";
import { polish } from "./neighbourhood-search.ts";
import { proveExactly } from "./core-problem.ts";
import { Standing } from "../heuristics/incumbent.ts";

function standingAt(problem: Problem, shifts: (number | null)[]): Standing {
  const network = readNetwork(problem, 5);
  const limits = windowFamilies(problem).map((declared) => ({ declared, limits: declared.limits }));
  const model = compile(network, requestTerms(network, 30, {}), limits, []);
  const timing = timingOf(model, shifts);
  const nothing = { timing, objective: Infinity, lowerBound: 0, prices: noPrices(model), pricedBound: 0 };
  const standing = new Standing({ model, tau: 0, gap: 0 }, nothing, new Watch(new Clock({}), Infinity));
  standing.offer(timing, "final");
  return standing;
}

test("a polish finds the swap that no single chain can make", async () => {
  const requests = [departure("A", "10:00"), departure("B", "10:00", { maxEarlierMinutes: 0, maxLaterMinutes: 0 })];
  const standing = standingAt(problemOf(requests, { capacities: [capacity(1)] }), [0, null]);
  expect(standing.best.objective).toBe(30);
  await polish(standing, 1, seededRandom(1));
  expect(standing.best.objective).toBe(1);
});

test("the linear programme gives the relaxation's bound, and the integer one the optimum", async () => {
  // Each pair of three series shares a date, and a date has room for one: half of each fits, but only one whole.
  const series = ["12", "23", "13"].map((days) =>
    departure(days, "10:00", { days, lastDate: "2027-03-31", maxEarlierMinutes: 0, maxLaterMinutes: 0 }),
  );
  const capacities = [capacity(1, { fromMinutes: at("10:00"), toMinutes: at("10:00") })];
  const standing = standingAt(problemOf(series, { lastDate: "2027-03-31", capacities }), [0, null, null]);
  Object.assign(standing, { unit: 0 });
  await proveExactly(standing, 100, 0);
  expect(standing.best.lowerBound).toBeCloseTo(90, 3);
  await proveExactly(standing, 100, 10);
  expect(standing.best).toMatchObject({ objective: 120, lowerBound: expect.closeTo(120, 6) });
});
