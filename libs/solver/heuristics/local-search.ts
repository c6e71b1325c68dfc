import { Enumeration, type Judge } from "../relaxation/chain-branch-and-bound.ts";
import { largest } from "../relaxation/multipliers.ts";
import { Timetable } from "../relaxation/chain-subproblem.ts";
import { allRejected, chainCost, copyChain, rejectChain, sameTiming } from "../model/costs.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";
import { Ledger } from "./solution-state.ts";

const { max, min } = Math;
const ANY_PRICE = Infinity;
/** Covers the rounding in cell prices that have held the price of a full window. */
const PRICE_NOISE = 1e-4;
/** The shifts that a search through one chain's timings may try, beyond one for each node. */
const QUICK_TRIES = 6;
const WIDE_TRIES = 60;
const THOROUGH_TRIES = 3000;
/** In the early rounds of a repair, the share of its rejection that a chain may pay to step aside. */
const ALLOWANCES = [0.05, 0.15, 0.4];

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
  repair(isOver: () => boolean): boolean {
    const { ledger, model } = this;
    const { rejectionCost } = model.chains;
    const overloads = rejectionCost.map((_, chain) => (ledger.overload > 0 ? ledger.overloadOf(chain) : 0));
    const crowded = [...overloads.keys()].filter((chain) => overloads[chain] > 0);
    crowded.sort((a, b) => rejectionCost[a] / overloads[a] - rejectionCost[b] / overloads[b] || a - b);
    for (const share of [...ALLOWANCES, ANY_PRICE]) {
      for (const chain of crowded) {
        const overload = ledger.overload > 0 ? ledger.overloadOf(chain) : 0;
        if (overload === 0) continue;
        if (isOver() && rejectionCost[chain] < ANY_PRICE) ledger.lift(chain);
        else if (share === ANY_PRICE) this.retime(chain, ANY_PRICE, false);
        else this.retime(chain, share * min(rejectionCost[chain], 4 * rejectionCost[crowded[0]] * overload), false);
      }
    }
    return ledger.overload === 0 && ledger.objective < Infinity;
  }

  /** A thorough descent ends at a local optimum, unless `isOver` cuts it short. */
  descend(isOver: () => boolean, isThorough: boolean): void {
    const { model, ledger } = this;
    const { count, isOpen } = model.chains;
    let visitsLeft = isThorough ? Infinity : 3 * count;
    for (let chain = 0, unmoved = 0; unmoved < count && visitsLeft-- > 0; chain = (chain + 1) % count) {
      if (chain % 32 === 0 && isOver()) return;
      const hasWish = isOpen[chain] === 1 && chainCost(model, chain, ledger.timing) > 0;
      unmoved = hasWish && this.retime(chain, 0, isThorough) ? 0 : unmoved + 1;
    }
  }

  /** Gives a chain its best timing, if that raises the objective by less than `allowance`. */
  private retime(chain: number, allowance: number, isThorough: boolean): boolean {
    const { model, ledger, table, held, best } = this;
    let ceiling = chainCost(model, chain, ledger.timing) + ledger.tau * largest(ledger.conflicts) + allowance;
    // Only a repair may make an allocation less fair.
    const mostUnfair = allowance > 0 ? Infinity : ledger.unfairness;
    copyChain(model, chain, ledger.timing, held);
    copyChain(model, chain, ledger.timing, best);
    ledger.lift(chain);
    const conflictCost = ledger.tau * largest(ledger.conflicts);
    if (model.chains.rejectionCost[chain] + conflictCost < ceiling - PRICE_NOISE && ledger.unfairness <= mostUnfair) {
      ceiling = model.chains.rejectionCost[chain] + conflictCost + PRICE_NOISE;
      rejectChain(model, chain, best);
    }
    // Cell prices count the weighted mix of scenarios, so values are measured from that mix without the chain.
    const floor = ledger.mixedConflictCost - PRICE_NOISE;
    const judge: Judge = (timing) =>
      ledger.unfairnessWith(chain, timing) > mostUnfair ? Infinity : ledger.valueOf(chain, timing) - floor;
    const isRejected = held[model.chains.firstNode[chain]] === REJECTED;
    const isLastChance = isThorough ? isRejected : allowance === ANY_PRICE;
    const tries = isLastChance ? THOROUGH_TRIES : isThorough ? WIDE_TRIES : QUICK_TRIES;
    table.lookEverywhere(chain, ceiling - conflictCost);
    const value = this.searchBands(chain, ceiling - floor, tries, judge);
    if (isThorough && !isRejected && !this.enumeration.wasComplete) this.searchTowardWish(chain, value, judge);
    ledger.set(chain, best);
    return !sameTiming(model, chain, held, best);
  }

  /** For a chain with too many timings to try: those with no request further from its wish, and then each alone. */
  private searchTowardWish(chain: number, ceiling: number, judge: Judge): void {
    const { table, held } = this;
    const { firstNode } = this.model.chains;
    const { earliest, latest } = this.model.nodes;
    const loosen = (node: number): void => {
      table.from[node] = max(earliest[node], min(0, held[node]));
      table.to[node] = min(latest[node], max(0, held[node]));
    };
    for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) loosen(node);
    let value = this.searchBands(chain, ceiling, THOROUGH_TRIES, judge);
    if (this.enumeration.wasComplete) return;
    for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) {
      table.lookNear(chain, held, 0);
      loosen(node);
      value = this.searchBands(chain, value, Infinity, judge);
    }
  }

  private searchBands(chain: number, ceiling: number, tries: number, judge: Judge): number {
    const { firstNode } = this.model.chains;
    const nodeCount = firstNode[chain + 1] - firstNode[chain];
    this.table.fill(chain, this.ledger.cellPrice);
    return this.enumeration.search(chain, this.table.solve(chain), ceiling, nodeCount + tries, this.best, judge);
  }
}
