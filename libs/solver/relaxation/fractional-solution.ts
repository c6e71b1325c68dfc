import { chainCost } from "../model/costs.ts";
import { addToCellLoads } from "../model/loads.ts";
import { allRejected, copyChain } from "../model/timing.ts";
import type { Model, Timing } from "../model/types.ts";

/** The most timings that one chain is spread over. */
export const MAX_COLUMNS = 8;

/** Each chain as a convex combination of a few timings, its columns. Plain data, which a thread can receive. */
export interface FractionalSolution {
  readonly timings: readonly Timing[];
  /** At `chain * MAX_COLUMNS + column`, like `costs`. */
  readonly shares: Float64Array;
  readonly costs: Float64Array;
}

export function asFractional(model: Model, timing: Timing): FractionalSolution {
  const shares = new Float64Array(model.chains.count * MAX_COLUMNS);
  const costs = shares.slice();
  for (let chain = 0; chain < model.chains.count; chain++) {
    shares[chain * MAX_COLUMNS] = 1;
    costs[chain * MAX_COLUMNS] = chainCost(model, chain, timing);
  }
  return { timings: Array.from({ length: MAX_COLUMNS }, () => timing.slice()), shares, costs };
}

export function largestColumn({ shares }: FractionalSolution, chain: number): number {
  let largest = 0;
  for (let column = 1; column < MAX_COLUMNS; column++)
    if (shares[chain * MAX_COLUMNS + column] > shares[chain * MAX_COLUMNS + largest]) largest = column;
  return largest;
}

/** For each chain, the timing that holds most of it. */
export function roundedTiming(model: Model, fractional: FractionalSolution): Timing {
  const timing = allRejected(model);
  for (let chain = 0; chain < model.chains.count; chain++) {
    copyChain(model, chain, fractional.timings[largestColumn(fractional, chain)], timing);
  }
  return timing;
}

export function countCellLoads(model: Model, { timings, shares }: FractionalSolution, cells: Float64Array): void {
  cells.fill(0);
  for (let chain = 0; chain < model.chains.count; chain++) {
    for (let column = 0; column < MAX_COLUMNS; column++) {
      const share = shares[chain * MAX_COLUMNS + column];
      if (share > 0) addToCellLoads(model, chain, timings[column], share, cells);
    }
  }
}
