import type { Random } from "#libs/domain/index.ts";
import { copyMixture, leadingSlot, leadingTiming, SLOTS } from "../relaxation/fractional-solution.ts";
import { Relaxation } from "../relaxation/relaxation.ts";
import type { Model } from "../model/types.ts";
import { between, Pace, raggedness } from "../relaxation/phase-progress.ts";
import type { Settled } from "../search/solve-relaxation.ts";
import type { Standing } from "./incumbent.ts";

/** Loyalty at the start, for each operation of a chain: a small part of the cost of a step. */
const FIRST_LOYALTY = 0.012;
/** Over a whole dive, the logarithm of how far loyalty grows in a split chain, and fades in a whole one. */
const GROWTH = 12;
const FADING = 6;
/** Likewise for the stiffness of a window that is over-full, and one that is not. */
const FIRMING = 12;
const EASING = 1;
const FIRST_STIFFNESS = 0.25;
const LAST_STIFFNESS = 0.65;
/** The share of the way to its price that an anchor moves in a sweep, where all days are alike. */
const PRICE_STEP = 0.6;
const WHOLE = 0.999;
const FIRST_SAMPLE_AT = 0.4;
/** For each chain, the movements over limits that a sample may have and still be worth repairing. */
const FEW_OVERLOADS = 0.02;
const FAIRNESS_MARGIN = 0.01;

function operationCounts({ chains, nodes }: Model): Float64Array {
  return chains.rejectionCost.map((_, chain) => {
    const days = nodes.dayCount.subarray(chains.firstNode[chain], chains.firstNode[chain + 1]);
    return days.reduce((sum, count) => sum + count, 1e-3);
  });
}

/** Only split chains grow more loyal. The others stay free to make way for them, in fractions if need be. */
function harden(relaxation: Relaxation, least: Float64Array, stride: number, random: Random): void {
  const { mixture, loyalty, agenda } = relaxation;
  for (let chain = 0; chain < least.length; chain++) {
    if (mixture.shares[chain * SLOTS + leadingSlot(mixture, chain)] < WHOLE) {
      loyalty[chain] *= 1 + 2 * random() * GROWTH * stride;
      agenda.wake(chain);
    } else loyalty[chain] = Math.max(least[chain], loyalty[chain] * (1 - FADING * stride));
  }
}

/** Draws a copy of a settled mixture into whole timings while the prices keep adjusting, and offers them. */
export async function dive(
  standing: Standing,
  settled: Settled,
  sweeps: number,
  random: Random,
  beforeSampling?: () => Promise<void>,
): Promise<void> {
  if (standing.isDone()) return;
  const { model, tau } = standing.goal;
  const mixture = copyMixture(settled.mixture);
  const relaxation = new Relaxation(model, tau, settled.prices, mixture, random);
  const stiffness = raggedness(model);
  const least = operationCounts(model).map((count) => count * FIRST_LOYALTY * Math.sqrt(stiffness));
  relaxation.loyalty.set(least);
  const priceStep = Math.min(1, PRICE_STEP * Math.sqrt(stiffness));
  const sampleEvery = 1 / Math.sqrt(3 * sweeps);
  const pace = new Pace(sweeps, standing.watch.portion(0.95));
  standing.enter("allocating");
  for (let sampleAt = FIRST_SAMPLE_AT; !standing.isDone() && pace.advance();) {
    harden(relaxation, least, pace.stride, random);
    relaxation.market.firmUp(FIRMING * pace.stride, EASING * pace.stride);
    if (relaxation.surcharges)
      relaxation.surcharges.margin = between(FAIRNESS_MARGIN, 10 * FAIRNESS_MARGIN, pace.way ** 4);
    relaxation.sweep(stiffness * between(FIRST_STIFFNESS, LAST_STIFFNESS, pace.way), priceStep);
    if (pace.way >= sampleAt) {
      if (sampleAt === FIRST_SAMPLE_AT) await beforeSampling?.();
      standing.sample(leadingTiming(model, mixture), FEW_OVERLOADS * (250 + model.chains.count));
      sampleAt += sampleEvery;
    }
    await standing.watch.breathe();
  }
  if (!standing.isReached) standing.offer(leadingTiming(model, mixture), "quick");
}
