import { allRejected } from "../model/costs.ts";
import type { Model, Timing } from "../model/types.ts";
import { Footprint } from "./footprint.ts";
import { addToCells, countConflicts, weighLevels, type Prices } from "./prices.ts";

const PAST_DECLARED_LIMIT = Infinity;

/**
 * The windows' loads and prices, as an augmented Lagrangian. A window's true cost bends at each of its levels.
 * Around a level its price runs along a ramp instead: `anchor` at the level, and `stiffness` more per movement.
 */
export class Market {
  readonly load: Float64Array;
  readonly anchor: Float64Array;
  readonly stiffness: Float64Array;
  /** The price at `load + lookAhead`, which `cellPrice` sums over the windows of each cell. */
  readonly price: Float64Array;
  readonly cellPrice: Float64Array;
  readonly weights: Float64Array;
  readonly footprint: Footprint;
  /** Windows priced so far: a measure of effort that does not depend on the clock. */
  work = 0;
  private readonly slopes: Float64Array;
  private readonly firstLevel: Int32Array;
  private readonly levelLimit: Int32Array;

  /** `lookAhead` is 0 where chains move in fractions, and 0.5 where a whole movement is added at a time. */
  constructor(
    readonly model: Model,
    readonly tau: number,
    prices: Prices,
    private readonly lookAhead: number,
  ) {
    const { windows, levels, grid } = model;
    this.load = new Float64Array(windows.count);
    this.anchor = prices.windows.slice();
    this.stiffness = new Float64Array(windows.count);
    this.price = new Float64Array(windows.count);
    this.cellPrice = new Float64Array(grid.cellCount);
    this.weights = prices.scenarios.slice();
    this.footprint = new Footprint(model);
    this.slopes = new Float64Array(levels.count);
    this.firstLevel = windows.firstLevel;
    this.levelLimit = levels.limit;
  }

  priceAt(window: number, load: number): number {
    const anchor = this.anchor[window];
    const stiffness = this.stiffness[window];
    let below = 0;
    for (let level = this.firstLevel[window]; ; level++) {
      const onRamp = anchor + stiffness * (load - this.levelLimit[level]);
      if (onRamp <= below) return below;
      below = this.slopes[level];
      if (onRamp <= below) return onRamp;
    }
  }

  /** Adds a whole allocation to the loads. Prices follow at the next `repriceAll`. */
  addAll(timing: Timing, share = 1): void {
    const { footprint, load } = this;
    const nowhere = allRejected(this.model);
    for (let chain = 0; chain < this.model.chains.count; chain++) {
      footprint.trace(chain, nowhere, timing);
      for (let place = 0; place < footprint.size; place++)
        load[footprint.windows[place]] += share * footprint.changes[place];
    }
  }

  /** Applies a share of the traced footprint. */
  move(share: number): void {
    const { windows, changes, size } = this.footprint;
    for (let place = 0; place < size; place++) {
      this.load[windows[place]] += share * changes[place];
      this.reprice(windows[place]);
    }
    this.work += 2 * size;
  }

  /** Brings prices in line with changed anchors, stiffness or weights. */
  repriceAll(): void {
    weighLevels(this.model, this.tau, this.weights, this.slopes);
    for (let window = 0; window < this.load.length; window++) this.reprice(window);
    this.work += this.load.length;
  }

  /**
   * Moves each anchor a `step` of the way to the price at its load. Returns each scenario's conflicts, with a load
   * on a ramp counted as at its level: that is where the prices are taking it.
   */
  moveAnchors(step: number): Float64Array {
    const { anchor, load, stiffness, levelLimit, slopes } = this;
    const excess = new Float64Array(slopes.length);
    for (let window = 0; window < load.length; window++) {
      let level = this.firstLevel[window];
      if (anchor[window] === 0 && load[window] <= levelLimit[level]) continue;
      const change = this.priceAt(window, load[window]) - anchor[window];
      const settledLoad = load[window] - change / stiffness[window];
      anchor[window] += step * change;
      if (anchor[window] < 1e-9) anchor[window] = 0;
      for (; settledLoad > levelLimit[level] && slopes[level] !== PAST_DECLARED_LIMIT; level++) {
        excess[level] += settledLoad - levelLimit[level];
      }
    }
    this.work += load.length;
    return countConflicts(this.model, excess);
  }

  /** The movements over declared limits, and each scenario's conflicts, at the loads as they are. */
  measure(): { overload: number; conflicts: Float64Array } {
    const { load, levelLimit } = this;
    const { firstCut } = this.model.levels;
    const excess = new Float64Array(levelLimit.length);
    let overload = 0;
    for (let window = 0; window < load.length; window++) {
      for (let level = this.firstLevel[window]; load[window] > levelLimit[level]; level++) {
        excess[level] += load[window] - levelLimit[level];
        if (firstCut[level] < firstCut[level + 1]) continue;
        overload += load[window] - levelLimit[level];
        break;
      }
    }
    return { overload, conflicts: countConflicts(this.model, excess) };
  }

  private reprice(window: number): void {
    const price = this.priceAt(window, this.load[window] + this.lookAhead);
    if (price === this.price[window]) return;
    addToCells(this.model, window, price - this.price[window], this.cellPrice);
    this.price[window] = price;
  }
}
