import type { Random } from "#libs/domain/index.ts";
import { overloadOf } from "../model/loads.ts";
import { distinctDays, isRagged } from "../model/traits.ts";
import { roundedTiming } from "../relaxation/fractional-solution.ts";
import { basePenalty, interpolate, PhaseProgress } from "../relaxation/phase-progress.ts";
import { Relaxation, type RelaxedSolution } from "../relaxation/relaxation.ts";
import type { Incumbent } from "./incumbent.ts";
import { IntegralityPenalty } from "./integrality-penalty.ts";

/** At the start, for each operation of a chain: a small part of the cost of a step. */
const FIRST_INTEGRALITY_PENALTY = 0.012;
/** Over a whole dive, the logarithm of how far it grows in a fractional chain, and decays in an integral one. */
const INTEGRALITY_GROWTH = 12;
const INTEGRALITY_DECAY = 6;
/** Likewise for the penalty of a window that is over-full, and one that is not. */
const PENALTY_GROWTH = 12;
const PENALTY_DECAY = 1;
const FIRST_PENALTY = 0.25;
const LAST_PENALTY = 1.5;
/** The dual update's step size, where all days are alike. */
const STEP_SIZE = 0.6;
const FIRST_ROUNDING_AT = 0.4;
/** For each chain, the movements over limits that a rounded solution may have and still be worth repairing. */
const MAX_OVERLOAD_PER_CHAIN = 0.02;
/** After each that is, the next may have only half as many, down to this. */
const SMALL_OVERLOAD = 10;
const FAIRNESS_MARGIN = 0.01;

/** In a ragged model, the windows' last penalty is higher by the series' distinct days to this power. */
const RAGGED_PENALTY_POWER = 0.18;
/** There a dive ends at its first rounding that fits, and leaves the rest of the time to the search of parts. */
const RAGGED_TIME_SHARE = 0.5;
/** In a dive's ending no window is dropped and no penalty falls. A ragged one's starts at this fraction, at this speed. */
const RAGGED_ENDING_AT = 0.6;
const RAGGED_ENDING_SPEED = 4;
/** Any dive whose last rounding does not fit goes on for at most this many passes, each of this share of its growth. */
const EXTRA_PASSES = 100;
const EXTRA_INCREMENT = 0.008;
const EXTRA_PASSES_PER_ROUNDING = 5;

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
  const endsAtFirstFit = isRagged(model);
  const integrality = new IntegralityPenalty(model, relaxation, FIRST_INTEGRALITY_PENALTY * penalty ** 0.65, random);
  const lastPenalty = LAST_PENALTY * distinctDays(model) ** RAGGED_PENALTY_POWER;
  const stepSize = Math.min(1, STEP_SIZE * Math.sqrt(penalty));
  const roundEvery = 1 / Math.sqrt(3 * passes);
  let maxOverload = MAX_OVERLOAD_PER_CHAIN * (250 + model.chains.count);
  const progress = new PhaseProgress(passes, incumbent.budget.slice(endsAtFirstFit ? RAGGED_TIME_SHARE : 0.95));
  const pass = async (fraction: number, increment: number, isEnding: boolean): Promise<void> => {
    const decay = isEnding ? 0 : increment;
    integrality.update(INTEGRALITY_GROWTH * increment, INTEGRALITY_DECAY * decay);
    lagrangian.penaliseOverloads(PENALTY_GROWTH * increment, PENALTY_DECAY * decay);
    lagrangian.keepsWindows = isEnding;
    if (fairnessPenalty) fairnessPenalty.margin = interpolate(FAIRNESS_MARGIN, 10 * FAIRNESS_MARGIN, fraction ** 4);
    relaxation.pass(penalty * interpolate(FIRST_PENALTY, lastPenalty, fraction), stepSize);
    await incumbent.budget.clock.yieldToEventLoop();
  };
  const overload = (): number => overloadOf(model, roundedTiming(model, fractional));

  incumbent.reportPhase("allocating");
  for (let roundAt = FIRST_ROUNDING_AT; !incumbent.isDone() && progress.advance();) {
    const { fraction, increment } = progress;
    const isEnding = endsAtFirstFit && fraction >= RAGGED_ENDING_AT;
    await pass(fraction, isEnding ? RAGGED_ENDING_SPEED * increment : increment, isEnding);
    if (fraction < roundAt) continue;
    if (roundAt === FIRST_ROUNDING_AT) await beforeRounding?.();
    roundAt += roundEvery;
    const over = overload();
    if (endsAtFirstFit && over === 0) break;
    if (endsAtFirstFit || over > maxOverload) continue;
    maxOverload = Math.min(maxOverload, Math.max(SMALL_OVERLOAD, over / 2));
    incumbent.submitIfPromising(roundedTiming(model, fractional));
  }
  // A repair rejects more than these passes do.
  for (let extra = 0; extra < EXTRA_PASSES && !incumbent.isDone(); extra++) {
    if (extra % EXTRA_PASSES_PER_ROUNDING === 0 && overload() === 0) break;
    await pass(1, EXTRA_INCREMENT, true);
  }
  if (!incumbent.isGapReached) incumbent.submit(roundedTiming(model, fractional), "quick");
}
