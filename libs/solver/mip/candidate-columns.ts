import { REJECTED, type Model, type Timing } from "../model/types.ts";
import { TOLERANCE } from "../relaxation/chain-branch-and-bound.ts";
import type { LagrangianBound } from "../relaxation/lagrangian-bound.ts";

const { abs, max } = Math;

/** What one chain may choose from in a restricted MIP. */
export interface CandidateColumns {
  readonly chain: number;
  /** For each node of the chain, its shifts in rising order. All are empty if the chain can only be rejected. */
  readonly shifts: number[][];
  readonly mayReject: boolean;
}

/** Reduced-cost fixing: lists the shifts that lie on a timing close to its chain's cheapest. */
export class ColumnSelector {
  /** Laid out like the subproblem's costs: the least priced cost of the whole chain with a node at a shift. */
  private readonly marginals: Float64Array;

  constructor(private readonly dual: LagrangianBound) {
    this.marginals = new Float64Array(dual.subproblem.costs.length);
  }

  /** Holds every timing with a reduced cost of at most `slack`, and the chain's timing in `kept`. */
  select(chain: number, slack: number, kept: Timing): CandidateColumns {
    const { subproblem, prices, chainValues } = this.dual;
    const { firstNode, rejectionCost, hasTiming } = subproblem.model.chains;
    const limit = chainValues[chain] + slack + TOLERANCE;
    if (hasTiming[chain]) {
      subproblem.restrictByCost(chain, limit);
      prices.solve(subproblem, chain);
    }
    const shifts: number[][] = [];
    for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) {
      const cheap = hasTiming[chain] ? this.cheapShifts(node, limit) : [];
      if (kept[node] !== REJECTED && !cheap.includes(kept[node])) cheap.push(kept[node]);
      shifts.push(cheap.sort((a, b) => a - b));
    }
    if (shifts.some((list) => list.length === 0)) shifts.fill([]);
    const mayReject = kept[firstNode[chain]] === REJECTED || rejectionCost[chain] <= limit;
    return { chain, shifts, mayReject: mayReject && rejectionCost[chain] < Infinity };
  }

  private cheapShifts(node: number, limit: number): number[] {
    const { marginals } = this;
    const { subproblem } = this.dual;
    const { costs, from, to, row } = subproblem;
    const { parent: parents, edgeCost } = subproblem.model.nodes;
    const parent = parents[node];
    const own = row[node];
    for (let shift = from[node]; shift <= to[node]; shift++) {
      marginals[own + shift] = parent < 0 ? costs[own + shift] : Infinity;
    }
    for (let parentShift = from[parent]; parent >= 0 && parentShift <= to[parent]; parentShift++) {
      const whole = marginals[row[parent] + parentShift];
      if (!(whole <= limit) || whole === Infinity) continue;
      const least = subproblem.leastCost(node, parentShift);
      const last = subproblem.lastShift(node, parentShift);
      for (let shift = subproblem.firstShift(node, parentShift); shift <= last; shift++) {
        const cost = whole - least + costs[own + shift] + edgeCost[node] * abs(shift - parentShift);
        if (cost < marginals[own + shift]) marginals[own + shift] = cost;
      }
    }
    const cheap: number[] = [];
    for (let shift = from[node]; shift <= to[node]; shift++) {
      if (marginals[own + shift] <= limit && marginals[own + shift] < Infinity) cheap.push(shift);
    }
    return cheap;
  }
}

/** A chain's columns, each counted once for every date that presolve kept: what a MIP's matrix grows with. */
export function columnsSize({ chains, grid }: Model, { chain, shifts, mayReject }: CandidateColumns): number {
  return shifts.reduce((size, list, place) => {
    const node = chains.firstNode[chain] + place;
    const dates = max(1, grid.firstOperation[node + 1] - grid.firstOperation[node]);
    return list.length + Number(mayReject) > 1 ? size + list.length * dates : size;
  }, 0);
}

/** A chain's shifts beyond one for each node. */
export function choiceCount({ shifts }: CandidateColumns): number {
  return shifts.reduce((sum, { length }) => sum + max(0, length - 1), 0);
}
