import { addToGroup } from "#libs/domain/index.ts";
import { differenceCost } from "../model/costs.ts";
import { copyChain, rejectChain } from "../model/timing.ts";
import type { DifferenceConstraint, Model, Timing } from "../model/types.ts";
import { ChainSubproblem } from "./chain-subproblem.ts";
import type { ChainPrices } from "./multipliers.ts";

const { min } = Math;

/** A search looks only for timings that are better by this much. */
export const TOLERANCE = 1e-6;
/** The shifts that one search through a chain with cycles may try, beyond one for each of its nodes. */
const MAX_CYCLE_BRANCHES = 200;

/** The true value of a complete timing, which is never below its bound from the subproblem. */
export type ExactCost = (timing: Timing) => number;

interface Branch {
  readonly shift: number;
  /** No timing that continues with this shift costs less. */
  readonly bound: number;
}

/**
 * Branch and bound over one chain's timings, guided by its solved subproblem. It sees what the subproblem cannot:
 * edges that close a cycle, and whatever an exact cost adds.
 */
export class ChainBranchAndBound {
  /** Whether the last search saw every timing that could have won. */
  wasComplete = true;
  readonly subproblem: ChainSubproblem;
  private readonly trial: Timing;
  private readonly nonTreeEdgesTo = new Map<number, DifferenceConstraint[]>();

  constructor(private readonly model: Model) {
    this.subproblem = new ChainSubproblem(model);
    this.trial = new Int32Array(model.nodes.count);
    for (const edge of model.chains.nonTreeEdges) {
      addToGroup(this.nonTreeEdgesTo, edge.to, edge);
    }
  }

  /** The cost of the cheapest timing in the subproblem's ranges, or of rejection: written if under `cutoff`. */
  cheapest(chain: number, prices: Pick<ChainPrices, "solve">, timing: Timing, cutoff = Infinity): number {
    const { rejectionCost, firstNonTreeEdge, firstNode } = this.model.chains;
    const treeCost = prices.solve(this.subproblem, chain);
    const rejection = rejectionCost[chain];
    if (treeCost > rejection || treeCost === Infinity) {
      rejectChain(this.model, chain, timing);
      return rejection;
    }
    if (treeCost >= cutoff) return treeCost;
    if (firstNonTreeEdge[chain] === firstNonTreeEdge[chain + 1]) {
      this.subproblem.readCheapest(chain, timing);
      return treeCost;
    }
    rejectChain(this.model, chain, timing);
    const maxBranches = MAX_CYCLE_BRANCHES + firstNode[chain + 1] - firstNode[chain];
    return min(rejection, this.search(chain, treeCost, rejection + 2 * TOLERANCE, maxBranches, timing));
  }

  /**
   * Writes the best timing valued under `cutoff` into `best`, and returns its value, or else the cutoff. It goes depth
   * first on a stack of its own, since a chain can have thousands of nodes.
   */
  search(chain: number, treeCost: number, cutoff: number, maxBranches: number, best: Timing, cost?: ExactCost): number {
    const first = this.model.chains.firstNode[chain];
    const end = this.model.chains.firstNode[chain + 1];
    const { trial } = this;
    this.wasComplete = true;
    const stack = treeCost < cutoff - TOLERANCE ? [this.branches(first, treeCost, cutoff)] : [];
    while (stack.length > 0 && this.wasComplete) {
      const node = first + stack.length - 1;
      const branch = stack.at(-1)!.pop();
      if (!branch || branch.bound >= cutoff - TOLERANCE) stack.pop();
      else if (maxBranches-- <= 0) this.wasComplete = false;
      else {
        trial[node] = branch.shift;
        if (node + 1 < end) {
          stack.push(this.branches(node + 1, branch.bound, cutoff));
          continue;
        }
        const value = cost ? cost(trial) : branch.bound;
        if (value >= cutoff - TOLERANCE) continue;
        cutoff = value;
        copyChain(this.model, chain, trial, best);
      }
    }
    return cutoff;
  }

  /** A node's shifts, given those before it, with the most promising last. */
  private branches(node: number, bound: number, cutoff: number): Branch[] {
    const { subproblem } = this;
    const parent = this.model.nodes.parent[node];
    const parentShift = parent < 0 ? 0 : this.trial[parent];
    const least = subproblem.leastCost(node, parentShift);
    const last = subproblem.lastShift(node, parentShift);
    const nonTreeEdges = this.nonTreeEdgesTo.get(node) ?? [];
    const branches: Branch[] = [];
    for (let shift = subproblem.firstShift(node, parentShift); shift <= last; shift++) {
      let total = bound + subproblem.costAt(node, shift, parentShift) - least;
      for (const edge of nonTreeEdges) total += differenceCost(edge, shift - this.trial[edge.from]);
      if (total < cutoff) branches.push({ shift, bound: total });
    }
    return branches.sort((a, b) => b.bound - a.bound);
  }
}
