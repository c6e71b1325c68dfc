import { allRejected, chainCost } from "../model/costs.ts";
import type { Model, Timing } from "../model/types.ts";
import { Enumeration } from "./enumeration.ts";
import { cellPrices, chainPrice, weighLevels, type Prices } from "./prices.ts";
import { Timetable } from "./timetable.ts";

/** Far above the rounding error of the sums, relative to the size of their terms. */
const ROUNDING_MARGIN = 1e-10;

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

/** The Lagrangian: a lower bound on every allocation's objective, whatever the prices. */
export class Lagrangian {
  readonly table: Timetable;
  /** Each chain's least priced cost in the last call of `at`. */
  readonly chainValues: Float64Array;
  private readonly enumeration: Enumeration;
  private readonly scratch: Timing;

  constructor(
    private readonly model: Model,
    private readonly tau: number,
  ) {
    this.table = new Timetable(model);
    this.chainValues = new Float64Array(model.chains.count);
    this.enumeration = new Enumeration(this.table);
    this.scratch = allRejected(model);
  }

  /** A good `hint` saves time, as no shift that alone costs more than the hint need be looked at. */
  at(prices: Prices, hint: Timing): number {
    const cellPrice = cellPrices(this.model, prices.windows);
    let chainTerms = 0;
    for (let chain = 0; chain < this.model.chains.count; chain++) {
      chainTerms += this.chainValues[chain] = this.chainValue(chain, cellPrice, hint);
    }
    return chainTerms * (1 - ROUNDING_MARGIN) + windowTerms(this.model, this.tau, prices) * (1 + ROUNDING_MARGIN);
  }

  private chainValue(chain: number, cellPrice: Float64Array, hint: Timing): number {
    const { model, table, enumeration } = this;
    const { rejectionCost, firstLoop, isOpen } = model.chains;
    if (!isOpen[chain]) return rejectionCost[chain];
    const own = chainCost(model, chain, hint);
    const hinted = own < rejectionCost[chain] ? own + chainPrice(model, chain, hint, cellPrice) : own;
    const ceiling = Math.min(rejectionCost[chain], hinted);
    if (ceiling === 0) return 0;
    table.lookEverywhere(chain, ceiling);
    table.fill(chain, cellPrice);
    const treeCost = Math.min(ceiling, table.solve(chain));
    if (firstLoop[chain] === firstLoop[chain + 1]) return treeCost;
    const found = enumeration.search(chain, treeCost, ceiling, 2000, this.scratch);
    return enumeration.wasComplete ? Math.max(treeCost, found - 1e-6) : treeCost;
  }
}
