import type { Random } from "#libs/domain/index.ts";
import type { Model } from "../model/types.ts";
import { largestColumn, MAX_COLUMNS } from "../relaxation/fractional-solution.ts";
import type { Relaxation } from "../relaxation/relaxation.ts";

const INTEGRAL_SHARE = 0.999;

/** The weights of a dive's concave terms. They grow only in fractional chains, so the others stay free to make way. */
export class IntegralityPenalty {
  private readonly least: Float64Array;

  /** Each starts at `perOperation` for each of its chain's operations. */
  constructor(
    { chains, nodes }: Model,
    private readonly relaxation: Relaxation,
    perOperation: number,
    private readonly random: Random,
  ) {
    this.least = chains.rejectionCost.map((_, chain) => {
      const days = nodes.dayCount.subarray(chains.firstNode[chain], chains.firstNode[chain + 1]);
      return perOperation * days.reduce((sum, count) => sum + count, 1e-3);
    });
    relaxation.integralityPenalty.set(this.least);
  }

  /** By a share `rise` on average in a fractional chain, and a share `fall` in the others. */
  update(rise: number, fall: number): void {
    const { fractional, integralityPenalty: penalty, selection } = this.relaxation;
    for (let chain = 0; chain < penalty.length; chain++) {
      if (fractional.shares[chain * MAX_COLUMNS + largestColumn(fractional, chain)] < INTEGRAL_SHARE) {
        penalty[chain] *= 1 + 2 * this.random() * rise;
        selection.resetBackoff(chain);
      } else penalty[chain] = Math.max(this.least[chain], penalty[chain] * (1 - fall));
    }
  }
}
