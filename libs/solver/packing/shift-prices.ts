import { shiftCost } from "../model/costs.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";
import type { ChainSubproblem } from "../relaxation/chain-subproblem.ts";
import type { ChainPrices } from "../relaxation/multipliers.ts";
import type { Row } from "./rows.ts";

/** What each node pays at each of its shifts, over all of its dates. */
export class ShiftPrices implements ChainPrices {
  /** A node's price at a shift is `prices[start[node] + shift]`. One spare place follows its last. */
  private readonly start: Int32Array;
  private readonly prices: Float64Array;
  private isZero = true;

  constructor(private readonly model: Model) {
    const { count, earliest, latest } = model.nodes;
    this.start = new Int32Array(count);
    let used = 0;
    for (let node = 0; node < count; node++) {
      this.start[node] = used - earliest[node];
      used += latest[node] - earliest[node] + 2;
    }
    this.prices = new Float64Array(used);
  }

  addRunwayCells(cellPrice: Float64Array): void {
    const { prices, start } = this;
    const { nodes, grid } = this.model;
    this.isZero = false;
    for (let node = 0; node < nodes.count; node++) {
      for (let operation = grid.firstOperation[node]; operation < grid.firstOperation[node + 1]; operation++) {
        const cell = grid.nodeStream[node] * grid.horizon + grid.operationStep[operation];
        for (let shift = nodes.earliest[node]; shift <= nodes.latest[node]; shift++) {
          prices[start[node] + shift] += cellPrice[cell + shift];
        }
      }
    }
  }

  /** Makes these the prices of `base`, plus what each shift pays to the rows. */
  setFrom(base: ShiftPrices, rows: readonly (readonly [row: Row, price: number])[]): void {
    const { prices } = this;
    prices.fill(0);
    for (const [row, price] of rows) this.addRises(row, price);
    for (let node = 0; node < this.start.length; node++) this.sumRises(node);
    if (!base.isZero) for (let at = 0; at < prices.length; at++) prices[at] += base.prices[at];
    this.isZero = false;
  }

  at(node: number, shift: number): number {
    return this.prices[this.start[node] + shift];
  }

  ofChain(chain: number, timing: Timing): number {
    const { firstNode } = this.model.chains;
    let price = 0;
    if (timing[firstNode[chain]] === REJECTED) return 0;
    for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) price += this.at(node, timing[node]);
    return price;
  }

  /** Writes a node's priced costs over the range that the subproblem holds. */
  fill({ costs, row, from, to }: ChainSubproblem, node: number): void {
    const { prices, model } = this;
    for (let shift = from[node], at = this.start[node]; shift <= to[node]; shift++) {
      costs[row[node] + shift] = shiftCost(model.nodes, node, shift) + prices[at + shift];
    }
  }

  solve(subproblem: ChainSubproblem, chain: number): number {
    const { firstNode } = this.model.chains;
    for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) this.fill(subproblem, node);
    return subproblem.solveFilled(chain);
  }

  private addRises({ shares }: Row, price: number): void {
    const { prices, start } = this;
    for (const { node, from, to, units } of shares) {
      prices[start[node] + from] += units * price;
      prices[start[node] + to + 1] -= units * price;
    }
  }

  private sumRises(node: number): void {
    const { prices } = this;
    const last = this.start[node] + this.model.nodes.latest[node];
    for (let at = this.start[node] + this.model.nodes.earliest[node], sum = 0; at <= last; at++) {
      prices[at] = sum += prices[at];
    }
  }
}
