import type { Random } from "#libs/domain/index.ts";
import { chainCost } from "../model/costs.ts";
import { LoadDelta, loadsOf } from "../model/loads.ts";
import { copyChain, rejectChain, sameTiming } from "../model/timing.ts";
import { REJECTED, type Timing } from "../model/types.ts";
import { ChainBranchAndBound } from "../relaxation/chain-branch-and-bound.ts";
import { interpolate, PhaseProgress } from "../relaxation/phase-progress.ts";
import type { TimeBudget } from "../time-budget.ts";
import type { Linearised } from "./linearised.ts";
import { RowLoads } from "./row-loads.ts";
import type { RowPool } from "./row-pool.ts";
import { worstWindows } from "./rows.ts";

/** In a pass, the share by which a broken row's weight rises, and at first and at last that by which the others' fall. */
const RISE = 0.15;
const FIRST_FALL = 0.04;
const LAST_FALL = 0.002;
const FIRST_WEIGHT = 10;
/** The most that is added at random to the cost of a shift, so that ties fall differently each time. */
const NOISE = 2;
const NOISE_COUNT = 4096;
/** Every window is checked in each of the first passes, and then at intervals. */
const FIRST_CHECKS = 20;
const PASSES_PER_CHECK = 50;
const MAX_CLOSING_PASSES = 400;
const MAX_CYCLE_BRANCHES = 30;

/**
 * Local search with row weighting. Limits may be broken at a cost, which rises while a row stays broken and falls while
 * it does not. A large aircraft can thus take a place first, and push out the small ones afterwards.
 */
export class PenaltySearch {
  private readonly loads: RowLoads;
  private readonly branchAndBound: ChainBranchAndBound;
  private readonly trial: Timing;
  private readonly noise: Float64Array;
  private readonly written = new Set<number>();
  /** The timing at the last check, and its load in every window. */
  private readonly checked: Timing;
  private readonly windowLoad: Float64Array;
  private readonly delta: LoadDelta;
  private passes = 0;

  constructor(
    private readonly linearised: Linearised,
    private readonly pool: RowPool,
    start: Timing,
    private readonly random: Random,
  ) {
    const { model } = linearised;
    this.branchAndBound = new ChainBranchAndBound(model);
    const maxShifts = this.branchAndBound.subproblem.costs.length;
    this.loads = new RowLoads(start.slice(), maxShifts);
    [this.trial, this.checked] = [start.slice(), start.slice()];
    this.noise = Float64Array.from({ length: NOISE_COUNT }, () => NOISE * random());
    this.windowLoad = loadsOf(model, start);
    this.delta = new LoadDelta(model);
  }

  /** Goes on from where it was, with weights that fall ever more slowly, and then not at all until no row is broken. */
  async cycle(passes: number, budget: TimeBudget): Promise<Timing> {
    const progress = new PhaseProgress(passes, budget.slice(0.8));
    while (progress.advance() && !this.pool.isFull) {
      if (this.passes < FIRST_CHECKS || this.passes % PASSES_PER_CHECK === 0) this.addBrokenWindows();
      this.pass(interpolate(FIRST_FALL, LAST_FALL, progress.fraction));
      await budget.clock.yieldToEventLoop();
    }
    for (let left = MAX_CLOSING_PASSES; left > 0 && !budget.isExpired() && !this.pool.isFull; left--) {
      if (this.pass(0) === 0 && this.addBrokenWindows() === 0) break;
      await budget.clock.yieldToEventLoop();
    }
    return this.loads.timing.slice();
  }

  /** Returns how many rows are broken after it. */
  private pass(fall: number): number {
    const { count, firstNode, hasTiming } = this.linearised.model.chains;
    for (let chain = 0; chain < count; chain++) {
      const first = firstNode[chain];
      const end = firstNode[chain + 1];
      if (!hasTiming[chain] || this.move(chain, first, end) || this.loads.timing[first] === REJECTED) continue;
      // The subproblem misses that two nodes of the chain share a row. With only one of them free, it is exact.
      const node = first + Math.floor(this.random() * (end - first));
      if (end - first > 1) this.move(chain, node, node + 1);
    }
    this.passes++;
    return this.loads.reweigh(RISE, fall);
  }

