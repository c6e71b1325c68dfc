import type { Random } from "#libs/domain/index.ts";
import { dive } from "../heuristics/dive.ts";
import { Incumbent } from "../heuristics/incumbent.ts";
import { runwayWindowCount } from "../model/traits.ts";
import type { Model } from "../model/types.ts";
import { MIN_PRICE } from "../packing/cutting-planes.ts";
import { isLinear } from "../packing/linearised.ts";
import { Packing } from "../packing/packing.ts";
import type { RelaxedSolution } from "../relaxation/relaxation.ts";
import { BoundWorker } from "./bound-worker.ts";

/** From this many requests, a thread is worth its start. */
const WORKER_NODES = 100;
/** Below this share of the prices' value on limits beyond the runway, the runway decides, and dives suit that. */
const MIN_VALUE_SHARE = 0.1;
/** The priced windows beyond which the simplex method is not worth its time: where the runway decides, and at all. */
const FEW_PRICED_WINDOWS = 500;
const MAX_PRICED_WINDOWS = 30_000;
const LATE_DIVE_ROUND = 2;
/** The share of the gap that the penalty search must take off a dive's result, for the dives to be left aside. */
const MIN_LEAD = 0.1;
/** The first round that may end the rounds: to hand over to the dives, and to give up. */
const MIN_ROUNDS_BEFORE_DIVES = 2;
const MIN_ROUNDS = 8;

function pricesOf(model: Model, { multipliers }: RelaxedSolution): { count: number; valueShare: number } {
  const { windows } = model;
  const runwayCount = runwayWindowCount(model);
  let [count, beyond, all] = [0, 0, 0];
  multipliers.windows.forEach((price, window) => {
    const value = price * Math.max(1, windows.limit[window]);
    count += Number(price * windows.meanUnits[window] > MIN_PRICE);
    all += value;
    if (window >= runwayCount) beyond += value;
  });
  return { count, valueShare: all > 0 ? beyond / all : 0 };
}

/** Dives, and returns what the dive found by itself. */
async function diveObjective(
  incumbent: Incumbent,
  relaxed: RelaxedSolution,
  passes: number,
  random: Random,
): Promise<number> {
  const { instance, best, budget } = incumbent;
  const alone = new Incumbent(instance, { ...best, objective: Infinity }, budget.unreported(), (found) =>
    incumbent.merge(found),
  );
  await dive(alone, relaxed, passes, random);
  return alone.best.objective;
}

/** A proof, or a small problem, needs the core problem: the rounds' if the model is linear, and else the iterations'. */
function prefersIterations({ instance, best }: Incumbent, dived: number): boolean {
  if (instance.gap === 0 || instance.model.nodes.count < WORKER_NODES) return !isLinear(instance);
  return !(dived - best.objective >= MIN_LEAD * (best.objective - best.lowerBound));
}

interface Plan {
  readonly divePasses: number;
  /** Counted from 0; Infinity for as many as it takes. */
  readonly lastRound: number;
  /** Whether the gap has narrowed enough, since it was `gapBefore`, for more work to pay. */
  readonly isProgress: (incumbent: Incumbent, gapBefore: number) => boolean;
}

/**
 * The search where passengers, stands or quotas can bind. In each round one thread works on the allocation, and the
 * other on the bound for as long as that pays. False if the dives should go on from here.
 */
export async function searchInRounds(
  incumbent: Incumbent,
  relaxed: RelaxedSolution,
  { divePasses, lastRound, isProgress }: Plan,
  random: Random,
): Promise<boolean> {
  const { instance, budget } = incumbent;
  const { count, valueShare } = pricesOf(instance.model, relaxed);
  const maxCount = valueShare < MIN_VALUE_SHARE ? FEW_PRICED_WINDOWS : MAX_PRICED_WINDOWS;
  if (count > maxCount || incumbent.isDone()) return false;
  const diveRound = isLinear(instance) ? Math.min(LATE_DIVE_ROUND, lastRound) : 0;
  const packing = new Packing(instance, { ...relaxed, seed: random() * 2 ** 32 });
  const otherStart = { ...relaxed, seed: random() * 2 ** 32 };
  const worker = instance.model.nodes.count >= WORKER_NODES ? new BoundWorker(incumbent) : null;
  const gaps: number[] = [];
  let dived = Infinity;
  try {
    for (let round = 0; round <= lastRound && !incumbent.isDone(); round++) {
      worker?.send({ round, start: otherStart });
      if (round === diveRound) dived = await diveObjective(incumbent, relaxed, divePasses, random);
      await packing.improve(incumbent, round);
      if (!worker) await packing.prove(incumbent, round);
      else if (!incumbent.isGapReached) await worker.receive("ended");
      gaps.push(incumbent.gap);
      if (packing.isFull) return false;
      const suitsDives = prefersIterations(incumbent, dived);
      const mayEnd = round >= (suitsDives ? MIN_ROUNDS_BEFORE_DIVES : MIN_ROUNDS);
      if (!mayEnd || isProgress(incumbent, gaps[round >> 1])) continue;
      if (suitsDives) return false;
      if (instance.gap > 0 && budget.secondsLeft === Infinity) break;
    }
    return true;
  } finally {
    await worker?.thread.terminate();
  }
}
