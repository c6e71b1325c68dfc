import { copyChain, rejectChain, tieCost } from "../model/costs.ts";
import type { Model, Timing } from "../model/types.ts";
import type { Timetable } from "./timetable.ts";

const { abs, max, min } = Math;
const UNREACHABLE = Infinity;
/** A search looks only for timings that are better by this much. */
export const TOLERANCE = 1e-6;
/** The shifts that one search through a chain with cycles may try, for each of its nodes. */
const TRIES_PER_NODE = 40;

/** The true value of a complete timing, which is never below its cost in the timetable. */
export type Judge = (timing: Timing, tableCost: number) => number;

const byTable: Judge = (_timing, tableCost) => tableCost;

interface Option {
  readonly shift: number;
  readonly extra: number;
}

/**
 * Branch and bound over one chain's timings, guided by its solved timetable. It sees what the timetable cannot:
 * ties that close a cycle, and whatever a judge adds.
 */
export class Enumeration {
  /** Whether the last search saw every timing that could have won. */
  wasComplete = true;
  private readonly model: Model;
  private readonly trial: Timing;
  private chain = 0;
  private triesLeft = 0;
  private ceiling = UNREACHABLE;
  private judge = byTable;
  private best: Timing;

  constructor(private readonly table: Timetable) {
    this.model = table.model;
    this.best = this.trial = new Int32Array(this.model.nodes.count);
  }

  /** Solves a filled timetable, and returns the cost of its cheapest timing or rejection: written if under `ceiling`. */
  cheapest(chain: number, timing: Timing, ceiling = UNREACHABLE): number {
    const { rejectionCost, firstLoop, firstNode } = this.model.chains;
    const treeCost = this.table.solve(chain);
    const rejection = rejectionCost[chain];
    if (treeCost > rejection || treeCost === UNREACHABLE) {
      rejectChain(this.model, chain, timing);
      return rejection;
    }
    if (treeCost >= ceiling) return treeCost;
    if (firstLoop[chain] === firstLoop[chain + 1]) {
      this.table.readCheapest(chain, timing);
      return treeCost;
    }
    rejectChain(this.model, chain, timing);
    const tries = TRIES_PER_NODE * (firstNode[chain + 1] - firstNode[chain]);
    return min(rejection, this.search(chain, treeCost, rejection + 2 * TOLERANCE, tries, timing));
  }

  /** Writes the best timing valued under `ceiling` into `best`, and returns its value, or else the ceiling. */
  search(chain: number, treeCost: number, ceiling: number, tries: number, best: Timing, judge = byTable): number {
    this.chain = chain;
    this.ceiling = ceiling;
    this.triesLeft = tries;
    this.best = best;
    this.judge = judge;
    if (treeCost < ceiling - TOLERANCE) this.descend(this.model.chains.firstNode[chain], treeCost);
    this.wasComplete = this.triesLeft >= 0;
    return this.ceiling;
  }

  private descend(node: number, bound: number): void {
    if (node === this.model.chains.firstNode[this.chain + 1]) {
      const value = this.judge(this.trial, bound);
      if (value >= this.ceiling - TOLERANCE) return;
      this.ceiling = value;
      return copyChain(this.model, this.chain, this.trial, this.best);
    }
    for (const { shift, extra } of this.options(node, bound)) {
      if (bound + extra >= this.ceiling - TOLERANCE || --this.triesLeft < 0) return;
      this.trial[node] = shift;
      this.descend(node + 1, bound + extra);
    }
  }

  /** A node's shifts, given those before it, by what each adds to the bound. */
  private options(node: number, bound: number): Option[] {
    const { nodes } = this.model;
    const { costs, row } = this.table;
    const isRoot = nodes.parent[node] < 0;
    const above = isRoot ? 0 : this.trial[nodes.parent[node]];
    const from = isRoot ? this.table.from[node] : max(this.table.from[node], above + nodes.tieLeast[node]);
    const to = isRoot ? this.table.to[node] : min(this.table.to[node], above + nodes.tieMost[node]);
    const costAt = (shift: number): number => costs[row[node] + shift] + nodes.tieCost[node] * abs(shift - above);
    let least = UNREACHABLE;
    for (let shift = from; shift <= to; shift++) least = min(least, costAt(shift));
    const options: Option[] = [];
    for (let shift = from; shift <= to; shift++) {
      if (bound + costAt(shift) - least >= this.ceiling) continue;
      options.push({ shift, extra: costAt(shift) - least + this.loopCost(node, shift) });
    }
    return options.filter(({ extra }) => extra < UNREACHABLE).sort((a, b) => a.extra - b.extra);
  }

  private loopCost(node: number, shift: number): number {
    const { firstLoop, loops } = this.model.chains;
    let cost = 0;
    for (let loop = firstLoop[this.chain]; loop < firstLoop[this.chain + 1]; loop++) {
      if (loops[loop].to === node) cost += tieCost(loops[loop], shift - this.trial[loops[loop].from]);
    }
    return cost;
  }
}
