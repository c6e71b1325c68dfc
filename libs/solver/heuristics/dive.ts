import type { Random } from "#libs/domain/index.ts";
import type { Model } from "../model/types.ts";
import { largestColumn, MAX_COLUMNS, roundedTiming } from "../relaxation/fractional-solution.ts";
import { basePenalty, interpolate, PhaseProgress } from "../relaxation/phase-progress.ts";
import { Relaxation, type RelaxedSolution } from "../relaxation/relaxation.ts";
import type { Incumbent } from "./incumbent.ts";

/** At the start, for each operation of a chain: a small part of the cost of a step. */
const FIRST_INTEGRALITY_PENALTY = 0.012;
/** Over a whole dive, the logarithm of how far it grows in a fractional chain, and decays in an integral one. */
const INTEGRALITY_GROWTH = 12;
const INTEGRALITY_DECAY = 6;
/** Likewise for the penalty of a window that is over-full, and one that is not. */
const PENALTY_GROWTH = 12;
const PENALTY_DECAY = 1;
const FIRST_PENALTY = 0.25;
const LAST_PENALTY = 0.65;
/** The dual update's step size, where all days are alike. */
const STEP_SIZE = 0.6;
const INTEGRAL_SHARE = 0.999;
const FIRST_ROUNDING_AT = 0.4;
/** For each chain, the movements over limits that a rounded solution may have and still be worth repairing. */
const MAX_OVERLOAD_PER_CHAIN = 0.02;
const FAIRNESS_MARGIN = 0.01;

function operationCounts({ chains, nodes }: Model): Float64Array {
  return chains.rejectionCost.map((_, chain) => {
    const days = nodes.dayCount.subarray(chains.firstNode[chain], chains.firstNode[chain + 1]);
    return days.reduce((sum, count) => sum + count, 1e-3);
  });
}

/** The penalty grows only in fractional chains. The others stay free to make way for them, in fractions if need be. */
function updateIntegrality(relaxation: Relaxation, minimum: Float64Array, increment: number, random: Random): void {
  const { fractional, integralityPenalty: penalty, selection } = relaxation;
  for (let chain = 0; chain < minimum.length; chain++) {
    if (fractional.shares[chain * MAX_COLUMNS + largestColumn(fractional, chain)] < INTEGRAL_SHARE) {
      penalty[chain] *= 1 + 2 * random() * INTEGRALITY_GROWTH * increment;
      selection.resetBackoff(chain);
    } else penalty[chain] = Math.max(minimum[chain], penalty[chain] * (1 - INTEGRALITY_DECAY * increment));
  }
}

/**
 * Drives a copy of a relaxed solution to integrality by a rising concave penalty, while the multipliers keep
 * adjusting, and submits its roundings. No variable is ever fixed.
 */
export async function dive(
  incumbent: Incumbent,
  relaxed: RelaxedSolution,
  passes: number,
  random: Random,
  beforeRounding?: () => Promise<void>,
): Promise<void> {
  if (incumbent.isDone()) return;
  const { model, tau } = incumbent.instance;
  const fractional = structuredClone(relaxed.fractional);
  const relaxation = new Relaxation(model, tau, relaxed.multipliers, fractional, random);
  const { lagrangian, fairnessPenalty } = relaxation;
  const penalty = basePenalty(model);
  const minimum = operationCounts(model).map((count) => count * FIRST_INTEGRALITY_PENALTY * Math.sqrt(penalty));
  relaxation.integralityPenalty.set(minimum);
  const stepSize = Math.min(1, STEP_SIZE * Math.sqrt(penalty));
  const roundEvery = 1 / Math.sqrt(3 * passes);
  const maxOverload = MAX_OVERLOAD_PER_CHAIN * (250 + model.chains.count);
  const progress = new PhaseProgress(passes, incumbent.budget.slice(0.95));
  incumbent.reportPhase("allocating");
  for (let roundAt = FIRST_ROUNDING_AT; !incumbent.isDone() && progress.advance();) {
    const { fraction, increment } = progress;
    updateIntegrality(relaxation, minimum, increment, random);
    lagrangian.penaliseOverloads(PENALTY_GROWTH * increment, PENALTY_DECAY * increment);
    if (fairnessPenalty) fairnessPenalty.margin = interpolate(FAIRNESS_MARGIN, 10 * FAIRNESS_MARGIN, fraction ** 4);
    relaxation.pass(penalty * interpolate(FIRST_PENALTY, LAST_PENALTY, fraction), stepSize);
    if (fraction >= roundAt) {
      if (roundAt === FIRST_ROUNDING_AT) await beforeRounding?.();
      incumbent.submitIfPromising(roundedTiming(model, fractional), maxOverload);
      roundAt += roundEvery;
    }
    await incumbent.budget.clock.yieldToEventLoop();
  }
  if (!incumbent.isGapReached) incumbent.submit(roundedTiming(model, fractional), "quick");
}
