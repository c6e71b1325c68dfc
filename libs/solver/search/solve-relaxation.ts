import type { Random } from "#libs/domain/index.ts";
import type { Incumbent } from "../heuristics/incumbent.ts";
import { roundedTiming } from "../relaxation/fractional-solution.ts";
import { basePenalty, interpolate, PhaseProgress } from "../relaxation/phase-progress.ts";
import { Relaxation, type RelaxedSolution } from "../relaxation/relaxation.ts";

/** A high penalty finds the multipliers quickly, and a low one precisely. A long run can afford to end lower. */
const PENALTY_DECAY_PASSES = 15;
/** The mean of the multipliers rests on about the last sixth of the passes. */
const AVERAGING_WEIGHT = 6;

function blend(mean: Float64Array, values: Float64Array, share: number): void {
  for (let index = 0; index < mean.length; index++) mean[index] += share * (values[index] - mean[index]);
}

/** Takes a fractional solution toward the optimum of the linear relaxation, in place, and proves a bound. */
export async function solveRelaxation(
  incumbent: Incumbent,
  { fractional, multipliers }: RelaxedSolution,
  passes: number,
  random: Random,
): Promise<RelaxedSolution> {
  const { model, tau } = incumbent.instance;
  const relaxation = new Relaxation(model, tau, multipliers, fractional, random);
  const penalty = basePenalty(model);
  const mean = structuredClone(multipliers);
  const progress = new PhaseProgress(passes, incumbent.budget.slice(0.4));
  incumbent.reportPhase("pricing");
  for (let done = 1, boundAtPass = 10; !incumbent.isDone() && progress.advance(); done++) {
    relaxation.pass(penalty * interpolate(1, Math.min(1, PENALTY_DECAY_PASSES / passes), progress.fraction), 1);
    relaxation.lagrangian.adaptPenalties();
    // The multipliers oscillate around the optimum, so their mean proves more than the last of them.
    for (const part of ["windows", "scenarios", "airlines"] as const) {
      blend(mean[part], relaxation.multipliers[part], Math.min(1, AVERAGING_WEIGHT / done));
    }
    if (done === boundAtPass && progress.fraction < 0.6) {
      incumbent.boundAt(mean, roundedTiming(model, fractional));
      boundAtPass *= 3;
    }
    await incumbent.budget.clock.yieldToEventLoop();
  }
  if (progress.fraction > 0 && !incumbent.isDone()) incumbent.boundAt(mean, roundedTiming(model, fractional));
  return { fractional, multipliers: mean };
}
