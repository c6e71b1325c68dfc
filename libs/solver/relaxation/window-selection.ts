import { STEPS_PER_DAY } from "#libs/domain/index.ts";
import type { Model } from "../model/types.ts";
import { hasManyDates, meanDateCount } from "./series-dates.ts";
import { runwayFamilyCount } from "./window-list.ts";
import type { WindowPool } from "./window-pool.ts";

/** A window becomes active this many movements from a scenario's limit, or from a limit beyond the runway. */
const MARGIN = 0.05;
/** A declared runway limit is let in once it is broken by this much. */
const ENTRY_EXCESS = 0.02;
/** The refreshes for which a window stays active once its load has left its breakpoints. */
const ACTIVE_REFRESHES = 4;
const SAME_LOAD = 1e-6;

/** A list of entries for each time of day. */
class ListsByTime {
  /** The first entry of each, or -1. */
  readonly first = new Int32Array(STEPS_PER_DAY).fill(-1);

  /** Lists that share `next` cannot hold the same entry. */
  constructor(private readonly next: Int32Array) {}

  add(time: number, entry: number): void {
    this.next[entry] = this.first[time];
    this.first[time] = entry;
  }
}

/** Entries of the pool, in the order of a `WindowList`. */
interface Selected {
  readonly active: Int32Array;
  /** Well above a scenario's limit, so that a small change of load leaves their price as it is. */
  readonly steady: Int32Array;
}

/**
 * Chooses the active windows. A series has one time on all of its dates, so the few fullest dates of a time of day
 * keep the others within their limits too. Those are let in a few at a time, and stay while they have a price.
 */
export class WindowSelection {
  /** By entry, like all that follow. The multiplier of a window that is not active is its slope. */
  readonly multiplier: Float64Array;
  readonly load: Float64Array;
  private readonly refreshesLeft: Uint8Array;
  /** The priced breakpoints that its load was above when it was last counted. */
  private readonly passed: Uint8Array;
  private readonly next: Int32Array;
  private readonly staying: ListsByTime;
  private readonly waiting: ListsByTime;
  private readonly sloping: ListsByTime;
  private readonly active: number[] = [];
  private readonly steady: number[] = [];
  private readonly entriesPerTime: number;
  /** If not, a declared limit is active as soon as it is nearly full. */
  private readonly isLazy: boolean;

  constructor(
    private readonly model: Model,
    private readonly pool: WindowPool,
    multipliers: Float64Array,
  ) {
    const count = pool.window.length;
    this.multiplier = multipliers.slice();
    this.load = new Float64Array(count);
    this.refreshesLeft = new Uint8Array(count);
    this.passed = new Uint8Array(count);
    this.next = new Int32Array(count);
    [this.staying, this.waiting, this.sloping] = [0, 1, 2].map(() => new ListsByTime(this.next));
    const meanDates = meanDateCount(model);
    this.isLazy = hasManyDates(model);
    // The shorter the series, the less one date says about another.
    this.entriesPerTime = Math.max(1, Math.round(model.grid.horizon / STEPS_PER_DAY / meanDates));
    for (let entry = 0; entry < count; entry++) if (multipliers[entry] > 0) this.refreshesLeft[entry] = 2;
  }

  /** Keeps a window active for the next refreshes. */
  keep(entry: number): void {
    this.refreshesLeft[entry] = ACTIVE_REFRESHES + 1;
  }

  isActive(entry: number): boolean {
    return this.refreshesLeft[entry] > 0;
  }

  /** After `load` has been counted. */
  select(slopes: Float64Array): Selected {
    const { model, active, steady, load, refreshesLeft } = this;
    const { window } = this.pool;
    const { horizon, windowFrom } = model.grid;
    const { limit, meanUnits } = model.windows;
    active.length = steady.length = 0;
    let entry = 0;
    for (let family = 0, count = runwayFamilyCount(model); family < count; family++) {
      const first = entry;
      entry = this.sortByTime(first, windowFrom[family * (horizon + 1) + horizon], slopes);
      if (entry > first) for (let time = 0; time < STEPS_PER_DAY; time++) this.selectAt(time);
    }
    for (; entry < window.length; entry++) {
      if (load[entry] + MARGIN * meanUnits[window[entry]] > limit[window[entry]]) this.keep(entry);
      if (refreshesLeft[entry] > 0 && --refreshesLeft[entry] > 0) active.push(entry);
      else this.multiplier[entry] = 0;
    }
    return { active: new Int32Array(active), steady: new Int32Array(steady) };
  }

