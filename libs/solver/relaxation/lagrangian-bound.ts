import { allRejected, chainCost } from "../model/costs.ts";
import type { Model, Timing } from "../model/types.ts";
import { Enumeration, TOLERANCE } from "./chain-branch-and-bound.ts";
import { cellPrices, chainPrice, weighLevels, type Prices } from "./multipliers.ts";
import { surcharged } from "./fairness-penalty.ts";
import { Timetable } from "./chain-subproblem.ts";

/** Far above the rounding error of the sums, relative to the size of their terms. */
const ROUNDING_MARGIN = 1e-10;
/** The shifts to try in a chain with cycles, before its tree alone must stand for it. */
const CYCLE_TRIES = 2000;

/** The least of `weighted conflicts(load) - price * load` over the loads that each window may hold, summed. */
function windowTerms(model: Model, tau: number, prices: Prices): number {
  const { windows, levels } = model;
  const slopes = new Float64Array(levels.count);
  weighLevels(model, tau, prices.scenarios, slopes);
  let sum = 0;
  for (let window = 0; window < windows.count; window++) {
    const price = prices.windows[window];
    if (price === 0) continue;
    let level = windows.firstLevel[window];
    sum -= price * levels.limit[level];
    for (; slopes[level] < price; level++)
      sum += (slopes[level] - price) * (levels.limit[level + 1] - levels.limit[level]);
  }
  return sum;
}

interface Lagrangian {
  /** A lower bound on every allocation's objective, whatever the prices. */
  readonly bound: number;
  /** What each chain adds to it: no more than its least priced cost. */
  readonly chainValues: Float64Array;
}

/** A good `hint` saves time, as no shift that alone costs more than the hint need be looked at. */
export function lagrangian(plain: Model, tau: number, prices: Prices, hint: Timing): Lagrangian {
  const model = surcharged(plain, prices.airlines);
  const { rejectionCost, firstLoop, isOpen } = model.chains;
  const cellPrice = cellPrices(model, prices.windows);
  const table = new Timetable(model);
  const enumeration = new Enumeration(table);
  const scratch = allRejected(model);
  const chainValues = rejectionCost.map((rejection, chain) => {
    if (!isOpen[chain]) return rejection;
    const own = chainCost(model, chain, hint);
    const ceiling = own < rejection ? Math.min(rejection, own + chainPrice(model, chain, hint, cellPrice)) : rejection;
    if (ceiling === 0) return 0;
    table.lookEverywhere(chain, ceiling);
    table.fill(chain, cellPrice);
    const treeCost = Math.min(ceiling, table.solve(chain));
    if (firstLoop[chain] === firstLoop[chain + 1]) return treeCost;
    const found = enumeration.search(chain, treeCost, ceiling, CYCLE_TRIES, scratch);
    return enumeration.wasComplete ? Math.max(treeCost, found - TOLERANCE) : treeCost;
  });
  const chainTerms = chainValues.reduce((sum, value) => sum + value, 0);
  const bound = chainTerms * (1 - ROUNDING_MARGIN) + windowTerms(model, tau, prices) * (1 + ROUNDING_MARGIN);
  return { bound, chainValues };
}
