import type { Model } from "../model/types.ts";
import { Footprint } from "../model/load-delta.ts";
import { sumWindows } from "../model/loads.ts";
import { addToCells, countConflicts, weighLevels, type Prices } from "./multipliers.ts";

const PAST_DECLARED_LIMIT = Infinity;
/** A window is watched from this many movements short of having a price. */
const WATCH_MARGIN = 0.05;
/** The reviews for which a window stays watched once that no longer holds. */
const WATCH_REVIEWS = 3;
const OVER_FULL = 0.05;
const LONG_STREAK = 5;
const HASTENING = 1.25;
const SLOWING = 0.9;
const MOST_FIRMNESS = 1e6;

/**
 * The windows' loads and prices, as an augmented Lagrangian. A window's true cost bends at each of its levels.
 * Around a level its price runs along a ramp instead: `anchor` at the level, and more for each movement above it.
 * Most windows are far from having a price, so between reviews only the watched ones are kept up to date.
 */
export class Market {
  /** The ramps' slope, for each window of the period that a folded one stands for. */
  stiffness = 1;
  private readonly load: Float64Array;
  readonly anchor: Float64Array;
  readonly cellPrice: Float64Array;
  readonly weights: Float64Array;
  readonly footprint: Footprint;
  /** The price at the load, which `cellPrice` sums over the windows of each cell. */
  private readonly price: Float64Array;
  private readonly slopes: Float64Array;
  private readonly firstLevel: Int32Array;
  private readonly levelLimit: Int32Array;
  /** What `stiffness` is multiplied by: a window's multiplicity, or more while it stays over-full. */
  private readonly firmness: Float32Array;
  private readonly lastAnchor: Float64Array;
  /** The sweeps in a row in which an anchor has risen, or fallen if negative. */
  private readonly streak: Int16Array;
  private readonly reviewsLeft: Uint8Array;
  private watched = new Int32Array(0);
  /** By level, the movements above it in the windows that are not watched. */
  private readonly idleExcess: Float64Array;

  constructor(
    private readonly model: Model,
    private readonly tau: number,
    prices: Prices,
  ) {
    const { windows, levels, grid } = model;
    this.load = new Float64Array(windows.count);
    this.anchor = prices.windows.slice();
    this.price = new Float64Array(windows.count);
    this.cellPrice = new Float64Array(grid.cellCount);
    this.weights = prices.scenarios.slice();
    this.footprint = new Footprint(model);
    this.slopes = new Float64Array(levels.count);
    this.firstLevel = windows.firstLevel;
    this.levelLimit = levels.limit;
    this.firmness = Float32Array.from(windows.multiplicity);
    this.lastAnchor = prices.windows.slice();
    this.streak = new Int16Array(windows.count);
    this.reviewsLeft = new Uint8Array(windows.count);
    this.idleExcess = new Float64Array(levels.count);
  }

  /** Recounts every window from the cells' loads, and chooses those to watch. */
  review(cellLoad: Float64Array): void {
    const { load, anchor, price, reviewsLeft, levelLimit, slopes, idleExcess } = this;
    sumWindows(this.model, cellLoad, load);
    weighLevels(this.model, this.tau, this.weights, slopes);
    idleExcess.fill(0);
    const watched = new Int32Array(load.length);
    let count = 0;
    for (let window = 0; window < load.length; window++) {
      let level = this.firstLevel[window];
      while (slopes[level] === 0) level++;
      const isNear = load[window] + WATCH_MARGIN > levelLimit[level] || anchor[window] > 0 || price[window] > 0;
      if (isNear) reviewsLeft[window] = WATCH_REVIEWS;
      else if (reviewsLeft[window] > 0) reviewsLeft[window]--;
      if (reviewsLeft[window] > 0) watched[count++] = window;
      else
        for (level = this.firstLevel[window]; load[window] > levelLimit[level]; level++) {
          idleExcess[level] += load[window] - levelLimit[level];
        }
    }
    this.watched = watched.subarray(0, count);
    this.footprint.watchOnly(reviewsLeft);
  }

