import { addConflicts, addExcess, countConflicts, slopesAt, worstCase } from "../model/conflicts.ts";
import { chainCost } from "../model/costs.ts";
import { addDisplacement, displacements, unfairSteps } from "../model/fairness.ts";
import { LoadDelta, loadsOf, overloadAt } from "../model/loads.ts";
import { allRejected, copyChain } from "../model/timing.ts";
import type { Model, Timing } from "../model/types.ts";
import { dot } from "../model/vectors.ts";
import { Prices } from "../relaxation/multipliers.ts";

const { max } = Math;

/** A big M: more than any timing that fits, yet small enough to take off again precisely. */
export const FULL_WINDOW_PRICE = 2 ** 26;

/** An allocation with its exact loads and conflicts. Its prices are the true cost of one more movement. */
export class SolutionState {
  readonly timing: Timing;
  readonly conflicts: Float64Array;
  readonly prices: Prices;
  /** The typical movements over declared limits, summed over the windows. */
  overload = 0;
  readonly load: Float64Array;
  private readonly slopes: Float64Array;
  private readonly delta: LoadDelta;
  private readonly rejected: Timing;
  private readonly trial: Float64Array;
  private readonly displacement: Float64Array;

  /** The prices take the scenarios' mean by their weights, which never exceeds the worst of them. */
  constructor(
    private readonly model: Model,
    readonly tau: number,
    private readonly scenarioWeights: Float64Array,
    start: Timing,
  ) {
    const { windows, breakpoints } = model;
    const load = (this.load = loadsOf(model, start));
    this.timing = start.slice();
    this.prices = new Prices(model);
    this.slopes = slopesAt(model, tau, scenarioWeights);
    this.delta = new LoadDelta(model);
    this.rejected = allRejected(model);
    const excess = new Float64Array(breakpoints.count);
    for (let window = 0; window < windows.count; window++) {
      this.reprice(window);
      this.overload += this.overloadAt(window);
      addExcess(model, window, load[window], excess);
    }
    this.conflicts = countConflicts(model, excess);
    this.trial = this.conflicts.slice();
    this.displacement = displacements(model, start);
  }

  get objective(): number {
    let cost = 0;
    for (let chain = 0; chain < this.model.chains.count; chain++) cost += chainCost(this.model, chain, this.timing);
    return cost + this.tau * worstCase(this.conflicts);
  }

  /** Tau times the conflicts of the scenarios' weighted mean. */
  get weightedConflictCost(): number {
    return this.tau * dot(this.scenarioWeights, this.conflicts);
  }

  set(chain: number, timing: Timing): void {
    const { delta, load } = this;
    delta.compute(chain, this.timing, timing);
    this.addDeltaTo(this.conflicts);
    for (let place = 0; place < delta.size; place++) {
      const window = delta.windows[place];
      this.overload -= this.overloadAt(window);
      load[window] += delta.changes[place];
      this.overload += this.overloadAt(window);
      this.reprice(window);
    }
    this.shiftDisplacement(chain, timing, this.displacement);
    copyChain(this.model, chain, timing, this.timing);
  }

  remove(chain: number): void {
    this.set(chain, this.rejected);
  }

  /** The chain's cost and the whole allocation's cost of conflicts if it took this timing; Infinity if it cannot. */
  costWith(chain: number, timing: Timing): number {
    const { delta, load } = this;
    delta.compute(chain, this.timing, timing);
    for (let place = 0; place < delta.size; place++) {
      const window = delta.windows[place];
      const change = delta.changes[place];
      if (change > 0 && load[window] + change > this.model.windows.limit[window]) return Infinity;
    }
    this.trial.set(this.conflicts);
    this.addDeltaTo(this.trial);
    return chainCost(this.model, chain, timing) + this.tau * worstCase(this.trial);
  }

  /** The steps of displacement beyond the airlines' fair shares, if the chain took this timing. */
  unfairnessWith(chain: number, timing: Timing): number {
    if (!this.model.fairness) return 0;
    return unfairSteps(this.model, this.shiftDisplacement(chain, timing, this.displacement.slice()));
  }

  get unfairness(): number {
    return unfairSteps(this.model, this.displacement);
  }

  /** The movements over the limit in the windows that a chain uses. */
  overloadOf(chain: number): number {
    const { delta } = this;
    delta.compute(chain, this.rejected, this.timing);
    let overload = 0;
    for (let place = 0; place < delta.size; place++) overload += this.overloadAt(delta.windows[place]);
    return overload;
  }

  private overloadAt(window: number): number {
    return overloadAt(this.model, window, this.load[window]);
  }

  private shiftDisplacement(chain: number, timing: Timing, displacement: Float64Array): Float64Array {
    addDisplacement(this.model, chain, this.timing, -1, displacement);
    addDisplacement(this.model, chain, timing, 1, displacement);
    return displacement;
  }

  private reprice(window: number): void {
    const { limit } = this.model.breakpoints;
    let price = 0;
    let point = this.model.windows.firstBreakpoint[window];
    while (price < FULL_WINDOW_PRICE && limit[point] <= this.load[window]) {
      price = Math.min(FULL_WINDOW_PRICE, this.slopes[point++]);
    }
    this.prices.set(window, price);
  }

  private addDeltaTo(conflicts: Float64Array): void {
    const { delta, load } = this;
    const { windows, breakpoints } = this.model;
    const { limit, firstReduction } = breakpoints;
    for (let place = 0; place < delta.size; place++) {
      const before = load[delta.windows[place]];
      const after = before + delta.changes[place];
      let point = windows.firstBreakpoint[delta.windows[place]];
      for (; firstReduction[point] < firstReduction[point + 1] && limit[point] < max(before, after); point++) {
        addConflicts(breakpoints, point, max(0, after - limit[point]) - max(0, before - limit[point]), conflicts);
      }
    }
  }
}
