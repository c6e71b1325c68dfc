import { addExcess, countConflicts, slopesAt } from "../model/conflicts.ts";
import { LoadDelta, sumWindows } from "../model/loads.ts";
import type { Model } from "../model/types.ts";
import { Prices, type Multipliers } from "./multipliers.ts";

/** A window is active from this many movements short of having a price. */
const ACTIVE_MARGIN = 0.05;
/** The refreshes for which a window stays active once that no longer holds. */
const ACTIVE_REFRESHES = 3;
const LOAD_TOLERANCE = 0.05;
const LONG_STREAK = 5;
const PENALTY_GROWTH = 1.25;
const PENALTY_DECAY = 0.9;
const MAX_PENALTY_SCALE = 1e6;

/**
 * The windows' terms of the augmented Lagrangian. A window's price is the derivative of its term:
 * `multiplier + penalty * (load - limit)` around a breakpoint, clamped to the true slopes on either side.
 * Most windows are far from having a price, so between refreshes only an active set is kept up to date.
 */
export class AugmentedLagrangian {
  /** The quadratic penalty's coefficient, for each window of the period that a merged one stands for. */
  penalty = 1;
  private readonly load: Float64Array;
  readonly multiplier: Float64Array;
  readonly prices: Prices;
  readonly scenarioWeights: Float64Array;
  readonly delta: LoadDelta;
  private readonly slopes: Float64Array;
  private readonly firstBreakpoint: Int32Array;
  private readonly breakpointLimit: Int32Array;
  /** What `penalty` is multiplied by: a window's own scale, or more while it stays over-full. */
  private readonly penaltyScale: Float32Array;
  private readonly lastMultiplier: Float64Array;
  /** The passes in a row in which a multiplier has risen, or fallen if negative. */
  private readonly streak: Int16Array;
  private readonly refreshesLeft: Uint8Array;
  /** The start of a buffer with room for every window. */
  private active: Int32Array;
  /** By breakpoint, the movements above it in the inactive windows. */
  private readonly inactiveExcess: Float64Array;

  constructor(
    private readonly model: Model,
    private readonly tau: number,
    multipliers: Multipliers,
  ) {
    const { windows, breakpoints } = model;
    this.load = new Float64Array(windows.count);
    this.multiplier = multipliers.windows.slice();
    this.prices = new Prices(model);
    this.scenarioWeights = multipliers.scenarios.slice();
    this.delta = new LoadDelta(model);
    this.slopes = new Float64Array(breakpoints.count);
    this.firstBreakpoint = windows.firstBreakpoint;
    this.breakpointLimit = breakpoints.limit;
    this.penaltyScale = windows.penaltyScale.slice();
    this.lastMultiplier = multipliers.windows.slice();
    this.streak = new Int16Array(windows.count);
    this.refreshesLeft = new Uint8Array(windows.count);
    this.active = new Int32Array(windows.count).subarray(0, 0);
    this.inactiveExcess = new Float64Array(breakpoints.count);
  }

  /** Recounts every window from the cells' loads, and chooses the active ones. */
  refreshActiveSet(cellLoad: Float64Array): void {
    const { model, load, multiplier, refreshesLeft, breakpointLimit, slopes, inactiveExcess } = this;
    const { meanUnits } = model.windows;
    const price = this.prices.window;
    sumWindows(model, cellLoad, load);
    slopesAt(this.model, this.tau, this.scenarioWeights, slopes);
    inactiveExcess.fill(0);
    const active = new Int32Array(this.active.buffer);
    let count = 0;
    for (let window = 0; window < load.length; window++) {
      let point = this.firstBreakpoint[window];
      while (slopes[point] === 0) point++;
      const isNear =
        load[window] + ACTIVE_MARGIN * meanUnits[window] > breakpointLimit[point] ||
        multiplier[window] > 0 ||
        price[window] > 0;
      if (isNear) refreshesLeft[window] = ACTIVE_REFRESHES;
      else if (refreshesLeft[window] > 0) refreshesLeft[window]--;
      if (refreshesLeft[window] > 0) active[count++] = window;
      else addExcess(model, window, load[window], inactiveExcess);
    }
    this.active = active.subarray(0, count);
    this.delta.restrictTo(refreshesLeft);
  }

