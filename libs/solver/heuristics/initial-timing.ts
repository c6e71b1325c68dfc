import { chainCost } from "../model/costs.ts";
import { copyChain } from "../model/timing.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";
import { ChainBranchAndBound } from "../relaxation/chain-branch-and-bound.ts";
import { Prices } from "../relaxation/multipliers.ts";
import { satisfyConstraints } from "./satisfy-constraints.ts";

/** A timing that keeps every rule but capacity: `preferred` where it does, and elsewhere one near it, or the cheapest. */
export function initialTiming(model: Model, preferred: Timing, fallback: Timing): Timing {
  const { chains } = model;
  const timing = preferred.slice();
  const branchAndBound = new ChainBranchAndBound(model);
  const zeroPrices = new Prices(model);
  for (let chain = 0; chain < chains.count; chain++) {
    const shifts = timing.subarray(chains.firstNode[chain], chains.firstNode[chain + 1]);
    if (shifts.includes(REJECTED)) shifts.fill(REJECTED);
    if (chainCost(model, chain, timing) < Infinity) continue;
    satisfyConstraints(model, chain, timing);
    if (chainCost(model, chain, timing) < Infinity) continue;
    branchAndBound.subproblem.restrictByCost(chain, Infinity);
    // The search through a chain with cycles can give up.
    if (branchAndBound.cheapest(chain, zeroPrices, timing) === Infinity) copyChain(model, chain, fallback, timing);
  }
  return timing;
}
