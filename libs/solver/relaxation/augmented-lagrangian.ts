import { addExcess, countConflicts, slopesAt } from "../model/conflicts.ts";
import type { Model } from "../model/types.ts";
import { ActiveDelta } from "./active-delta.ts";
import { ActivePrices } from "./active-prices.ts";
import type { ChainSubproblem } from "./chain-subproblem.ts";
import type { FractionalSolution } from "./fractional-solution.ts";
import type { Multipliers } from "./multipliers.ts";
import { WindowList } from "./window-list.ts";
import type { WindowPool } from "./window-pool.ts";
import { WindowSelection } from "./window-selection.ts";

const LOAD_TOLERANCE = 0.05;
const LONG_STREAK = 5;
const PENALTY_GROWTH = 1.25;
const PENALTY_DECAY = 0.9;
const MAX_PENALTY_SCALE = 1e6;

/** The active windows' state, by place. */
class Places {
  readonly multiplier: Float64Array;
  readonly load: Float64Array;
  /** What the penalty is multiplied by: a window's own scale, or more while it stays over-full. */
  readonly scale: Float32Array;
  readonly leastScale: Float32Array;
  readonly meanUnits: Float32Array;
  readonly limit: Int32Array;
  /** The first breakpoint that has a slope. */
  readonly firstBreakpoint: Int32Array;
  /** How far the last dual update found the load from its breakpoint. */
  readonly residual: Float32Array;
  /** The passes in a row in which a multiplier has risen, or fallen if negative. */
  readonly streak: Int16Array;

  constructor(readonly entry: Int32Array) {
    const count = entry.length;
    this.multiplier = new Float64Array(count);
    this.load = new Float64Array(count);
    this.scale = new Float32Array(count);
    this.leastScale = new Float32Array(count);
    this.meanUnits = new Float32Array(count);
    this.limit = new Int32Array(count);
    this.firstBreakpoint = new Int32Array(count);
    this.residual = new Float32Array(count);
    this.streak = new Int16Array(count);
  }
}

/**
 * The windows' terms of the augmented Lagrangian. A window's price is the derivative of its term:
 * `multiplier + penalty * (load - limit)` around a breakpoint, clamped to the true slopes on either side.
 * Few windows are near a breakpoint that matters, so between refreshes only those are kept up to date.
 */
export class AugmentedLagrangian {
  /** The quadratic penalty's coefficient, for each window of the period that a merged one stands for. */
  penalty = 1;
  /** Whether a window stays active once it is. */
  keepsWindows = false;
  readonly active: WindowList;
  readonly steady: WindowList;
  readonly prices: ActivePrices;
  readonly delta: ActiveDelta;
  readonly scenarioWeights: Float64Array;
  places = new Places(new Int32Array(0));
  /** By entry of the pool, as of the last refresh. */
  private readonly savedScale: Float32Array;
  private readonly savedStreak: Int16Array;
  private readonly selection: WindowSelection;
  private readonly slopes: Float64Array;
  private readonly breakpointLimit: Int32Array;
  /** By breakpoint, the movements above it in the inactive windows. Null until it is asked for. */
  private inactiveExcess: Float64Array | null = null;

  constructor(
    private readonly model: Model,
    private readonly tau: number,
    multipliers: Multipliers,
    private readonly pool: WindowPool,
    subproblem: ChainSubproblem,
  ) {
    this.active = new WindowList(model, pool.dates);
    this.steady = new WindowList(model, pool.dates);
    this.prices = new ActivePrices(model, this.active, this.steady, subproblem, pool.outsidePrice);
    this.delta = new ActiveDelta(model, this.active);
    this.selection = new WindowSelection(model, pool, multipliers.windows);
    this.scenarioWeights = multipliers.scenarios.slice();
    this.slopes = pool.slopes ?? slopesAt(model, tau, this.scenarioWeights);
    this.breakpointLimit = model.breakpoints.limit;
    this.savedScale = new Float32Array(pool.window.length);
    this.savedStreak = new Int16Array(pool.window.length);
  }

  /** Recounts every window, and chooses the active ones. Their prices are 0 until `repriceAll`. */
  refresh(fractional: FractionalSolution, hasNewWeights: boolean): void {
    const { selection, pool } = this;
    this.savePlaces();
    if (hasNewWeights) this.applyWeights();
    pool.countLoads(fractional, selection.load);
    const { active, steady } = selection.select(this.slopes);
    this.active.set(active, pool.window);
    this.steady.set(steady, pool.window);
    for (let place = 0; place < steady.length; place++) this.steady.price[place] = selection.multiplier[steady[place]];
    this.loadPlaces(active);
    this.delta.index();
    this.prices.clear();
    this.inactiveExcess = null;
  }

  /** For the active windows. The others follow at the next refresh. */
  applyWeights(): void {
    slopesAt(this.model, this.tau, this.scenarioWeights, this.slopes);
  }

  /** How fast the price of the move in `delta` can rise, for each unit of share, up to a share of `available`. */
  curvature(available: number): number {
    const { places, changes, size } = this.delta;
    const { load, scale, firstBreakpoint } = this.places;
    const { breakpointLimit } = this;
    const { price } = this.active;
    let sum = 0;
    for (let item = 0; item < size; item++) {
      const place = places[item];
      const change = changes[item];
      if (price[place] > 0 || load[place] + available * change > breakpointLimit[firstBreakpoint[place]]) {
        sum += change * change * scale[place];
      }
    }
    return sum * this.penalty;
  }

