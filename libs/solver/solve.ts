import { windowFamilies, type Problem } from "#libs/domain/index.ts";
import { evaluate } from "#libs/evaluation/index.ts";
import { limitPrices } from "./limit-prices.ts";
import { compile } from "./model/compile.ts";
import { allRejected } from "./model/costs.ts";
import { readNetwork } from "./model/network.ts";
import { requestTerms } from "./rules/terms.ts";
import { optimise } from "./search/optimise.ts";
import { readSettings } from "./settings.ts";
import type { SolveOptions, SolveResult } from "./types.ts";
import { loadPrices, loadShifts, saveWarmStart, shiftsOf, timingOf } from "./warm-start.ts";
import { gapOf, Stopwatch } from "./watch.ts";

/** Changes whenever the same input and seed may give another allocation. */
export const SOLVER_VERSION = "1.0.0";

/** Allocates a problem's requests, with a proven lower bound on the objective of every other allocation. */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<SolveResult> {
  const watch = new Stopwatch(options);
  const { weights, rules, gap: wantedGap, seed } = readSettings(options);
  const { tau } = weights;
  const network = readNetwork(problem, weights.durationCost);
  const limits = windowFamilies(problem).map((declared) => ({ declared, limits: declared.limits }));
  const terms = requestTerms(network, weights.rejectionCost, rules);
  const model = compile(network, terms, limits, tau > 0 ? problem.scenarios : []);
  const start = timingOf(model, loadShifts(problem, options.warmStart ?? { shiftMinutesById: {} }));
  const prices = loadPrices(problem, model, options.warmStart);
  const best = await optimise({ model, tau, gap: wantedGap, seed, fallback: allRejected(model), start, prices }, watch);
  const shifts = shiftsOf(model, best.timing);
  const evaluation = evaluate(problem, shifts, weights, rules);
  if (!evaluation.feasible) throw new Error(`The solver's allocation breaks a rule: ${evaluation.faults[0].message}.`);
  const gap = gapOf(evaluation.objective, best.lowerBound);
  return {
    status: gap === 0 ? "optimal" : gap <= wantedGap ? "within_gap" : (watch.cut ?? "time_limit"),
    shifts,
    evaluation,
    lowerBound: best.lowerBound,
    gap,
    seconds: watch.seconds,
    limitPrices: limitPrices(model, tau, best.prices),
    warmStart: saveWarmStart(problem, shifts, model, best.prices),
    fairness: null,
  };
}
