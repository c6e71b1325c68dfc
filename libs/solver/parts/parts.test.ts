import { seededRandom, type Problem } from "#libs/domain/index.ts";
import { evaluate } from "#libs/evaluation/index.ts";
import { seeds, tinyCase } from "#libs/evaluation/testing/tiny-cases.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import { emptyResult, Incumbent } from "../heuristics/incumbent.ts";
import { initialTiming } from "../heuristics/initial-timing.ts";
import { SolutionState } from "../heuristics/solution-state.ts";
import { compile } from "../model/compile.ts";
import { slopesAt } from "../model/conflicts.ts";
import { readNetwork } from "../model/network.ts";
import { shiftDomains } from "../model/shift-domains.ts";
import { declaredLimits } from "../model/stage-limits.ts";
import { allRejected, shiftsOf } from "../model/timing.ts";
import { REJECTED } from "../model/types.ts";
import { asFractional } from "../relaxation/fractional-solution.ts";
import { initialMultipliers } from "../relaxation/multipliers.ts";
import { hasManyDates } from "../relaxation/series-dates.ts";
import { optimise } from "../search/optimise.ts";
import { solve } from "../solve.ts";
import { Clock, TimeBudget } from "../time-budget.ts";
import { PartSearch } from "./part-search.ts";
import { PartWindows } from "./part-windows.ts";
import { Parts } from "./part.ts";

const TAU = 5;
const season = generateProblem({ series: 260, airports: 1, scenarios: 3, days: 42 });

/** With a greedy allocation. If `keepsAll`, what that serves may not be rejected, as in a stage of the guidelines. */
function incumbentOf(problem: Problem, keepsAll = false): Incumbent {
  const network = readNetwork(problem, 5);
  const served = keepsAll ? incumbentOf(problem) : null;
  const shifts = served && shiftsOf(served.instance.model, served.best.timing);
  const domains = shiftDomains(network, 30, {}).map((own, request) =>
    shifts && shifts[request] !== null ? { ...own, rejectionCost: Infinity } : own,
  );
  const model = compile(network, domains, declaredLimits(problem), problem.scenarios);
  const nothing = emptyResult(allRejected(model), initialMultipliers(model));
  const incumbent = new Incumbent({ model, tau: TAU, gap: 0 }, nothing, new TimeBudget(new Clock({}), Infinity));
  const start = served?.best.timing ?? initialTiming(model, new Int32Array(model.nodes.count), allRejected(model));
  incumbent.submit(start, "quick");
  return incumbent;
}

/** Returns how many of the random timings fitted. */
function expectSameAsWhole(problem: Problem, size: number, seed: number): number {
  const { instance, best } = incumbentOf(problem);
  const { model } = instance;
  const [random, parts, weights] = [seededRandom(seed), new Parts(model), best.multipliers.scenarios];
  if (parts.centres.length === 0) return 0;
  const centre = parts.centres[Math.floor(random() * parts.centres.length)];
  const part = parts.around(
    centre,
    size,
    1,
    { timing: best.timing, relaxed: asFractional(model, best.timing) },
    random,
  );
  const slopes = slopesAt(model, TAU, weights);
  const { load } = new SolutionState(model, TAU, weights, best.timing);
  const pool = new PartWindows(part, { load, multipliers: best.multipliers.windows, slopes });
  const { earliest, latest } = part.model.nodes;
  const { row } = part.model.nodes;
  let fitted = 0;
  for (let trial = 0; trial < 40; trial++) {
    const timing = part.timing.map((shift, node) => {
      if (earliest[node] > latest[node] || random() > 2 / size) return shift;
      return earliest[node] + Math.floor(random() * (latest[node] - earliest[node] + 1));
    });
    const whole = best.timing.slice();
    timing.forEach((shift, node) => (whole[part.wholeNode[node]] = shift));
    // A chain's first node says whether it is rejected.
    const isRejected = (node: number): boolean => whole[model.chains.firstNode[parts.chainOf[node]]] === REJECTED;
    if (whole.some((shift, node) => (shift === REJECTED) !== isRejected(node))) continue;
    const isOpen = timing.every((shift, node) => shift === REJECTED || pool.outsidePrice[row[node] + shift] < Infinity);
    const fits = new SolutionState(model, TAU, weights, whole).overload === 0;
    expect(isOpen && pool.fits(timing)).toBe(fits);
    fitted += Number(fits);
  }
  return fitted;
}

test("a part's few windows allow just what all windows do", () => {
  const fitted = seeds(6).reduce((sum, seed) => sum + expectSameAsWhole(season, 50, seed), 0);
  expect(fitted).toBeGreaterThan(0);
  expect(fitted).toBeLessThan(6 * 40);
});

test("so they do with forks, curfews and midnight", () => {
  expect(seeds(40).reduce((sum, seed) => sum + expectSameAsWhole(tinyCase(seed), 4, seed), 0)).toBeGreaterThan(0);
});

test.each([false, true])(
  "a search of parts improves a greedy allocation, keeping all that it served: %s",
  async (keepsAll) => {
    const incumbent = incumbentOf(season, keepsAll);
    const { model } = incumbent.instance;
    const before = incumbent.best;
    const relaxed = asFractional(model, before.timing);
    await new PartSearch(incumbent).run(incumbent, { relaxed, work: 100_000, from: 0, to: 1, seed: 1 });
    const { objective, timing } = incumbent.best;
    expect(objective).toBeLessThan(before.objective);
    const weights = { tau: TAU, rejectionCost: 30, durationCost: 5 };
    expect(evaluate(season, shiftsOf(model, timing), weights)).toMatchObject({ feasible: true, objective });
    if (keepsAll)
      expect(timing.some((shift, node) => shift === REJECTED && before.timing[node] !== REJECTED)).toBe(false);
  },
);

test("a ragged season's bound stays under its proven optimum", async () => {
  const problem = generateProblem({ series: 60, airports: 1, scenarios: 2, days: 28 });
  const [loose, exact] = [await solve(problem, { gap: 0.05 }), await solve(problem, { gap: 0 })];
  expect(exact.status).toBe("optimal");
  expect(loose.lowerBound).toBeLessThanOrEqual(exact.evaluation.objective);
});

test("two threads that search parts give the same allocation each time", async () => {
  const { instance, best } = incumbentOf(season);
  expect(hasManyDates(instance.model)).toBe(true);
  const input = { ...instance, gap: 1e-4, seed: 1, lastIteration: 0, fallback: best.timing, start: best.timing };
  const search = () =>
    optimise({ ...input, multipliers: null, knownBound: 0 }, new TimeBudget(new Clock({}), Infinity));
  const [first, second] = [await search(), await search()];
  expect(first.objective).toBeLessThan(best.objective);
  expect(second.timing).toEqual(first.timing);
});
