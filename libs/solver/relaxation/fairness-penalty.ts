import { chainCost } from "../model/costs.ts";
import { addDisplacement } from "../model/fairness.ts";
import type { Fairness, Model, Timing } from "../model/types.ts";
import { dot, sumOf } from "../model/vectors.ts";
import { MAX_COLUMNS, type FractionalSolution } from "./fractional-solution.ts";

const { max, min } = Math;
/** How much more a step costs for an airline that has twice its fair share. */
const PENALTY = 1;
/** A step must never be free, or requests would wander. */
const MAX_DISCOUNT = 0.98;

/** The model with the fairness limit priced into its steps. No fair allocation costs more in it than it truly does. */
export function withFairnessPrices(model: Model, prices: Float64Array): Model {
  const { fairness, nodes } = model;
  if (!fairness) return model;
  // Any step raises every airline's allowance, so it earns back a share of each airline's price.
  const discount = dot(prices, fairness.allowedShare);
  const scale = min(1, MAX_DISCOUNT / discount);
  const stepCost = nodes.stepCost.map(
    (cost, node) => cost * (1 + scale * (prices[fairness.nodeAirline[node]] - discount)),
  );
  return { ...model, nodes: { ...nodes, stepCost } };
}

/** The augmented Lagrangian's terms for the fairness limit: for each airline, a multiplier and a penalty. */
export class FairnessPenalty {
  /** Its step costs are right for the chain last repriced. */
  readonly model: Model;
  readonly multiplier: Float64Array;
  /** The share by which to stay under the limit, so that rounding does not break it. */
  margin = 0;
  private readonly totals: Float64Array;
  private readonly prices: Float64Array;
  private readonly longestSeries: number;
  private discount = 0;

  constructor(
    private readonly plain: Model,
    private readonly fairness: Fairness,
    prices: Float64Array,
    private readonly fractional: FractionalSolution,
  ) {
    this.model = withFairnessPrices(plain, prices);
    this.multiplier = prices.slice();
    this.prices = prices.slice();
    this.totals = new Float64Array(prices.length);
    this.longestSeries = plain.nodes.dayCount.reduce((most, days) => max(most, days), 1);
    fractional.shares.forEach((share, place) => {
      const [chain, timing] = [Math.floor(place / MAX_COLUMNS), fractional.timings[place % MAX_COLUMNS]];
      if (share > 0) addDisplacement(plain, chain, timing, share, this.totals);
    });
    this.reprice();
  }

  /** Brings a chain's costs in line with the prices. */
  repriceChain(chain: number): void {
    const { plain, model, fractional } = this;
    for (let node = plain.chains.firstNode[chain]; node < plain.chains.firstNode[chain + 1]; node++) {
      const factor = 1 + this.prices[this.fairness.nodeAirline[node]] - this.discount;
      model.nodes.stepCost[node] = plain.nodes.stepCost[node] * factor;
    }
    for (let column = 0; column < MAX_COLUMNS; column++) {
      const place = chain * MAX_COLUMNS + column;
      if (fractional.shares[place] > 0) fractional.costs[place] = chainCost(model, chain, fractional.timings[column]);
    }
  }

  move(chain: number, before: Timing, after: Timing, share: number): void {
    addDisplacement(this.plain, chain, before, -share, this.totals);
    addDisplacement(this.plain, chain, after, share, this.totals);
    this.reprice();
  }

  updateMultipliers(step: number): void {
    this.prices.forEach((price, airline) => (this.multiplier[airline] += step * (price - this.multiplier[airline])));
    this.reprice();
  }

  private reprice(): void {
    const { prices, totals, multiplier } = this;
    const all = sumOf(totals);
    for (let airline = 0; airline < prices.length; airline++) {
      const allowed = (1 - this.margin) * this.fairness.allowedShare[airline] * all;
      const slope = PENALTY / (allowed + 20 * this.longestSeries);
      prices[airline] = max(0, multiplier[airline] + slope * (totals[airline] - allowed));
    }
    this.discount = min(MAX_DISCOUNT, dot(prices, this.fairness.allowedShare));
  }
}
