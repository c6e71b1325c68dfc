import { seededRandom, type Random } from "#libs/domain/index.ts";
import { dive } from "../heuristics/dive.ts";
import { emptyResult, Incumbent, type Instance, type SearchResult } from "../heuristics/incumbent.ts";
import { initialTiming } from "../heuristics/initial-timing.ts";
import type { Timing } from "../model/types.ts";
import { isLinear } from "../packing/linearised.ts";
import { asFractional, roundedTiming } from "../relaxation/fractional-solution.ts";
import { initialMultipliers, type Multipliers } from "../relaxation/multipliers.ts";
import type { RelaxedSolution } from "../relaxation/relaxation.ts";
import type { TimeBudget } from "../time-budget.ts";
import { closeGap, continueRelaxation, type BoundTask } from "./bound-task.ts";
import { BoundWorker } from "./bound-worker.ts";
import { hasLimitsBeyondRunway, searchInRounds } from "./packing-rounds.ts";
import { solveRelaxation } from "./solve-relaxation.ts";

/** The first iteration's lengths for a gap of 1%. A tighter gap makes them longer. */
const RELAXATION_PASSES = 45;
const DIVE_PASSES = 180;
const MAX_LENGTH_FACTOR = 2.5;
const ITERATION_GROWTH = 3;
const MAX_DIVE_PASSES = 20_000;
/** Operations after presolve, from which a thread is worth its start: in the first iteration, and in later ones. */
const EARLY_WORKER_OPERATIONS = 8000;
const WORKER_OPERATIONS = 600;
/** Without a time limit, a search ends once an iteration closes less than this share of the way left to the gap. */
const MIN_PROGRESS = 0.15;
const MIN_ITERATIONS = 2;
const MAX_FINISHING_SHARE = 0.25;

interface SearchInput extends Instance {
  readonly seed: number;
  /** Counted from 0; Infinity for as many as it takes. */
  readonly lastIteration: number;
  /** An allocation that keeps every rule but fairness. */
  readonly fallback: Timing;
  /** Where the search begins. It need not keep any rule. */
  readonly start: Timing;
  readonly multipliers: Multipliers | null;
  /** Proven by a relaxation of the model. */
  readonly knownBound: number;
}

function isProgress({ gap, instance }: Incumbent, gapBefore: number): boolean {
  return gapBefore - gap >= MIN_PROGRESS * (gap - instance.gap);
}

function shouldContinue(incumbent: Incumbent, iteration: number, gapBefore: number): boolean {
  const { instance, best, budget } = incumbent;
  if (iteration < MIN_ITERATIONS) return true;
  if (best.objective === Infinity) return false;
  if (instance.gap === 0 || budget.secondsLeft < Infinity) return true;
  return isProgress(incumbent, gapBefore);
}

/** Each iteration is a longer dive, beside a task that works on the bound. */
async function iterate(
  incumbent: Incumbent,
  first: RelaxedSolution,
  firstPasses: number,
  lastIteration: number,
  random: Random,
): Promise<void> {
  const operations = incumbent.instance.model.grid.operationStep.length;
  let worker: BoundWorker | undefined;
  let relaxed = first;
  try {
    for (let iteration = 0; iteration <= lastIteration && !incumbent.isDone(); iteration++) {
      const gapBefore = incumbent.gap;
      const passes = Math.min(MAX_DIVE_PASSES, firstPasses * ITERATION_GROWTH ** iteration);
      const task: BoundTask = { iteration, passes, seed: random() * 2 ** 32 };
      if (operations >= (iteration === 0 ? EARLY_WORKER_OPERATIONS : WORKER_OPERATIONS)) {
        const second = (worker ??= new BoundWorker(incumbent));
        second.send({ task, relaxed });
        await dive(incumbent, relaxed, passes, random, async () => {
          relaxed = (await second.receive("relaxed"))?.relaxed ?? relaxed;
        });
        if (!incumbent.isGapReached) await second.receive("ended");
      } else {
        if (iteration > 0) relaxed = await continueRelaxation(incumbent, task, relaxed);
        await closeGap(incumbent, task, relaxed);
        await dive(incumbent, relaxed, passes, random);
      }
      if (!shouldContinue(incumbent, iteration, gapBefore)) return;
    }
  } finally {
    await worker?.thread.terminate();
  }
}

async function search(incumbent: Incumbent, input: SearchInput, budget: TimeBudget): Promise<void> {
  const { model, fallback } = input;
  const start = initialTiming(model, input.start, fallback);
  incumbent.submit(fallback, "repair");
  // Without multipliers a repair does poorly, so a short time limit is better spent on finding them.
  incumbent.budget = budget.slice(input.multipliers ? 0.5 : 0.1);
  const secondsBefore = budget.secondsLeft;
  if (!incumbent.submit(start, input.multipliers ? "quick" : "repair")) incumbent.submit(fallback, "quick");
  // The last allocation will take about twice as long to repair and improve as the first did to repair.
  const repairShare = secondsBefore > 0 && secondsBefore < Infinity ? 1 - budget.secondsLeft / secondsBefore : 0;
  incumbent.budget = budget.slice(1 - Math.min(MAX_FINISHING_SHARE, 2 * repairShare));
  if (input.multipliers && !incumbent.isDone()) incumbent.boundAt(input.multipliers, start);
  if (incumbent.isDone()) return;

  const random = seededRandom(input.seed);
  const isPacking = hasLimitsBeyondRunway(model);
  // The master problem will take the bound further than a longer relaxation could.
  const maxFactor = isPacking && isLinear(input) ? 1 : MAX_LENGTH_FACTOR;
  const lengthFactor = Math.min(maxFactor, Math.max(1, Math.sqrt(0.01 / input.gap)));
  const initial = { fractional: asFractional(model, start), multipliers: incumbent.best.multipliers };
  const relaxed = await solveRelaxation(incumbent, initial, Math.round(RELAXATION_PASSES * lengthFactor), random);
  const rounded = roundedTiming(model, relaxed.fractional);
  if (input.multipliers && !incumbent.isDone()) incumbent.submitIfPromising(rounded, Infinity);
  if (incumbent.budget.isExpired()) incumbent.submit(rounded, "quick");
  const divePasses = Math.round(DIVE_PASSES * lengthFactor);
  const plan = { divePasses, lastRound: ITERATION_GROWTH ** input.lastIteration - 1, isProgress };
  if (isPacking && (await searchInRounds(incumbent, relaxed, plan, random))) return;
  await iterate(incumbent, relaxed, divePasses, input.lastIteration, random);
}

/** Searches until the gap is reached, the time is up, or more work no longer pays. */
export async function optimise(input: SearchInput, budget: TimeBudget): Promise<SearchResult> {
  const { model, tau, gap, fallback } = input;
  const nothing = emptyResult(fallback, input.multipliers ?? initialMultipliers(model));
  const incumbent = new Incumbent({ model, tau, gap }, nothing, budget);
  if (input.knownBound > 0) incumbent.raiseBound(input.knownBound);
  await search(incumbent, input, budget);
  if (incumbent.gap > 0 && !budget.clock.isPastGrace()) {
    incumbent.reportPhase("finishing");
    incumbent.submit(incumbent.best.timing, "thorough");
  }
  return incumbent.best;
}