  private costOf(chain: number, timing: Timing): number {
    const { model, conflictPrices } = this.linearised;
    return chainCost(model, chain, timing) + conflictPrices.ofChain(chain, timing);
  }

  /** Gives the nodes from `first` up to `end` their best shifts. False if those proved worse than they had looked. */
  private move(chain: number, first: number, end: number): boolean {
    const { loads, trial } = this;
    const own = this.costOf(chain, loads.timing);
    if (own === 0 && !loads.isInBrokenRow(first, end)) return true;
    const before = own - loads.addLoads(first, end, -1);
    // A departure gives a stand back, so `before` can be below `own`. The ranges must still hold the present timing.
    this.findCheapest(chain, first, end, Math.max(before, own) + NOISE);
    if (sameTiming(this.linearised.model, chain, trial, loads.timing)) {
      loads.addLoads(first, end, 1);
      return true;
    }
    this.swapWithTrial(first, end);
    if (this.costOf(chain, loads.timing) + loads.addLoads(first, end, 1) <= before + NOISE * (end - first)) return true;
    loads.addLoads(first, end, -1);
    this.swapWithTrial(first, end);
    loads.addLoads(first, end, 1);
    return false;
  }

  private findCheapest(chain: number, first: number, end: number, cutoff: number): void {
    const { loads, trial, noise, branchAndBound } = this;
    const { model, conflictPrices } = this.linearised;
    const { firstNode, firstNonTreeEdge, rejectionCost } = model.chains;
    const { subproblem } = branchAndBound;
    const { costs, row, from, to } = subproblem;
    const nodeCount = firstNode[chain + 1] - firstNode[chain];
    subproblem.restrictByCost(chain, cutoff);
    for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) {
      const isFree = node >= first && node < end;
      if (!isFree) from[node] = to[node] = loads.timing[node];
      conflictPrices.fill(subproblem, node);
      if (!isFree) continue;
      loads.addPenalties(subproblem, node);
      for (let shift = from[node], at = Math.floor(this.random() * NOISE_COUNT); shift <= to[node]; shift++) {
        costs[row[node] + shift] += noise[at++ % NOISE_COUNT];
      }
    }
    let cost = subproblem.solveFilled(chain);
    copyChain(model, chain, loads.timing, trial);
    if (firstNonTreeEdge[chain] < firstNonTreeEdge[chain + 1]) {
      cost = branchAndBound.search(chain, cost, cutoff + NOISE * nodeCount, nodeCount + MAX_CYCLE_BRANCHES, trial);
    } else if (cost < Infinity) subproblem.readCheapest(chain, trial);
    if (end - first === nodeCount && rejectionCost[chain] < cost) rejectChain(model, chain, trial);
  }

  private swapWithTrial(first: number, end: number): void {
    const { loads, trial } = this;
    for (let node = first; node < end; node++) {
      const shift = loads.timing[node];
      if (trial[node] !== shift) loads.setShift(node, trial[node]);
      trial[node] = shift;
    }
  }

  /** Returns how many rows it added. */
  private addBrokenWindows(): number {
    const { checked, windowLoad, delta, written, loads } = this;
    const { model } = this.linearised;
    const { limit } = model.windows;
    for (let chain = 0; chain < model.chains.count; chain++) {
      delta.compute(chain, checked, loads.timing);
      for (let place = 0; place < delta.size; place++) windowLoad[delta.windows[place]] += delta.changes[place];
    }
    checked.set(loads.timing);
    const broken = worstWindows(model, (window) =>
      windowLoad[window] > limit[window] && !written.has(window) ? windowLoad[window] - limit[window] : 0,
    );
    for (const window of broken) written.add(window);
    loads.addRows(
      broken.map((window) => this.pool.rowOf(window)),
      FIRST_WEIGHT,
    );
    return broken.length;
  }
}
