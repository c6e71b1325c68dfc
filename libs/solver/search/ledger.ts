import { allRejected, chainCost, copyChain, totalCost } from "../model/costs.ts";
import type { Model, Timing } from "../model/types.ts";
import { Market } from "../market/market.ts";
import { largest } from "../market/prices.ts";

const { max } = Math;
const OVER_LIMIT = Infinity;
/** So steep that prices are the true slopes, and a full window costs more than anything else. */
const RIGID = 2 ** 27;

/** An allocation with its exact loads and conflicts. Its cell prices are the true cost of one more movement. */
export class Ledger {
  readonly market: Market;
  readonly timing: Timing;
  readonly conflicts: Float64Array;
  private readonly nowhere: Timing;
  private readonly trial: Float64Array;

  /** `weights` mix the scenarios in the cell prices; a mix never exceeds the worst of them. */
  constructor(
    readonly model: Model,
    readonly tau: number,
    weights: Float64Array,
    start: Timing,
  ) {
    this.market = new Market(model, tau, { windows: new Float64Array(model.windows.count), scenarios: weights }, 0.5);
    this.market.stiffness.fill(RIGID);
    this.market.addAll(start);
    this.market.repriceAll();
    this.timing = start.slice();
    this.conflicts = this.market.measure().conflicts;
    this.nowhere = allRejected(model);
    this.trial = this.conflicts.slice();
  }

  get objective(): number {
    return totalCost(this.model, this.timing) + this.tau * largest(this.conflicts);
  }

  /** Tau times the conflicts of the weighted mix of scenarios. */
  get mixedConflictCost(): number {
    let mixed = 0;
    for (let index = 0; index < this.conflicts.length; index++)
      mixed += this.market.weights[index] * this.conflicts[index];
    return this.tau * mixed;
  }

  set(chain: number, timing: Timing): void {
    this.market.footprint.trace(chain, this.timing, timing);
    this.addConflicts(this.conflicts);
    this.market.move(1);
    copyChain(this.model, chain, timing, this.timing);
  }

  lift(chain: number): void {
    this.set(chain, this.nowhere);
  }

  /** The chain's cost and the whole allocation's cost of conflicts if it took this timing; Infinity if it cannot. */
  valueOf(chain: number, timing: Timing): number {
    const { footprint, load } = this.market;
    footprint.trace(chain, this.timing, timing);
    this.market.work += footprint.size;
    for (let place = 0; place < footprint.size; place++) {
      const window = footprint.windows[place];
      const change = footprint.changes[place];
      if (change > 0 && load[window] + change > this.model.windows.limit[window]) return OVER_LIMIT;
    }
    this.trial.set(this.conflicts);
    this.addConflicts(this.trial);
    return chainCost(this.model, chain, timing) + this.tau * largest(this.trial);
  }

  /** The movements over the limit in the windows that a chain uses. */
  overloadOf(chain: number): number {
    const { footprint, load } = this.market;
    footprint.trace(chain, this.nowhere, this.timing);
    let overload = 0;
    for (let place = 0; place < footprint.size; place++) {
      const window = footprint.windows[place];
      overload += max(0, load[window] - this.model.windows.limit[window]);
    }
    return overload;
  }

  private addConflicts(conflicts: Float64Array): void {
    const { footprint, load } = this.market;
    const { limit, firstCut, cutScenario, cutMultiplicity } = this.model.levels;
    for (let place = 0; place < footprint.size; place++) {
      const before = load[footprint.windows[place]];
      const after = before + footprint.changes[place];
      let level = this.model.windows.firstLevel[footprint.windows[place]];
      for (; firstCut[level] < firstCut[level + 1] && limit[level] < max(before, after); level++) {
        const change = max(0, after - limit[level]) - max(0, before - limit[level]);
        for (let cut = firstCut[level]; cut < firstCut[level + 1]; cut++) {
          conflicts[cutScenario[cut]] += change * cutMultiplicity[cut];
        }
      }
    }
  }
}