  /** Makes a share of the move in `delta`. */
  move(share: number): void {
    const { places, changes, size } = this.delta;
    const { load } = this.places;
    for (let item = 0; item < size; item++) {
      load[places[item]] += share * changes[item];
      this.reprice(places[item]);
    }
  }

  /** Brings prices in line with changed multipliers, penalties or weights. */
  repriceAll(): void {
    for (let place = 0; place < this.active.count; place++) this.reprice(place);
  }

  /** The dual update: moves each multiplier a `step` of the way to its window's price. */
  updateMultipliers(step: number): void {
    const { multiplier, residual, scale, meanUnits } = this.places;
    const { price } = this.active;
    for (let place = 0; place < multiplier.length; place++) {
      const change = price[place] - multiplier[place];
      residual[place] = change / (this.penalty * scale[place]);
      multiplier[place] += step * change;
      if (multiplier[place] * meanUnits[place] < 1e-4) multiplier[place] = 0;
    }
  }

  /** Each scenario's conflicts at the projected loads: one in a breakpoint's penalised range counts as at that breakpoint. */
  conflicts(): Float64Array {
    const { model, active } = this;
    const { load, residual } = this.places;
    const excess = (this.inactiveExcess ??= this.countInactiveExcess()).slice();
    for (let place = 0; place < active.runwayCount; place++) {
      addExcess(model, active.window[place], load[place] - residual[place], excess);
    }
    return countConflicts(model, excess);
  }

  /** Raises the penalty of each over-full window by a share `rise`, and lowers the others' by a share `fall`. */
  penaliseOverloads(rise: number, fall: number): void {
    const { scale, leastScale, load, limit, meanUnits } = this.places;
    for (let place = 0; place < load.length; place++) {
      if (load[place] > limit[place] + LOAD_TOLERANCE * meanUnits[place]) scale[place] *= 1 + rise;
      else if (scale[place] > leastScale[place]) scale[place] = Math.max(leastScale[place], scale[place] * (1 - fall));
    }
  }

  /** Raises the penalty where a multiplier keeps moving one way, so that a distant value is reached in time. */
  adaptPenalties(): void {
    const { scale, leastScale, residual, streak, meanUnits } = this.places;
    for (let place = 0; place < streak.length; place++) {
      const direction = Math.abs(residual[place]) > LOAD_TOLERANCE * meanUnits[place] ? Math.sign(residual[place]) : 0;
      streak[place] = direction * streak[place] > 0 ? streak[place] + direction : direction;
      const factor = Math.abs(streak[place]) >= LONG_STREAK ? PENALTY_GROWTH : PENALTY_DECAY;
      scale[place] = Math.min(MAX_PENALTY_SCALE, Math.max(leastScale[place], scale[place] * factor));
    }
  }

  private countInactiveExcess(): Float64Array {
    const { model, selection } = this;
    const { window } = this.pool;
    const excess = new Float64Array(model.breakpoints.count);
    for (let entry = 0; entry < window.length; entry++) {
      if (!selection.isActive(entry)) addExcess(model, window[entry], selection.load[entry], excess);
    }
    return excess;
  }

  private savePlaces(): void {
    const { entry, multiplier, scale, streak, load, firstBreakpoint } = this.places;
    for (let place = 0; place < entry.length; place++) {
      this.selection.multiplier[entry[place]] = multiplier[place];
      this.savedScale[entry[place]] = scale[place];
      this.savedStreak[entry[place]] = streak[place];
      let slope = 0;
      for (let point = firstBreakpoint[place]; slope < Infinity && load[place] > this.breakpointLimit[point]; point++) {
        slope = this.slopes[point];
      }
      if (this.keepsWindows || this.active.price[place] !== slope) this.selection.keep(entry[place]);
    }
  }

  private loadPlaces(entries: Int32Array): void {
    const { windows } = this.model;
    const places = (this.places = new Places(entries));
    for (let place = 0; place < entries.length; place++) {
      const entry = entries[place];
      const window = this.active.window[place];
      let point = windows.firstBreakpoint[window];
      while (this.slopes[point] === 0) point++;
      places.firstBreakpoint[place] = point;
      places.multiplier[place] = this.selection.multiplier[entry];
      places.load[place] = this.selection.load[entry];
      places.leastScale[place] = windows.penaltyScale[window];
      places.scale[place] = Math.max(this.savedScale[entry], windows.penaltyScale[window]);
      places.meanUnits[place] = windows.meanUnits[window];
      places.limit[place] = windows.limit[window];
      places.streak[place] = this.savedStreak[entry];
    }
  }

  private reprice(place: number): void {
    this.prices.set(place, this.priceAt(place, this.places.load[place]));
  }

  private priceAt(place: number, load: number): number {
    const { places } = this;
    const multiplier = places.multiplier[place];
    const penalty = this.penalty * places.scale[place];
    let below = 0;
    for (let point = places.firstBreakpoint[place]; ; point++) {
      const penalised = multiplier + penalty * (load - this.breakpointLimit[point]);
      if (penalised <= below) return below;
      below = this.slopes[point];
      if (penalised <= below) return penalised;
    }
  }
}
