import type { Random } from "#libs/domain/index.ts";
import { leadingTiming, type Mixture } from "../relaxation/fractional-solution.ts";
import type { Prices } from "../relaxation/multipliers.ts";
import { Relaxation } from "../relaxation/relaxation.ts";
import { between, Pace, raggedness } from "../relaxation/phase-progress.ts";
import type { Standing } from "../heuristics/incumbent.ts";

const FIRST_STIFFNESS = 1;
/** A stiff market finds the prices quickly, and a soft one precisely. A long run can afford to end softer. */
const SOFTENING_SWEEPS = 15;
/** The mean of the prices leans on about the last sixth of the sweeps. */
const RECENCY = 6;

/** A fractional allocation near the optimum of the linear relaxation, with its prices. */
export interface Settled {
  readonly mixture: Mixture;
  readonly prices: Prices;
}

function blend(mean: Float64Array, values: Float64Array, share: number): void {
  for (let index = 0; index < mean.length; index++) mean[index] += share * (values[index] - mean[index]);
}

/** Takes a mixture toward the optimum of the linear relaxation, in place, and proves a bound. */
export async function settle(
  standing: Standing,
  { mixture, prices }: Settled,
  sweeps: number,
  random: Random,
): Promise<Settled> {
  const { model, tau } = standing.goal;
  const relaxation = new Relaxation(model, tau, prices, mixture, random);
  const stiffness = FIRST_STIFFNESS * raggedness(model);
  const mean = structuredClone(prices);
  const pace = new Pace(sweeps, standing.watch.portion(0.4));
  standing.enter("pricing");
  for (let done = 1, proofAt = 10; !standing.isDone() && pace.advance(); done++) {
    relaxation.sweep(stiffness * between(1, Math.min(1, SOFTENING_SWEEPS / sweeps), pace.way), 1);
    relaxation.market.hasten();
    // The prices swing around the optimum, so their mean proves more than the last of them.
    for (const part of ["windows", "scenarios", "airlines"] as const) {
      blend(mean[part], relaxation.prices[part], Math.min(1, RECENCY / done));
    }
    if (done === proofAt && pace.way < 0.6) {
      standing.prove(mean, leadingTiming(model, mixture));
      proofAt *= 3;
    }
    await standing.watch.breathe();
  }
  if (pace.way > 0 && !standing.isDone()) standing.prove(mean, leadingTiming(model, mixture));
  return { mixture, prices: mean };
}