  /** How much more the move in `delta` would cost after a share of it had been made. */
  priceRise(share: number): number {
    const { windows, changes, size } = this.delta;
    const { load } = this;
    const price = this.prices.window;
    let rise = 0;
    for (let place = 0; place < size; place++) {
      const window = windows[place];
      rise += changes[place] * (this.priceAt(window, load[window] + share * changes[place]) - price[window]);
    }
    return rise;
  }

  /** Makes a share of the move in `delta`. */
  move(share: number): void {
    const { windows, changes, size } = this.delta;
    for (let place = 0; place < size; place++) {
      const window = windows[place];
      this.load[window] += share * changes[place];
      this.prices.set(window, this.priceAt(window, this.load[window]));
    }
  }

  /** Brings prices in line with changed multipliers, penalties or weights. */
  repriceAll(): void {
    const { active, load, prices } = this;
    slopesAt(this.model, this.tau, this.scenarioWeights, this.slopes);
    for (let place = 0; place < active.length; place++) {
      prices.set(active[place], this.priceAt(active[place], load[active[place]]));
    }
  }

  /**
   * The dual update: moves each multiplier a `step` of the way to its window's price. Returns each scenario's
   * conflicts at the projected loads, which count a load in a breakpoint's penalised range as at that breakpoint.
   */
  updateMultipliers(step: number): Float64Array {
    const { multiplier, load, active } = this;
    const { meanUnits } = this.model.windows;
    const excess = this.inactiveExcess.slice();
    for (let place = 0; place < active.length; place++) {
      const window = active[place];
      const change = this.prices.window[window] - multiplier[window];
      const projectedLoad = load[window] - change / (this.penalty * this.penaltyScale[window]);
      multiplier[window] += step * change;
      if (multiplier[window] * meanUnits[window] < 1e-4) multiplier[window] = 0;
      addExcess(this.model, window, projectedLoad, excess);
    }
    return countConflicts(this.model, excess);
  }

  /** Raises the penalty of each over-full window by a share `rise`, and lowers the others' by a share `fall`. */
  penaliseOverloads(rise: number, fall: number): void {
    const { penaltyScale, load, active } = this;
    const { limit, meanUnits, penaltyScale: least } = this.model.windows;
    for (let place = 0; place < active.length; place++) {
      const window = active[place];
      if (load[window] > limit[window] + LOAD_TOLERANCE * meanUnits[window]) penaltyScale[window] *= 1 + rise;
      else penaltyScale[window] = Math.max(least[window], penaltyScale[window] * (1 - fall));
    }
  }

  /** Raises the penalty where a multiplier keeps moving one way, so that a distant value is reached in time. */
  adaptPenalties(): void {
    const { penaltyScale, multiplier, active, lastMultiplier, streak } = this;
    const { meanUnits, penaltyScale: least } = this.model.windows;
    for (let place = 0; place < active.length; place++) {
      const window = active[place];
      const units = (multiplier[window] - lastMultiplier[window]) / (this.penalty * penaltyScale[window]);
      const direction = Math.abs(units) > LOAD_TOLERANCE * meanUnits[window] ? Math.sign(units) : 0;
      streak[window] = direction * streak[window] > 0 ? streak[window] + direction : direction;
      lastMultiplier[window] = multiplier[window];
      const factor = Math.abs(streak[window]) >= LONG_STREAK ? PENALTY_GROWTH : PENALTY_DECAY;
      penaltyScale[window] = Math.min(MAX_PENALTY_SCALE, Math.max(least[window], penaltyScale[window] * factor));
    }
  }

  private priceAt(window: number, load: number): number {
    const multiplier = this.multiplier[window];
    const penalty = this.penalty * this.penaltyScale[window];
    let below = 0;
    for (let point = this.firstBreakpoint[window]; ; point++) {
      const penalised = multiplier + penalty * (load - this.breakpointLimit[point]);
      if (penalised <= below) return below;
      below = this.slopes[point];
      if (penalised <= below) return penalised;
    }
  }
}