  /** Puts a runway family's entries into the lists, and returns the entry after its last. */
  private sortByTime(first: number, endWindow: number, slopes: Float64Array): number {
    const { load, refreshesLeft, passed, multiplier } = this;
    const { window: windowOf } = this.pool;
    const { firstBreakpoint, startStep } = this.model.windows;
    const { limit } = this.model.breakpoints;
    let entry = first;
    for (; entry < windowOf.length && windowOf[entry] < endWindow; entry++) {
      const window = windowOf[entry];
      const own = load[entry];
      let point = firstBreakpoint[window];
      const wasActive = refreshesLeft[entry] > 0;
      if (wasActive) refreshesLeft[entry]--;
      else if (passed[entry] === 0 && own + MARGIN <= limit[point]) continue;
      let slope = 0;
      let above = 0;
      let isNear = false;
      for (; slopes[point] < Infinity && own + MARGIN > limit[point]; point++) {
        if (slopes[point] === slope) continue;
        isNear ||= own - MARGIN < limit[point];
        slope = slopes[point];
        above++;
      }
      if (!this.isLazy) isNear ||= own + MARGIN > limit[point];
      const hasCrossed = !wasActive && above !== passed[entry] && multiplier[entry] !== slope;
      if (isNear || hasCrossed) refreshesLeft[entry] = ACTIVE_REFRESHES;
      passed[entry] = above;
      if (refreshesLeft[entry] > 0) {
        this.staying.add(startStep[window] % STEPS_PER_DAY, entry);
        continue;
      }
      multiplier[entry] = slope;
      if (own - ENTRY_EXCESS > limit[point] && slopes[point] === Infinity) {
        this.waiting.add(startStep[window] % STEPS_PER_DAY, entry);
      } else if (slope > 0) this.sloping.add(startStep[window] % STEPS_PER_DAY, entry);
    }
    return entry;
  }

  private selectAt(time: number): void {
    const { staying, waiting, sloping, next, active, steady } = this;
    const first = active.length;
    for (let entry = staying.first[time]; entry >= 0; entry = next[entry]) active.push(entry);
    if (waiting.first[time] >= 0) this.letIn(waiting.first[time], first);
    for (let entry = waiting.first[time]; entry >= 0; entry = next[entry]) {
      if (this.multiplier[entry] > 0 && !this.isActive(entry)) steady.push(entry);
    }
    for (let entry = sloping.first[time]; entry >= 0; entry = next[entry]) steady.push(entry);
    staying.first[time] = waiting.first[time] = sloping.first[time] = -1;
  }

  private excess(entry: number): number {
    return this.load[entry] - this.model.windows.limit[this.pool.window[entry]];
  }

  /** Adds the fullest of a time's waiting windows to its active ones, but none that is just as full as one of those. */
  private letIn(firstWaiting: number, firstActive: number): void {
    const { active, next } = this;
    for (let entries = 0, below = Infinity; entries < this.entriesPerTime;) {
      let fullest = -1;
      let most = 0;
      for (let entry = firstWaiting; entry >= 0; entry = next[entry]) {
        const excess = this.excess(entry);
        if (excess <= most || excess >= below) continue;
        most = excess;
        fullest = entry;
      }
      if (fullest < 0) return;
      below = most - SAME_LOAD;
      let twin = firstActive;
      while (twin < active.length && Math.abs(this.excess(active[twin]) - most) > SAME_LOAD) twin++;
      if (twin < active.length) continue;
      active.push(fullest);
      this.refreshesLeft[fullest] = ACTIVE_REFRESHES;
      entries++;
    }
  }
}
