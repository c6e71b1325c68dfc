import { slopesAt } from "../model/conflicts.ts";
import { chainCost } from "../model/costs.ts";
import { allRejected, rejectChain } from "../model/timing.ts";
import type { Model, Timing } from "../model/types.ts";
import { sumOf } from "../model/vectors.ts";
import { ChainBranchAndBound, TOLERANCE } from "./chain-branch-and-bound.ts";
import type { ChainSubproblem } from "./chain-subproblem.ts";
import { withFairnessPrices } from "./fairness-penalty.ts";
import { Prices, type ChainPrices, type Multipliers } from "./multipliers.ts";

/** Far above the rounding error of the sums, relative to the size of their terms. */
const ROUNDING_MARGIN = 1e-10;
/** The shifts to try in a chain with cycles, before its tree alone must stand for it. */
const MAX_CYCLE_BRANCHES = 2000;

/** The least of `weighted conflicts(load) - price * load` over the loads that each window may hold, summed. */
export function windowTerms(model: Model, tau: number, multipliers: Multipliers): number {
  const { windows } = model;
  const { limit } = model.breakpoints;
  const slopes = slopesAt(model, tau, multipliers.scenarios);
  let sum = 0;
  for (let window = 0; window < windows.count; window++) {
    const price = multipliers.windows[window];
    if (price === 0) continue;
    let point = windows.firstBreakpoint[window];
    sum -= price * limit[point];
    for (; slopes[point] < price; point++) sum += (slopes[point] - price) * (limit[point + 1] - limit[point]);
  }
  return sum;
}

export interface LagrangianBound {
  /** A lower bound on every allocation's objective, whatever the multipliers. */
  readonly bound: number;
  /** What each chain adds to it: no more than its least priced cost. */
  readonly chainValues: Float64Array;
  readonly prices: ChainPrices;
  /** With the fairness limit priced in. */
  readonly subproblem: ChainSubproblem;
}

/**
 * The chains' least priced costs, less the `capacityValue` that the prices put on the limits. A good `hint` saves time,
 * as no shift that alone costs more need be looked at. It is overwritten by cheaper timings if `improvesHint`.
 */
export function boundAtPrices(
  model: Model,
  prices: ChainPrices,
  capacityValue: number,
  hint: Timing,
  improvesHint = false,
): LagrangianBound {
  const { rejectionCost, firstNonTreeEdge, hasTiming } = model.chains;
  const branchAndBound = new ChainBranchAndBound(model);
  const { subproblem } = branchAndBound;
  const cheapest = improvesHint ? hint : allRejected(model);
  const chainValues = rejectionCost.map((rejection, chain) => {
    if (!hasTiming[chain]) return rejection;
    const own = chainCost(model, chain, hint);
    const cutoff = own < rejection ? Math.min(rejection, own + prices.ofChain(chain, hint)) : rejection;
    if (cutoff === rejection && rejection < Infinity) rejectChain(model, chain, cheapest);
    if (cutoff === 0) return 0;
    subproblem.restrictByCost(chain, cutoff);
    const treeCost = Math.min(cutoff, prices.solve(subproblem, chain));
    if (firstNonTreeEdge[chain] === firstNonTreeEdge[chain + 1]) {
      if (improvesHint && treeCost < cutoff - TOLERANCE) subproblem.readCheapest(chain, cheapest);
      return treeCost;
    }
    const found = branchAndBound.search(chain, treeCost, cutoff, MAX_CYCLE_BRANCHES, cheapest);
    return branchAndBound.wasComplete ? Math.max(treeCost, found - TOLERANCE) : treeCost;
  });
  const bound = sumOf(chainValues) * (1 - ROUNDING_MARGIN) - capacityValue * (1 + ROUNDING_MARGIN);
  return { bound, chainValues, prices, subproblem };
}

export function lagrangianBound(plain: Model, tau: number, multipliers: Multipliers, hint: Timing): LagrangianBound {
  const model = withFairnessPrices(plain, multipliers.airlines);
  const prices = new Prices(model);
  for (let window = 0; window < model.windows.count; window++) prices.set(window, multipliers.windows[window]);
  return boundAtPrices(model, prices, -windowTerms(model, tau, multipliers), hint);
}
