import { Footprint } from "../model/load-delta.ts";
import { loadsOf } from "../model/loads.ts";
import { addToCells, countConflicts, largest, weighLevels } from "../relaxation/multipliers.ts";
import { addDisplacement, displacements, unfairSteps } from "../relaxation/fairness-penalty.ts";
import { allRejected, chainCost, copyChain, totalCost } from "../model/costs.ts";
import type { Model, Timing } from "../model/types.ts";

const { max } = Math;
const OVER_LIMIT = Infinity;
/** The price of a full window: more than any timing that fits, yet small enough to take off again precisely. */
const FULL = 2 ** 26;

/** An allocation with its exact loads and conflicts. Its cell prices are the true cost of one more movement. */
export class Ledger {
  readonly timing: Timing;
  readonly conflicts: Float64Array;
  readonly cellPrice: Float64Array;
  /** The movements over declared limits, summed over the windows. */
  overload = 0;
  private readonly load: Float64Array;
  private readonly price: Float64Array;
  private readonly slopes: Float64Array;
  private readonly footprint: Footprint;
  private readonly nowhere: Timing;
  private readonly trial: Float64Array;
  private readonly displacement: Float64Array;

  /** `weights` mix the scenarios in the cell prices; a mix never exceeds the worst of them. */
  constructor(
    readonly model: Model,
    readonly tau: number,
    private readonly weights: Float64Array,
    start: Timing,
  ) {
    const { windows, levels, grid } = model;
    const load = (this.load = loadsOf(model, start));
    this.timing = start.slice();
    this.price = new Float64Array(windows.count);
    this.cellPrice = new Float64Array(grid.cellCount);
    this.slopes = new Float64Array(levels.count);
    this.footprint = new Footprint(model);
    this.nowhere = allRejected(model);
    weighLevels(model, tau, weights, this.slopes);
    const excess = new Float64Array(levels.count);
    for (let window = 0; window < windows.count; window++) {
      this.reprice(window);
      this.overload += max(0, load[window] - windows.limit[window]);
      for (let level = windows.firstLevel[window]; load[window] > levels.limit[level]; level++) {
        if (this.slopes[level] === Infinity) break;
        excess[level] += load[window] - levels.limit[level];
      }
    }
    this.conflicts = countConflicts(model, excess);
    this.trial = this.conflicts.slice();
    this.displacement = model.fairness ? displacements(model, model.fairness, start) : new Float64Array(0);
  }

  get objective(): number {
    return totalCost(this.model, this.timing) + this.tau * largest(this.conflicts);
  }

  /** Tau times the conflicts of the weighted mix of scenarios. */
  get mixedConflictCost(): number {
    let mixed = 0;
    for (let index = 0; index < this.conflicts.length; index++) mixed += this.weights[index] * this.conflicts[index];
    return this.tau * mixed;
  }

  set(chain: number, timing: Timing): void {
    const { footprint, load } = this;
    const { limit } = this.model.windows;
    footprint.trace(chain, this.timing, timing);
    this.addConflicts(this.conflicts);
    for (let place = 0; place < footprint.size; place++) {
      const window = footprint.windows[place];
      this.overload -= max(0, load[window] - limit[window]);
      load[window] += footprint.changes[place];
      this.overload += max(0, load[window] - limit[window]);
      this.reprice(window);
    }
    this.shiftDisplacement(chain, timing, this.displacement);
    copyChain(this.model, chain, timing, this.timing);
  }

  lift(chain: number): void {
    this.set(chain, this.nowhere);
  }

  /** The chain's cost and the whole allocation's cost of conflicts if it took this timing; Infinity if it cannot. */
  valueOf(chain: number, timing: Timing): number {
    const { footprint, load } = this;
    footprint.trace(chain, this.timing, timing);
    for (let place = 0; place < footprint.size; place++) {
      const window = footprint.windows[place];
      const change = footprint.changes[place];
      if (change > 0 && load[window] + change > this.model.windows.limit[window]) return OVER_LIMIT;
    }
    this.trial.set(this.conflicts);
    this.addConflicts(this.trial);
    return chainCost(this.model, chain, timing) + this.tau * largest(this.trial);
  }

  /** The steps of displacement beyond the airlines' fair shares, if the chain took this timing. */
  unfairnessWith(chain: number, timing: Timing): number {
    const { fairness } = this.model;
    return fairness ? unfairSteps(fairness, this.shiftDisplacement(chain, timing, this.displacement.slice())) : 0;
  }

  get unfairness(): number {
    return this.model.fairness ? unfairSteps(this.model.fairness, this.displacement) : 0;
  }

  /** The movements over the limit in the windows that a chain uses. */
  overloadOf(chain: number): number {
    const { footprint, load } = this;
    footprint.trace(chain, this.nowhere, this.timing);
    let overload = 0;
    for (let place = 0; place < footprint.size; place++) {
      const window = footprint.windows[place];
      overload += max(0, load[window] - this.model.windows.limit[window]);
    }
    return overload;
  }

  private shiftDisplacement(chain: number, timing: Timing, displacement: Float64Array): Float64Array {
    const { model } = this;
    if (!model.fairness) return displacement;
    addDisplacement(model, model.fairness, chain, this.timing, -1, displacement);
    addDisplacement(model, model.fairness, chain, timing, 1, displacement);
    return displacement;
  }

  private reprice(window: number): void {
    const { limit } = this.model.levels;
    let price = 0;
    for (
      let level = this.model.windows.firstLevel[window];
      price < FULL && limit[level] <= this.load[window];
      level++
    ) {
      price = Math.min(FULL, this.slopes[level]);
    }
    if (price === this.price[window]) return;
    addToCells(this.model, window, price - this.price[window], this.cellPrice);
    this.price[window] = price;
  }

  private addConflicts(conflicts: Float64Array): void {
    const { footprint, load } = this;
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
