import type { Model } from "../model/types.ts";
import type { Watch } from "../time-budget.ts";

/** The share of its time after which a phase's speed says whether it will finish. */
const TRIAL_SHARE = 0.15;
const LONGEST_STRIDE = 0.05;

/** A value on the way from one to another, changing by the same factor in equal parts of the way. */
export function between(from: number, to: number, way: number): number {
  return from * (to / from) ** way;
}

/**
 * How much stiffer windows must be than where all days are alike. A series pays for a step on all of its dates,
 * but where they differ, only a few of its windows push back.
 */
export function raggedness({ nodes, windows }: Model): number {
  const mean = (values: Int32Array): number => values.reduce((sum, value) => sum + value, 0) / values.length || 1;
  return Math.max(1, mean(nodes.dayCount) / mean(windows.multiplicity)) ** 0.65;
}

/** Counts a phase's sweeps from 0 to 1, and takes longer strides where the time would otherwise run out first. */
export class Pace {
  way = 0;
  /** The part of the way that the current sweep covers. */
  stride = 0;
  private readonly seconds: number;

  constructor(
    private readonly sweeps: number,
    private readonly watch: Watch,
  ) {
    this.seconds = watch.secondsLeft;
  }

  /** False once the phase is over. */
  advance(): boolean {
    if (this.way > 1 - 1e-9 || this.watch.isOver()) return false;
    const timeUsed = this.seconds < Infinity ? 1 - this.watch.secondsLeft / this.seconds : 0;
    const lag = timeUsed > TRIAL_SHARE ? timeUsed - this.way : 0;
    this.stride = Math.max(1 / this.sweeps, Math.min(lag, LONGEST_STRIDE));
    this.way += this.stride;
    return true;
  }
}
