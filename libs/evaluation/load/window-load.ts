// Runway and terminal flow: a window holds the operations from its start up to, but not at, its end.
import {
  MINUTES_PER_DAY,
  STEP_MINUTES,
  STEPS_PER_DAY,
  unitsPerCount,
  type CountedTraits,
  type IsoDate,
  type Measure,
} from "#libs/domain/index.ts";
import type { Movement } from "../indexed-problem.ts";
import type { IndexedFamily } from "./families.ts";
import type { FullWindow, MovementLoad, WindowLoad } from "./limit-load.ts";

/** The load of each window of one family, by the step at which it starts. */
export class FamilyLoad implements MovementLoad {
  family: IndexedFamily;
  limits: Float32Array;
  readonly loads: Int32Array;
  readonly #lengthSteps: number;

  /** It starts empty. */
  constructor(family: IndexedFamily, limits = family.declared.limits) {
    this.family = family;
    this.limits = limits;
    this.loads = new Int32Array(limits.length);
    this.#lengthSteps = family.lengthSteps;
  }

  /** A running sum, so that a window's length costs nothing. */
  static of(family: IndexedFamily, unitsByStep: Int32Array): FamilyLoad {
    const counted = new FamilyLoad(family);
    const { loads } = counted;
    for (let start = loads.length - 1, end = start + family.lengthSteps, load = 0; start >= 0; start--, end--) {
      loads[start] = load += unitsByStep[start] - (end < loads.length ? unitsByStep[end] : 0);
    }
    return counted;
  }

  get measure(): Measure {
    return this.family.declared.measure;
  }

  counts(traits: CountedTraits): boolean {
    return this.family.unitsOf(traits) > 0;
  }

  isIn(start: number, movement: Movement): boolean {
    return this.counts(movement.traits) && operatesIn(movement, start, start + this.#lengthSteps);
  }

  describe(start: number): WindowLoad {
    return this.family.describe(start, this.loads[start], this.limits[start]);
  }

  addOperation(step: number, units: number): void {
    const { loads } = this;
    const last = Math.min(loads.length - 1, step);
    for (let start = this.#firstOver(step); start <= last; start++) loads[start] += units;
  }

  add({ traits, days, step }: Movement, sign: 1 | -1): void {
    const units = sign * this.family.unitsOf(traits);
    for (const day of days) {
      const at = day * STEPS_PER_DAY + step;
      if (at < this.loads.length) this.addOperation(at, units);
    }
  }

  /** The start of the latest window that has no room for an operation at `step`, or -1. */
  lastFullStart(step: number, units: number): number {
    const { loads, limits } = this;
    const first = this.#firstOver(step);
    for (let start = Math.min(loads.length - 1, step); start >= first; start--) {
      if (loads[start] + units > limits[start]) return start;
    }
    return -1;
  }

  limitRoom(room: number[], { traits, days }: Omit<Movement, "step">, scenario?: number): void {
    const limits = this.family.limitsUnder(scenario);
    const least = leastRoom(this.loads, limits, days, 1 - this.#lengthSteps, STEPS_PER_DAY);
    const units = this.family.unitsOf(traits);
    for (let step = 0; step < STEPS_PER_DAY; step++) {
      for (let offset = step; offset < step + this.#lengthSteps; offset++) {
        room[step] = Math.min(room[step], Math.floor(least[offset] / units));
      }
    }
  }

  /** Those of one time of day and limit are given as one. */
  fullWindows({ traits, days, step }: Movement, scenario?: number): FullWindow[] {
    const { family, loads } = this;
    const units = family.unitsOf(traits);
    const perCount = unitsPerCount(this.measure);
    const groups = new Map<number, FullWindow & { dates: IsoDate[]; load: number }>();
    for (const day of days) {
      const at = day * STEPS_PER_DAY + step;
      if (at >= loads.length) break;
      for (let start = this.#firstOver(at); start <= at; start++) {
        const limit = family.limitAt(start, scenario);
        if (loads[start] + units <= limit) continue;
        const startMinutes = (start % STEPS_PER_DAY) * STEP_MINUTES;
        const key = limit * MINUTES_PER_DAY + startMinutes;
        let group = groups.get(key);
        if (!group) {
          const added = !family.isRunway && { added: units / perCount };
          group = { ...family.label, startMinutes, dates: [], load: 0, limit: limit / perCount, ...added };
          groups.set(key, group);
        }
        group.dates.push(family.dateOf(start));
        group.load = Math.max(group.load, loads[start] / perCount);
      }
    }
    return [...groups.values()];
  }

  /** Puts a series on the runway, and adds to each scenario's sum the conflicts that it makes in lowered windows. */
  addWithConflicts({ days, step }: Movement, byScenario: number[]): void {
    const { loads } = this;
    const { offsets, scenarios, limits } = this.family.reductionsByWindow;
    for (const day of days) {
      const at = day * STEPS_PER_DAY + step;
      if (at >= loads.length) break;
      for (let start = this.#firstOver(at); start <= at; start++) {
        const load = ++loads[start];
        for (let entry = offsets[start]; entry < offsets[start + 1]; entry++) {
          if (load > limits[entry]) byScenario[scenarios[entry]]++;
        }
      }
    }
  }

  #firstOver(step: number): number {
    return Math.max(0, step - this.#lengthSteps + 1);
  }
}

/** Whether a series has an operation from the step `first` up to `end`. */
export function operatesIn({ days, step }: Omit<Movement, "traits">, first: number, end: number): boolean {
  for (let day = Math.ceil((first - step) / STEPS_PER_DAY); day * STEPS_PER_DAY + step < end; day++) {
    if (days.includes(day)) return true;
  }
  return false;
}

/** The room on the tightest of the days, at each step from `first` up to `end` after their midnights. */
export function leastRoom(
  loads: Int32Array,
  limits: Float32Array,
  days: readonly number[],
  first: number,
  end: number,
): Float64Array {
  const least = new Float64Array(end - first).fill(Infinity);
  for (const day of days) {
    const origin = day * STEPS_PER_DAY + first;
    const past = Math.min(loads.length, origin + least.length);
    for (let start = Math.max(0, origin); start < past; start++) {
      const left = limits[start] - loads[start];
      if (left < least[start - origin]) least[start - origin] = left;
    }
  }
  return least;
}
