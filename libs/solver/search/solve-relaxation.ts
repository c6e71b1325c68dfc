import type { Random } from "#libs/domain/index.ts";
import type { Incumbent } from "../heuristics/incumbent.ts";
import { roundedTiming } from "../relaxation/fractional-solution.ts";
import { MeanMultipliers } from "../relaxation/mean-multipliers.ts";
import { basePenalty, interpolate, PhaseProgress } from "../relaxation/phase-progress.ts";
import { Relaxation, type RelaxedSolution } from "../relaxation/relaxation.ts";
import { gapOf } from "../time-budget.ts";

/** A high penalty finds the multipliers quickly, and a low one precisely. A long run can afford to end lower. */
const PENALTY_DECAY_PASSES = 15;

/**
 * Takes a fractional solution toward the optimum of the linear relaxation, in place, and proves a bound.
 * `lateRise` is the share by which the bound rose after the last look at it, a third of the passes or more before the end.
 */
export async function solveRelaxation(
  incumbent: Incumbent,
  { fractional, multipliers }: RelaxedSolution,
  passes: number,
  random: Random,
): Promise<RelaxedSolution & { readonly lateRise: number }> {
  const { model, tau } = incumbent.instance;
  const relaxation = new Relaxation(model, tau, multipliers, fractional, random);
  const penalty = basePenalty(model);
  const mean = new MeanMultipliers(multipliers);
  const progress = new PhaseProgress(passes, incumbent.budget.slice(0.4));
  incumbent.reportPhase("pricing");
  for (let done = 1, boundAtPass = 10; !incumbent.isDone() && progress.advance(); done++) {
    relaxation.pass(penalty * interpolate(1, Math.min(1, PENALTY_DECAY_PASSES / passes), progress.fraction), 1);
    relaxation.lagrangian.adaptPenalties();
    mean.add(relaxation);
    if (done === boundAtPass && progress.fraction < 0.7) {
      incumbent.boundAt(mean.value, roundedTiming(model, fractional));
      boundAtPass *= 3;
    }
    await incumbent.budget.clock.yieldToEventLoop();
  }
  const before = incumbent.best.lagrangianBound;
  const last = mean.value;
  if (progress.fraction > 0 && !incumbent.isDone()) incumbent.boundAt(last, roundedTiming(model, fractional));
  return { fractional, multipliers: last, lateRise: gapOf(incumbent.best.lagrangianBound, before) };
}
