import { canSearchParts, distinctDays, isLastResort } from "../model/traits.ts";
import type { Model } from "../model/types.ts";
import { sumOf } from "../model/vectors.ts";
import type { TimeBudget } from "../time-budget.ts";

/** The share of its time after which a phase's speed says whether it will finish. */
const TRIAL_SHARE = 0.15;
const MAX_INCREMENT = 0.05;
/** Where rejection is the last resort, its cost does not cap the multipliers, which have further to rise. */
const LAST_RESORT_PENALTY = 8;
/** So they have where it costs many steps. The penalty grows with the cube root of their number over this one. */
const USUAL_REJECTION_STEPS = 30;
const MAX_REJECTION_PENALTY = 3.5;

/** Geometric interpolation. */
export function interpolate(from: number, to: number, fraction: number): number {
  return from * (to / from) ** fraction;
}

function rejectionPenalty(model: Model): number {
  if (isLastResort(model)) return LAST_RESORT_PENALTY;
  if (!canSearchParts(model)) return 1;
  const { firstNode, rejectionCost } = model.chains;
  const steps = rejectionCost.map(
    (cost, chain) => cost / sumOf(model.nodes.dayCount.subarray(firstNode[chain], firstNode[chain + 1])),
  );
  const finite = steps.filter(Number.isFinite).sort();
  const ratio = (finite[finite.length >> 1] ?? 0) / USUAL_REJECTION_STEPS;
  return Math.min(MAX_REJECTION_PENALTY, Math.max(1, Math.cbrt(ratio)));
}

/**
 * How much higher the windows' penalty must be than where all days are alike. A series pays for a step on all of its
 * dates, but where they differ, only a few of its windows are full.
 */
export function basePenalty(model: Model): number {
  return distinctDays(model) ** 0.65 * rejectionPenalty(model);
}

/** Counts a phase's passes from 0 to 1, in larger increments where the time would otherwise run out first. */
export class PhaseProgress {
  fraction = 0;
  /** The part of the phase that the current pass covers. */
  increment = 0;
  private readonly seconds: number;

  constructor(
    private readonly passes: number,
    private readonly budget: TimeBudget,
  ) {
    this.seconds = budget.secondsLeft;
  }

  /** False once the phase is over. */
  advance(): boolean {
    if (this.fraction > 1 - 1e-9 || this.budget.isExpired()) return false;
    const timeUsed = this.seconds < Infinity ? 1 - this.budget.secondsLeft / this.seconds : 0;
    const lag = timeUsed > TRIAL_SHARE ? timeUsed - this.fraction : 0;
    this.increment = Math.max(1 / this.passes, Math.min(lag, MAX_INCREMENT));
    this.fraction += this.increment;
    return true;
  }
}
