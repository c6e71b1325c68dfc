import { worstCase } from "../model/conflicts.ts";
import { chainCost } from "../model/costs.ts";
import { allRejected, copyChain, rejectChain, sameTiming } from "../model/timing.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";
import { ChainBranchAndBound, type ExactCost } from "../relaxation/chain-branch-and-bound.ts";
import { FULL_WINDOW_PRICE, SolutionState } from "./solution-state.ts";

const { max, min } = Math;

/** Covers the rounding in cell prices that have held the price of a full window. */
const PRICE_TOLERANCE = 1e-4;
/** The shifts that a search through one chain's timings may try, beyond one for each node. */
const QUICK_BRANCHES = 6;
const WIDE_BRANCHES = 60;
const THOROUGH_BRANCHES = 3000;
/** In each pass of a repair, the share of its rejection cost that a chain may pay to make room. */
const REPAIR_COST_SHARES = [0.05, 0.15, 0.4, Infinity];

/** Makes an allocation feasible, and improves it one chain at a time by the true min-max objective. */
export class LocalSearch {
  readonly state: SolutionState;
  private readonly branchAndBound: ChainBranchAndBound;
  private readonly before: Timing;
  private readonly best: Timing;

  constructor(
    private readonly model: Model,
    tau: number,
    scenarioWeights: Float64Array,
    start: Timing,
  ) {
    this.state = new SolutionState(model, tau, scenarioWeights, start);
    this.branchAndBound = new ChainBranchAndBound(model);
    this.before = allRejected(model);
    this.best = allRejected(model);
  }

  /** Moves or rejects chains until no window is over-full. False if chains that must be kept are in the way. */
  repair(isExpired: () => boolean): boolean {
    const { state, model } = this;
    const { rejectionCost, repairCost } = model.chains;
    const overloads = rejectionCost.map((_, chain) => (state.overload > 0 ? state.overloadOf(chain) : 0));
    const overloaded = [...overloads.keys()].filter((chain) => overloads[chain] > 0);
    overloaded.sort((a, b) => repairCost[a] / overloads[a] - repairCost[b] / overloads[b] || a - b);
    for (const share of REPAIR_COST_SHARES) {
      for (const chain of overloaded) {
        const overload = state.overload > 0 ? state.overloadOf(chain) : 0;
        if (overload === 0) continue;
        const cost = min(repairCost[chain], 4 * repairCost[overloaded[0]] * overload);
        if (isExpired() && rejectionCost[chain] < Infinity) state.remove(chain);
        else if (share === Infinity && repairCost[chain] < rejectionCost[chain]) this.moveAnywhere(chain);
        else this.reinsert(chain, share < Infinity ? share * cost : Infinity, false);
      }
    }
    return state.overload === 0 && state.objective < Infinity;
  }

  /** A thorough search ends at a local optimum, unless `isExpired` cuts it short. */
  improve(isExpired: () => boolean, isThorough: boolean): void {
    const { model, state } = this;
    const { count, hasTiming } = model.chains;
    let visitsLeft = isThorough ? Infinity : 3 * count;
    for (let chain = 0, unmoved = 0; unmoved < count && visitsLeft-- > 0; chain = (chain + 1) % count) {
      if (chain % 32 === 0 && isExpired()) return;
      const hasCost = hasTiming[chain] === 1 && chainCost(model, chain, state.timing) > 0;
      unmoved = hasCost && this.reinsert(chain, 0, isThorough) ? 0 : unmoved + 1;
    }
  }

  /** For a chain whose rejection cost is no cutoff. One under the price of a full window keeps the search out of those. */
  private moveAnywhere(chain: number): void {
    this.reinsert(chain, FULL_WINDOW_PRICE / 2, false);
    if (this.state.overloadOf(chain) > 0) this.reinsert(chain, FULL_WINDOW_PRICE / 2, true);
  }

  /** Gives a chain its best timing, if that raises the objective by less than `maxIncrease`. */
  private reinsert(chain: number, maxIncrease: number, isThorough: boolean): boolean {
    const { model, state, before, best } = this;
    let cutoff = chainCost(model, chain, state.timing) + state.tau * worstCase(state.conflicts) + maxIncrease;
    // Only a repair may make an allocation less fair.
    const maxUnfairness = maxIncrease > 0 ? Infinity : state.unfairness;
    copyChain(model, chain, state.timing, before);
    copyChain(model, chain, state.timing, best);
    state.remove(chain);
    const conflictCost = state.tau * worstCase(state.conflicts);
    const rejectedCost = model.chains.rejectionCost[chain] + conflictCost;
    if (rejectedCost < cutoff - PRICE_TOLERANCE && state.unfairness <= maxUnfairness) {
      cutoff = rejectedCost + PRICE_TOLERANCE;
      rejectChain(model, chain, best);
    }
    // Prices count the scenarios' weighted mean, so values are measured from that mean without the chain.
    const baseline = state.weightedConflictCost - PRICE_TOLERANCE;
    const exactCost: ExactCost = (timing) =>
      state.unfairnessWith(chain, timing) > maxUnfairness ? Infinity : state.costWith(chain, timing) - baseline;
    const isRejected = before[model.chains.firstNode[chain]] === REJECTED;
    const avoidsRejection = isThorough ? isRejected : maxIncrease === Infinity;
    const maxBranches = avoidsRejection ? THOROUGH_BRANCHES : isThorough ? WIDE_BRANCHES : QUICK_BRANCHES;
    this.branchAndBound.subproblem.restrictByCost(chain, cutoff - conflictCost);
    const value = this.searchRanges(chain, cutoff - baseline, maxBranches, exactCost);
    if (isThorough && !isRejected && !this.branchAndBound.wasComplete)
      this.searchSmallerShifts(chain, value, exactCost);
    state.set(chain, best);
    return !sameTiming(model, chain, before, best);
  }

  /** For a chain with too many timings to try: those with no request moved further, and then each alone. */
  private searchSmallerShifts(chain: number, cutoff: number, exactCost: ExactCost): void {
    const { before } = this;
    const { subproblem } = this.branchAndBound;
    const { firstNode } = this.model.chains;
    const { earliest, latest } = this.model.nodes;
    const loosen = (node: number): void => {
      subproblem.from[node] = max(earliest[node], min(0, before[node]));
      subproblem.to[node] = min(latest[node], max(0, before[node]));
    };
    for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) loosen(node);
    let value = this.searchRanges(chain, cutoff, THOROUGH_BRANCHES, exactCost);
    if (this.branchAndBound.wasComplete) return;
    for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) {
      subproblem.restrictNear(chain, before, 0);
      loosen(node);
      value = this.searchRanges(chain, value, Infinity, exactCost);
    }
  }

  private searchRanges(chain: number, cutoff: number, maxBranches: number, exactCost: ExactCost): number {
    const { model, branchAndBound } = this;
    const nodeCount = model.chains.firstNode[chain + 1] - model.chains.firstNode[chain];
    const treeCost = branchAndBound.subproblem.solve(chain, this.state.prices.cell, this.state.load);
    return branchAndBound.search(chain, treeCost, cutoff, nodeCount + maxBranches, this.best, exactCost);
  }
}
