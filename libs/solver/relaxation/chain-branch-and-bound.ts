import { rejectChain, tieCost } from "../model/costs.ts";
import type { Model, Tie, Timing } from "../model/types.ts";
import type { Timetable } from "./chain-subproblem.ts";

const { abs, max, min } = Math;
const UNREACHABLE = Infinity;
/** A search looks only for timings that are better by this much. */
export const TOLERANCE = 1e-6;
/** The shifts that one search through a chain with cycles may try, beyond one for each of its nodes. */
const CYCLE_TRIES = 200;

/** The true value of a complete timing, which is never below its cost in the timetable. */
export type Judge = (timing: Timing, tableCost: number) => number;

const byTable: Judge = (_timing, tableCost) => tableCost;

interface Option {
  readonly shift: number;
  /** No timing that continues with this shift costs less. */
  readonly bound: number;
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
  private readonly loopsTo = new Map<number, Tie[]>();
  private ceiling = UNREACHABLE;

  constructor(private readonly table: Timetable) {
    this.model = table.model;
    this.trial = new Int32Array(this.model.nodes.count);
    for (const loop of this.model.chains.loops) this.loopsTo.set(loop.to, [...(this.loopsTo.get(loop.to) ?? []), loop]);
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
    const tries = CYCLE_TRIES + firstNode[chain + 1] - firstNode[chain];
    return min(rejection, this.search(chain, treeCost, rejection + 2 * TOLERANCE, tries, timing));
  }

  /** Writes the best timing valued under `ceiling` into `best`, and returns its value, or else the ceiling. */
  search(chain: number, treeCost: number, ceiling: number, tries: number, best: Timing, judge = byTable): number {
    const { firstNode } = this.model.chains;
    this.ceiling = ceiling;
    this.wasComplete = true;
    if (treeCost < ceiling - TOLERANCE)
      this.descend(firstNode[chain], firstNode[chain + 1], treeCost, tries, best, judge);
    return this.ceiling;
  }

  /** Depth first, on a stack of its own, since a chain can have thousands of nodes. */
  private descend(first: number, end: number, treeCost: number, tries: number, best: Timing, judge: Judge): void {
    const stack = [this.options(first, treeCost)];
    while (stack.length > 0) {
      const node = first + stack.length - 1;
      const option = stack.at(-1)!.pop();
      if (!option || option.bound >= this.ceiling - TOLERANCE) stack.pop();
      else if (tries-- <= 0) return void (this.wasComplete = false);
      else {
        this.trial[node] = option.shift;
        if (node + 1 < end) stack.push(this.options(node + 1, option.bound));
        else this.consider(judge(this.trial, option.bound), first, end, best);
      }
    }
  }

  private consider(value: number, first: number, end: number, best: Timing): void {
    if (value >= this.ceiling - TOLERANCE) return;
    this.ceiling = value;
    for (let node = first; node < end; node++) best[node] = this.trial[node];
  }

  /** A node's shifts, given those before it, with the most promising last. */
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
    const loops = this.loopsTo.get(node) ?? [];
    const options: Option[] = [];
    for (let shift = from; shift <= to; shift++) {
      let total = bound + costAt(shift) - least;
      for (const loop of loops) total += tieCost(loop, shift - this.trial[loop.from]);
      if (total < this.ceiling) options.push({ shift, bound: total });
    }
    return options.sort((a, b) => b.bound - a.bound);
  }
}
