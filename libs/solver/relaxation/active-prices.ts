import { shiftCost } from "../model/costs.ts";
import { TERM_KINDS } from "../model/term-kinds.ts";
import type { CostRow } from "../model/terms.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";
import type { ChainSubproblem } from "./chain-subproblem.ts";
import { addToCells, type ChainPrices } from "./multipliers.ts";
import { hasManyDates } from "./series-dates.ts";
import type { WindowList } from "./window-list.ts";

/** What chains pay to the active windows, and to those whose price is steady until the next refresh. */
export class ActivePrices implements Pick<ChainPrices, "solve"> {
  /** Where series have few dates, runway windows too are priced by cells, as all others always are. */
  private readonly isByCell: boolean;
  private firstByCell = 0;
  private readonly cell: Float64Array;
  private readonly out: CostRow = { costs: new Float64Array(1), row: 0, from: 0, to: 0 };
  private readonly quoted: Float64Array;
  private readonly oneShift = new Float64Array(1);
  /** What a node pays to the steady windows is at `steadyRow[node] + shift`, from `knownFrom` to `knownTo`. */
  private readonly steadyPrice: Float64Array;
  private readonly steadyRow: Int32Array;
  private readonly knownFrom: Int32Array;
  private readonly knownTo: Int32Array;

  constructor(
    private readonly model: Model,
    private readonly active: WindowList,
    private readonly steady: WindowList,
    subproblem: ChainSubproblem,
    private readonly outsidePrice?: Float64Array,
  ) {
    this.quoted = new Float64Array(subproblem.costs.length);
    const { grid, families, nodes, scenarioCount } = model;
    this.isByCell = !outsidePrice && !hasManyDates(model);
    this.cell = new Float64Array(this.isByCell || active.runwayFamilies < families.length ? grid.cellCount : 0);
    const size = nodes.isClosed.length;
    this.steadyRow = nodes.row;
    this.steadyPrice = new Float64Array((scenarioCount > 0 && !this.isByCell) || outsidePrice ? size : 0);
    this.knownFrom = new Int32Array(nodes.count);
    this.knownTo = new Int32Array(nodes.count);
  }

  /** After the lists have changed. */
  clear(): void {
    this.cell.fill(0);
    this.knownFrom.fill(1);
    this.knownTo.fill(0);
    this.firstByCell = this.isByCell ? 0 : this.active.runwayCount;
    const { window, price, count } = this.steady;
    if (this.isByCell)
      for (let place = 0; place < count; place++) addToCells(this.model, window[place], price[place], this.cell);
  }

  set(place: number, price: number): void {
    const { active } = this;
    if (place >= this.firstByCell && price !== active.price[place]) {
      addToCells(this.model, active.window[place], price - active.price[place], this.cell);
    }
    active.price[place] = price;
  }

  /** Notes each node's prices over the ranges that the subproblem holds. They are good until a price changes. */
  quote({ from, to, row }: ChainSubproblem, chain: number): void {
    const { firstNode } = this.model.chains;
    const { quoted } = this;
    for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) {
      for (let shift = from[node]; shift <= to[node]; shift++) quoted[row[node] + shift] = 0;
      if (from[node] <= to[node]) this.addPrices(node, quoted, row[node], from[node], to[node]);
    }
  }

  /** After `quote`. */
  solve(subproblem: ChainSubproblem, chain: number): number {
    const { chains, nodes } = this.model;
    const { costs } = subproblem;
    const { quoted } = this;
    for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
      const to = subproblem.to[node];
      const row = subproblem.row[node];
      for (let shift = subproblem.from[node]; shift <= to; shift++) {
        costs[row + shift] = shiftCost(nodes, node, shift) + quoted[row + shift];
      }
    }
    return subproblem.solveFilled(chain);
  }

  /** After `quote`. */
  ofChain({ from, to, row }: ChainSubproblem, chain: number, timing: Timing): number {
    const { firstNode } = this.model.chains;
    const { oneShift } = this;
    if (timing[firstNode[chain]] === REJECTED) return 0;
    oneShift[0] = 0;
    for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) {
      const shift = timing[node];
      if (shift >= from[node] && shift <= to[node]) oneShift[0] += this.quoted[row[node] + shift];
      else this.addPrices(node, oneShift, 0 - shift, shift, shift);
    }
    return oneShift[0];
  }

  private addPrices(node: number, costs: Float64Array, row: number, from: number, to: number): void {
    const { model, out } = this;
    if (this.isByCell) this.addCells(node, costs, row, from, to);
    else this.addLists(node, costs, row, from, to);
    if (model.terms[node].length === 0) return;
    out.costs = costs;
    out.row = row;
    out.from = from;
    out.to = to;
    for (const term of model.terms[node]) TERM_KINDS[term.kind].addPrices(model, term, this.cell, out);
  }

  private addCells(node: number, costs: Float64Array, row: number, from: number, to: number): void {
    const { firstOperation, operationStep, nodeStream, horizon } = this.model.grid;
    const { cell } = this;
    for (let operation = firstOperation[node]; operation < firstOperation[node + 1]; operation++) {
      const unshifted = nodeStream[node] * horizon + operationStep[operation];
      for (let shift = from; shift <= to; shift++) costs[row + shift] += cell[unshifted + shift];
    }
  }

  private addLists(node: number, costs: Float64Array, row: number, from: number, to: number): void {
    this.active.addPrices(node, costs, row, from, to);
    if (this.steady.count === 0 && !this.outsidePrice) return;
    if (from < this.knownFrom[node] || to > this.knownTo[node]) this.learnSteady(node, from, to);
    const { steadyPrice } = this;
    const steadyRow = this.steadyRow[node];
    for (let shift = from; shift <= to; shift++) costs[row + shift] += steadyPrice[steadyRow + shift];
  }

  private learnSteady(node: number, from: number, to: number): void {
    const { knownFrom, knownTo } = this;
    if (knownFrom[node] > knownTo[node]) {
      knownFrom[node] = from;
      knownTo[node] = from - 1;
    }
    if (from < knownFrom[node]) this.sumSteady(node, from, knownFrom[node] - 1);
    if (to > knownTo[node]) this.sumSteady(node, knownTo[node] + 1, to);
    knownFrom[node] = Math.min(from, knownFrom[node]);
    knownTo[node] = Math.max(to, knownTo[node]);
  }

  private sumSteady(node: number, from: number, to: number): void {
    const row = this.steadyRow[node];
    for (let shift = from; shift <= to; shift++) this.steadyPrice[row + shift] = this.outsidePrice?.[row + shift] ?? 0;
    if (this.steady.count > 0) this.steady.addPrices(node, this.steadyPrice, row, from, to);
  }
}