  /** How much dearer the traced move would be after a share of it had been made. */
  priceRise(share: number): number {
    const { windows, changes, size } = this.footprint;
    const { load, price } = this;
    let rise = 0;
    for (let place = 0; place < size; place++) {
      const window = windows[place];
      rise += changes[place] * (this.priceAt(window, load[window] + share * changes[place]) - price[window]);
    }
    return rise;
  }

  /** Makes a share of the traced move. */
  move(share: number): void {
    const { windows, changes, size } = this.footprint;
    for (let place = 0; place < size; place++) {
      this.load[windows[place]] += share * changes[place];
      this.reprice(windows[place]);
    }
  }

  /** Brings prices in line with changed anchors, stiffness or weights. */
  repriceAll(): void {
    const { watched } = this;
    weighLevels(this.model, this.tau, this.weights, this.slopes);
    for (let place = 0; place < watched.length; place++) this.reprice(watched[place]);
  }

  /**
   * Moves each anchor a `step` of the way to the price at its load. Returns each scenario's conflicts, with a load
   * on a ramp counted as at its level: that is where the prices are taking it.
   */
  moveAnchors(step: number): Float64Array {
    const { anchor, load, levelLimit, slopes, watched } = this;
    const excess = this.idleExcess.slice();
    for (let place = 0; place < watched.length; place++) {
      const window = watched[place];
      const change = this.price[window] - anchor[window];
      const settledLoad = load[window] - change / (this.stiffness * this.firmness[window]);
      anchor[window] += step * change;
      if (anchor[window] < 1e-4) anchor[window] = 0;
      let level = this.firstLevel[window];
      for (; settledLoad > levelLimit[level] && slopes[level] !== PAST_DECLARED_LIMIT; level++) {
        excess[level] += settledLoad - levelLimit[level];
      }
    }
    return countConflicts(this.model, excess);
  }

  /** Steepens the ramps of over-full windows by a share `rise`, and lets the others fall back by a share `fall`. */
  firmUp(rise: number, fall: number): void {
    const { firmness, load, watched } = this;
    const { limit, multiplicity } = this.model.windows;
    for (let place = 0; place < watched.length; place++) {
      const window = watched[place];
      if (load[window] > limit[window] + OVER_FULL) firmness[window] *= 1 + rise;
      else firmness[window] = Math.max(multiplicity[window], firmness[window] * (1 - fall));
    }
  }

  /** Steepens the ramps of windows whose price keeps going one way, so that a distant price is reached in time. */
  hasten(): void {
    const { firmness, anchor, watched, lastAnchor, streak } = this;
    const { multiplicity } = this.model.windows;
    for (let place = 0; place < watched.length; place++) {
      const window = watched[place];
      const movements = (anchor[window] - lastAnchor[window]) / (this.stiffness * firmness[window]);
      const direction = Math.abs(movements) > OVER_FULL ? Math.sign(movements) : 0;
      streak[window] = direction * streak[window] > 0 ? streak[window] + direction : direction;
      lastAnchor[window] = anchor[window];
      const factor = Math.abs(streak[window]) >= LONG_STREAK ? HASTENING : SLOWING;
      firmness[window] = Math.min(MOST_FIRMNESS, Math.max(multiplicity[window], firmness[window] * factor));
    }
  }

  private priceAt(window: number, load: number): number {
    const anchor = this.anchor[window];
    const stiffness = this.stiffness * this.firmness[window];
    let below = 0;
    for (let level = this.firstLevel[window]; ; level++) {
      const onRamp = anchor + stiffness * (load - this.levelLimit[level]);
      if (onRamp <= below) return below;
      below = this.slopes[level];
      if (onRamp <= below) return onRamp;
    }
  }

  private reprice(window: number): void {
    const price = this.priceAt(window, this.load[window]);
    if (price === this.price[window]) return;
    addToCells(this.model, window, price - this.price[window], this.cellPrice);
    this.price[window] = price;
  }
}
