import { ColumnSelector } from "../mip/candidate-columns.ts";
import { isFixed } from "../model/chains.ts";
import { chainCost } from "../model/costs.ts";
import { LoadDelta, loadsOf } from "../model/loads.ts";
import { allRejected, copyChain } from "../model/timing.ts";
import type { Model, Timing } from "../model/types.ts";
import { ChainBranchAndBound, TOLERANCE } from "../relaxation/chain-branch-and-bound.ts";
import { ChainSubproblem } from "../relaxation/chain-subproblem.ts";
import { Prices, type ChainPrices, type Multipliers } from "../relaxation/multipliers.ts";

/** Where a closed window costs 1 a unit and all else is free, a timing with room costs nothing. */
const NO_UNITS = 0.5;
const MAX_RAISES_PER_CHAIN = 30;

function withoutCosts(model: Model): Model {
  const free = new Float64Array(model.nodes.count);
  return { ...model, nodes: { ...model.nodes, stepCost: free, moveCost: free, edgeCost: free } };
}

/** The windows that a curfew or the fixed chains leave no room in. */
export class ClosedWindows {
  /** The same model, less each shift that lies on no timing with room beside the fixed chains. */
  readonly presolved: Model;
  private readonly movable: number[] = [];
  private readonly isClosed: Uint8Array;

  constructor(private readonly model: Model) {
    const { chains, nodes, windows } = model;
    const fixed = allRejected(model);
    for (let chain = 0; chain < chains.count; chain++) {
      if (isFixed(model, chain)) copyChain(model, chain, nodes.earliest, fixed);
      else if (chains.hasTiming[chain]) this.movable.push(chain);
    }
    const load = loadsOf(model, fixed);
    this.isClosed = new Uint8Array(windows.count).map((_, window) => Number(load[window] >= windows.limit[window]));
    this.presolved = this.isClosed.includes(1) ? this.withShiftsClosed(load) : model;
  }

  /**
   * The presolved model has no use for these windows' prices, but a coordinator has. A dual ascent raises them until
   * no chain would rather be in one.
   */
  priced(multipliers: Multipliers, allocation: Timing, isExpired: () => boolean): Multipliers {
    const { model, presolved } = this;
    if (presolved === model) return multipliers;
    const prices = this.pricesAt((window) => multipliers.windows[window]);
    const [anywhere, withRoom] = [new ChainBranchAndBound(model), new ChainBranchAndBound(presolved)];
    const [rejected, timing] = [allRejected(model), allRejected(model)];
    const used = new LoadDelta(model);
    used.restrictTo(this.isClosed);
    for (const chain of this.movable) {
      if (isExpired()) break;
      withRoom.subproblem.restrictByCost(
        chain,
        chainCost(model, chain, allocation) + prices.ofChain(chain, allocation),
      );
      const bestWithRoom = withRoom.cheapest(chain, prices, timing);
      anywhere.subproblem.restrictByCost(chain, bestWithRoom);
      for (let raises = 0; raises < MAX_RAISES_PER_CHAIN && bestWithRoom < Infinity; raises++) {
        const saving = bestWithRoom - anywhere.cheapest(chain, prices, timing);
        if (!(saving > TOLERANCE)) break;
        used.compute(chain, rejected, timing);
        const units = used.changes.subarray(0, used.size).reduce((sum, change) => sum + change, 0);
        if (units <= 0) break;
        for (const window of used.windows.subarray(0, used.size))
          prices.set(window, prices.window[window] + saving / units);
      }
    }
    return { ...multipliers, windows: prices.window };
  }

  private pricesAt(priceOf: (window: number) => number): Prices {
    const prices = new Prices(this.model);
    for (let window = 0; window < prices.window.length; window++) prices.set(window, priceOf(window));
    return prices;
  }

  private withShiftsClosed(load: Float64Array): Model {
    const { model } = this;
    const { chains, nodes } = model;
    const full = this.pricesAt((window) => this.isClosed[window]);
    const prices: ChainPrices = {
      ofChain: (chain, timing) => full.ofChain(chain, timing),
      solve: (own, chain) => own.solve(chain, full.cell, load),
    };
    const [chainValues, subproblem] = [new Float64Array(chains.count), new ChainSubproblem(withoutCosts(model))];
    const selector = new ColumnSelector({ bound: 0, chainValues, prices, subproblem });
    const [isClosed, rejected] = [nodes.isClosed.slice(), allRejected(model)];
    for (const chain of this.movable) {
      selector.select(chain, NO_UNITS, rejected).shifts.forEach((open, place) => {
        const node = chains.firstNode[chain] + place;
        isClosed.fill(1, nodes.row[node] + nodes.earliest[node], nodes.row[node] + nodes.latest[node] + 1);
        for (const shift of open) isClosed[nodes.row[node] + shift] = 0;
      });
    }
    return { ...model, nodes: { ...nodes, isClosed } };
  }
}
