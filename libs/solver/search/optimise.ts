import { seededRandom } from "#libs/domain/index.ts";
import { emptyResult, Incumbent, type Instance, type SearchResult } from "../heuristics/incumbent.ts";
import { initialTiming } from "../heuristics/initial-timing.ts";
import { hasLimitsBeyondRunway, isLastResort, isRagged, leansOnParts } from "../model/traits.ts";
import type { Timing } from "../model/types.ts";
import { isLinear } from "../packing/linearised.ts";
import { searchBySimplex } from "../packing/simplex-search.ts";
import { asFractional, roundedTiming } from "../relaxation/fractional-solution.ts";
import { initialMultipliers, type Multipliers } from "../relaxation/multipliers.ts";
import type { TimeBudget } from "../time-budget.ts";
import { isProgress, ITERATION_GROWTH, Iterations, type IterationLimits } from "./iterations.ts";
import { searchInRounds } from "./packing-rounds.ts";
import { solveRelaxation } from "./solve-relaxation.ts";

/** The first iteration's lengths for a gap of 1%. A tighter gap makes them longer. */
const RELAXATION_PASSES = 45;
const DIVE_PASSES = 180;
const MAX_LENGTH_FACTOR = 2.5;
/** In a model that leans on parts, the first relaxation and dive are this many times as long. */
const LONG_FACTOR = 1.5;
/** A bound that still rose by this share, and by the gap, is far from converged. The relaxation goes on, and the dive is longer. */
const SLOW_RISE = 0.01;
const SLOW_DIVE_FACTOR = 2.5;
/** With more operations after presolve, a repair without multipliers takes longer than it takes to find those. */
const MAX_UNPRICED_REPAIR_OPERATIONS = 100_000;
/** The share of the time that the simplex search may take, which leaves the others enough if it fails. */
const SIMPLEX_SHARE = 0.6;
/** The share of the time that is kept for the last local search. */
const FINISHING_SHARE = 0.015;

interface SearchInput extends Instance, IterationLimits {
  readonly seed: number;
  /** An allocation that keeps every rule but fairness. */
  readonly fallback: Timing;
  /** Where the search begins. It need not keep any rule. */
  readonly start: Timing;
  readonly multipliers: Multipliers | null;
  /** Proven by a relaxation of the model. */
  readonly knownBound: number;
}

async function search(incumbent: Incumbent, input: SearchInput, budget: TimeBudget): Promise<void> {
  const { model, fallback } = input;
  const start = initialTiming(model, input.start, fallback);
  incumbent.submit(fallback, "repair");
  const trySimplex = async (): Promise<boolean> => {
    incumbent.budget = budget.slice(SIMPLEX_SHARE);
    const isGapReached = await searchBySimplex(incumbent);
    incumbent.budget = budget.slice(1 - FINISHING_SHARE);
    return isGapReached;
  };
  if (!input.multipliers && (await trySimplex())) return;
  // Without multipliers a repair does poorly, so a short time limit is better spent on finding them.
  incumbent.budget = budget.slice(input.multipliers ? 0.5 : 0.1);
  const isRepaired = input.multipliers !== null || model.grid.operationStep.length <= MAX_UNPRICED_REPAIR_OPERATIONS;
  if (isRepaired && !incumbent.submit(start, input.multipliers ? "quick" : "repair"))
    incumbent.submit(fallback, "quick");
  incumbent.budget = budget.slice(1 - FINISHING_SHARE);
  if (input.multipliers && !incumbent.isDone()) incumbent.boundAt(input.multipliers, start);
  if (!isRepaired && incumbent.isDone()) incumbent.submit(start, "repair");
  if (incumbent.isDone()) return;
  // A warm start is soon brought within a gap, but seldom to a proof.
  if (input.multipliers && input.gap === 0 && (await trySimplex())) return;

  const random = seededRandom(input.seed);
  const isPacking = hasLimitsBeyondRunway(model);
  const isLong = leansOnParts(model) && input.gap > 0;
  // A longer start would not reach a tight gap in either: that takes the master problem, or the search of parts.
  const maxFactor = (isPacking && isLinear(input)) || (isLong && isLastResort(model)) ? 1 : MAX_LENGTH_FACTOR;
  const lengthFactor = Math.min(maxFactor, Math.max(1, Math.sqrt(0.01 / input.gap)));
  const initial = { fractional: asFractional(model, start), multipliers: incumbent.best.multipliers };
  const passes = Math.round(RELAXATION_PASSES * lengthFactor * (isLong ? LONG_FACTOR : 1));
  let relaxed = await solveRelaxation(incumbent, initial, passes, random);
  const mayGoOn = !(isLong && isRagged(model)) && !isPacking && input.lastIteration > 0;
  const isSlow = mayGoOn && relaxed.lateRise > Math.max(SLOW_RISE, input.gap);
  if (isSlow) relaxed = await solveRelaxation(incumbent, relaxed, passes, random);
  const rounded = roundedTiming(model, relaxed.fractional);
  if (input.multipliers && !incumbent.isDone()) incumbent.submitIfPromising(rounded);
  if (incumbent.budget.isExpired()) incumbent.submit(rounded, "quick");
  const divePasses = Math.round(DIVE_PASSES * lengthFactor * (isLong ? LONG_FACTOR : isSlow ? SLOW_DIVE_FACTOR : 1));
  const plan = { divePasses, lastRound: ITERATION_GROWTH ** input.lastIteration - 1, isProgress };
  if (isPacking && (await searchInRounds(incumbent, relaxed, plan, random))) return;
  await new Iterations(incumbent, relaxed, random).run(divePasses, input);
}

/** Searches until the gap is reached, the time is up, or more work no longer pays. */
export async function optimise(input: SearchInput, budget: TimeBudget): Promise<SearchResult> {
  const { model, tau, gap, fallback } = input;
  const nothing = emptyResult(fallback, input.multipliers ?? initialMultipliers(model));
  const incumbent = new Incumbent({ model, tau, gap }, nothing, budget);
  if (input.knownBound > 0) incumbent.raiseBound(input.knownBound);
  await search(incumbent, input, budget);
  if (!incumbent.isGapReached && incumbent.budget.isExpired()) budget.clock.hasCutSearchShort = true;
  if (incumbent.gap > 0 && !budget.clock.isPastGrace()) {
    incumbent.reportPhase("finishing");
    incumbent.submit(incumbent.best.timing, "thorough");
  }
  return incumbent.best;
}
