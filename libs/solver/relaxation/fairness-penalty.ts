import { chainCost } from "../model/costs.ts";
import { REJECTED, type Fairness, type Model, type Timing } from "../model/types.ts";
import { SLOTS, type Mixture } from "./fractional-solution.ts";

const { abs, max, min } = Math;
/** How much dearer a step gets for an airline that has twice its fair share. */
const STIFFNESS = 1;
/** A step must never be free, or requests would wander. */
const LARGEST_REBATE = 0.98;
const ROUNDING_SHARE = 1e-10;

function sum(values: Float64Array): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

/** Adds a share of a chain's displacement to its airlines' totals. */
export function addDisplacement(
  { chains, nodes }: Model,
  { nodeAirline }: Fairness,
  chain: number,
  timing: Timing,
  share: number,
  totals: Float64Array,
): void {
  for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
    if (timing[node] !== REJECTED) totals[nodeAirline[node]] += share * nodes.stepCost[node] * abs(timing[node]);
  }
}

export function displacements(model: Model, fairness: Fairness, timing: Timing): Float64Array {
  const totals = new Float64Array(fairness.allowedShare.length);
  for (let chain = 0; chain < model.chains.count; chain++) addDisplacement(model, fairness, chain, timing, 1, totals);
  return totals;
}

/** The displacement beyond the airlines' fair shares; 0 where the limit is met. */
export function unfairSteps({ allowedShare }: Fairness, totals: Float64Array): number {
  const all = sum(totals);
  return totals.reduce((over, own, airline) => over + max(0, own - (allowedShare[airline] + ROUNDING_SHARE) * all), 0);
}

/** Any step raises every airline's allowance, so it earns back a share of each airline's price. */
function rebateAt({ allowedShare }: Fairness, prices: Float64Array): number {
  return prices.reduce((rebate, price, airline) => rebate + price * allowedShare[airline], 0);
}

/** The model with the fairness limit priced into its steps. No fair allocation costs more in it than it truly does. */
export function surcharged(model: Model, prices: Float64Array): Model {
  const { fairness, nodes } = model;
  if (!fairness) return model;
  const rebate = rebateAt(fairness, prices);
  const scale = min(1, LARGEST_REBATE / rebate);
  const stepCost = nodes.stepCost.map(
    (cost, node) => cost * (1 + scale * (prices[fairness.nodeAirline[node]] - rebate)),
  );
  return { ...model, nodes: { ...nodes, stepCost } };
}

/** Prices the fairness limit as the market does a window's: along a ramp around an anchor. */
export class Surcharges {
  /** Its step costs are right for the chain last charged. */
  readonly model: Model;
  readonly anchor: Float64Array;
  /** The share by which to stay under the limit, so that rounding does not break it. */
  margin = 0;
  private readonly totals: Float64Array;
  private readonly prices: Float64Array;
  private readonly longestSeries: number;
  private rebate = 0;

  constructor(
    private readonly plain: Model,
    private readonly fairness: Fairness,
    prices: Float64Array,
    private readonly mixture: Mixture,
  ) {
    this.model = surcharged(plain, prices);
    this.anchor = prices.slice();
    this.prices = prices.slice();
    this.totals = new Float64Array(prices.length);
    this.longestSeries = plain.nodes.dayCount.reduce((most, days) => max(most, days), 1);
    mixture.shares.forEach((share, place) => {
      const [chain, timing] = [Math.floor(place / SLOTS), mixture.timings[place % SLOTS]];
      if (share > 0) addDisplacement(plain, fairness, chain, timing, share, this.totals);
    });
    this.reprice();
  }

  /** Brings a chain's costs in line with the prices. */
  charge(chain: number): void {
    const { plain, model, mixture } = this;
    for (let node = plain.chains.firstNode[chain]; node < plain.chains.firstNode[chain + 1]; node++) {
      const factor = 1 + this.prices[this.fairness.nodeAirline[node]] - this.rebate;
      model.nodes.stepCost[node] = plain.nodes.stepCost[node] * factor;
    }
    for (let slot = 0; slot < SLOTS; slot++) {
      const place = chain * SLOTS + slot;
      if (mixture.shares[place] > 0) mixture.costs[place] = chainCost(model, chain, mixture.timings[slot]);
    }
  }

  move(chain: number, before: Timing, after: Timing, share: number): void {
    addDisplacement(this.plain, this.fairness, chain, before, -share, this.totals);
    addDisplacement(this.plain, this.fairness, chain, after, share, this.totals);
    this.reprice();
  }

  moveAnchors(step: number): void {
    this.prices.forEach((price, airline) => (this.anchor[airline] += step * (price - this.anchor[airline])));
    this.reprice();
  }

  private reprice(): void {
    const { prices, totals, anchor } = this;
    const all = sum(totals);
    for (let airline = 0; airline < prices.length; airline++) {
      const allowed = (1 - this.margin) * this.fairness.allowedShare[airline] * all;
      const slope = STIFFNESS / (allowed + 20 * this.longestSeries);
      prices[airline] = max(0, anchor[airline] + slope * (totals[airline] - allowed));
    }
    this.rebate = min(LARGEST_REBATE, rebateAt(this.fairness, prices));
  }
}
