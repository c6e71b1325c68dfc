import { Enumeration, type Judge } from "../market/enumeration.ts";
import { largest } from "../market/prices.ts";
import { Timetable } from "../market/timetable.ts";
import { allRejected, chainCost, copyChain, rejectChain, sameTiming } from "../model/costs.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";
import { Ledger } from "./ledger.ts";

const NO_PLACE = Infinity;
/** Covers the rounding in cell prices that have held the price of a full window. */
const PRICE_NOISE = 1e-4;
const TRIES = 2000;

/** Makes an allocation feasible, and improves it one chain at a time by the true min-max objective. */
export class Descent {
  readonly ledger: Ledger;
  private readonly table: Timetable;
  private readonly enumeration: Enumeration;
  private readonly held: Timing;
  private readonly best: Timing;

  constructor(
    private readonly model: Model,
    tau: number,
    weights: Float64Array,
    start: Timing,
  ) {
    this.ledger = new Ledger(model, tau, weights, start);
    this.table = new Timetable(model);
    this.enumeration = new Enumeration(this.table);
    this.held = allRejected(model);
    this.best = allRejected(model);
  }

  /** Moves or rejects chains until no window is over-full. False if chains that must be kept are in the way. */
  repair(): boolean {
    const { ledger, model } = this;
    if (ledger.market.measure().overload > 0) {
      const { rejectionCost } = model.chains;
      const overloads = Array.from(rejectionCost, (_, chain) => ledger.overloadOf(chain));
      const crowded = [...overloads.keys()].filter((chain) => overloads[chain] > 0);
      crowded.sort((a, b) => rejectionCost[a] / overloads[a] - rejectionCost[b] / overloads[b] || a - b);
      // A chain that can step aside for less than its neighbours' rejection goes first.
      for (const allowance of [0.05, 0.15, 0.4, NO_PLACE]) {
        for (const chain of crowded) {
          const overload = ledger.overloadOf(chain);
          const least = rejectionCost[crowded[0]];
          if (overload > 0)
            this.retime(
              chain,
              allowance === NO_PLACE ? allowance : allowance * Math.min(rejectionCost[chain], 4 * least * overload),
            );
        }
      }
    }
    for (let chain = 0; chain < model.chains.count; chain++) {
      if (chainCost(model, chain, ledger.timing) === NO_PLACE) this.retime(chain, NO_PLACE);
    }
    return ledger.market.measure().overload === 0 && ledger.objective < NO_PLACE;
  }

  /** Ends at a local optimum, unless `isOver` cuts it short. */
  descend(isOver: () => boolean): void {
    const { model, ledger } = this;
    const { count, isOpen } = model.chains;
    for (let chain = 0, unmoved = 0; unmoved < count; chain = (chain + 1) % count) {
      if (chain % 64 === 0 && isOver()) return;
      const hasWish = isOpen[chain] === 1 && chainCost(model, chain, ledger.timing) > 0;
      unmoved = hasWish && this.retime(chain, 0) ? 1 : unmoved + 1;
    }
  }

  /** Gives a chain its best timing, if that raises the objective by less than `allowance`. */
  private retime(chain: number, allowance: number): boolean {
    const { model, ledger, held, best } = this;
    let ceiling = chainCost(model, chain, ledger.timing) + ledger.tau * largest(ledger.conflicts) + allowance;
    copyChain(model, chain, ledger.timing, held);
    copyChain(model, chain, ledger.timing, best);
    ledger.lift(chain);
    const rejected = model.chains.rejectionCost[chain] + ledger.tau * largest(ledger.conflicts);
    if (rejected < ceiling - PRICE_NOISE) {
      ceiling = rejected + PRICE_NOISE;
      rejectChain(model, chain, best);
    }
    // Cell prices count the weighted mix of scenarios, so values are measured from that mix without the chain.
    const floor = ledger.mixedConflictCost - PRICE_NOISE;
    const judge: Judge = (timing) => ledger.valueOf(chain, timing) - floor;
    this.table.lookEverywhere(chain, ceiling - ledger.tau * largest(ledger.conflicts));
    let value = this.searchBands(chain, ceiling - floor, judge);
    if (!this.enumeration.wasComplete && held[model.chains.firstNode[chain]] !== REJECTED) {
      for (let node = model.chains.firstNode[chain]; node < model.chains.firstNode[chain + 1]; node++) {
        this.table.lookNear(chain, held, 0);
        this.table.from[node] = model.nodes.earliest[node];
        this.table.to[node] = model.nodes.latest[node];
        value = this.searchBands(chain, value, judge);
      }
    }
    ledger.set(chain, best);
    return !sameTiming(model, chain, held, best);
  }

  private searchBands(chain: number, ceiling: number, judge: Judge): number {
    this.table.fill(chain, this.ledger.market.cellPrice);
    return this.enumeration.search(chain, this.table.solve(chain), ceiling, TRIES, this.best, judge);
  }
}
