import { allRejected, chainCost, copyChain } from "../model/costs.ts";
import type { Model, Timing } from "../model/types.ts";
import { addToCellLoads } from "../model/loads.ts";

/** The most timings that one chain is spread over. */
export const SLOTS = 8;

/** A fractional allocation: each chain is spread over a few timings, in shares that sum to 1. Plain data. */
export interface Mixture {
  readonly timings: readonly Timing[];
  /** At `chain * SLOTS + slot`, like `costs`. */
  readonly shares: Float64Array;
  readonly costs: Float64Array;
}

export function pureMixture(model: Model, timing: Timing): Mixture {
  const shares = new Float64Array(model.chains.count * SLOTS);
  const costs = shares.slice();
  for (let chain = 0; chain < model.chains.count; chain++) {
    shares[chain * SLOTS] = 1;
    costs[chain * SLOTS] = chainCost(model, chain, timing);
  }
  return { timings: Array.from({ length: SLOTS }, () => timing.slice()), shares, costs };
}

export function copyMixture({ timings, shares, costs }: Mixture): Mixture {
  return { timings: timings.map((timing) => timing.slice()), shares: shares.slice(), costs: costs.slice() };
}

export function leadingSlot({ shares }: Mixture, chain: number): number {
  let leader = 0;
  for (let slot = 1; slot < SLOTS; slot++)
    if (shares[chain * SLOTS + slot] > shares[chain * SLOTS + leader]) leader = slot;
  return leader;
}

/** For each chain, the timing that holds most of it. */
export function leadingTiming(model: Model, mixture: Mixture): Timing {
  const timing = allRejected(model);
  for (let chain = 0; chain < model.chains.count; chain++) {
    copyChain(model, chain, mixture.timings[leadingSlot(mixture, chain)], timing);
  }
  return timing;
}

export function countCells(model: Model, { timings, shares }: Mixture, cells: Float64Array): void {
  cells.fill(0);
  for (let chain = 0; chain < model.chains.count; chain++) {
    for (let slot = 0; slot < SLOTS; slot++) {
      const share = shares[chain * SLOTS + slot];
      if (share > 0) addToCellLoads(model, chain, timings[slot], share, cells);
    }
  }
}
