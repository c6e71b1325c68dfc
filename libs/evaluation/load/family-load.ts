import { MINUTES_PER_DAY, STEP_MINUTES, STEPS_PER_DAY, type CountingRule, type IsoDate } from "#libs/domain/index.ts";
import type { Movement } from "../indexed-problem.ts";
import type { IndexedFamily } from "./families.ts";
import type { FullWindow } from "./windows.ts";

/** The load of each window of one family. Every window load in this library is counted here, by the family's rule. */
export class FamilyLoad {
  readonly family: IndexedFamily;
  readonly rule: CountingRule;
  /** By the step at which the window starts. */
  readonly loads: Int32Array;
  readonly limits: Float32Array;

  /** It starts empty. */
  constructor(family: IndexedFamily, limits = family.declared.limits) {
    this.family = family;
    this.rule = family.declared.rule;
    this.loads = new Int32Array(limits.length);
    this.limits = limits;
  }

  /** Marks where each step's windows begin and end, and sums the marks, so that a window's length costs nothing. */
  static of(family: IndexedFamily, amountsByStep: Int32Array): FamilyLoad {
    const counted = new FamilyLoad(family);
    const { loads, rule } = counted;
    for (let step = 0; step < amountsByStep.length; step++) {
      const amount = amountsByStep[step];
      if (amount === 0) continue;
      const first = firstOver(rule, step);
      const past = lastOver(rule, step, loads) + 1;
      if (first >= past) continue;
      loads[first] += amount;
      if (past < loads.length) loads[past] -= amount;
    }
    for (let start = 0, load = 0; start < loads.length; start++) loads[start] = load += loads[start];
    return counted;
  }

  addOperation(step: number, amount: number): void {
    const { loads, rule } = this;
    const last = lastOver(rule, step, loads);
    for (let start = firstOver(rule, step); start <= last; start++) loads[start] += amount;
  }

  /** Puts a series in (1) or takes it out (-1). */
  add({ traits, days, step }: Movement, sign: 1 | -1): void {
    const amount = sign * this.rule.amountOf(traits);
    for (const day of days) {
      const at = day * STEPS_PER_DAY + step;
      if (at < this.loads.length) this.addOperation(at, amount);
    }
  }

  /** The start of the latest window that has no room for an operation at `step`, or -1. */
  lastFullStart(step: number, amount: number): number {
    const { loads, limits, rule } = this;
    const first = firstOver(rule, step);
    for (let start = lastOver(rule, step, loads); start >= first; start--) {
      if (loads[start] + amount > limits[start]) return start;
    }
    return -1;
  }

  /** Lowers each of the day's steps in `room` to how many more such series fit then, on the tightest date. */
  limitRoom(room: number[], { traits, days }: Omit<Movement, "step">, scenario?: number): void {
    const { loads, rule } = this;
    const limits = this.family.limitsUnder(scenario);
    // Every day has the same windows: first the tightest date of each, and then the tightest window over each step.
    const firstOffset = rule.firstStart(0);
    const least = new Float64Array(rule.lastStart(STEPS_PER_DAY - 1) + 1 - firstOffset).fill(Infinity);
    for (const day of days) {
      const origin = day * STEPS_PER_DAY + firstOffset;
      const end = Math.min(loads.length, origin + least.length);
      for (let start = Math.max(0, origin); start < end; start++) {
        const left = limits[start] - loads[start];
        if (left < least[start - origin]) least[start - origin] = left;
      }
    }
    const amount = rule.amountOf(traits);
    for (let step = 0; step < STEPS_PER_DAY; step++) {
      for (let offset = rule.firstStart(step); offset <= rule.lastStart(step); offset++) {
        room[step] = Math.min(room[step], Math.floor(least[offset - firstOffset] / amount));
      }
    }
  }

  /** The windows that have no room for a series which is not counted, those of one time of day and limit as one. */
  fullWindows({ traits, days, step }: Movement, scenario?: number): FullWindow[] {
    const { family, loads, rule } = this;
    const { airport, kind, windowMinutes } = family.declared;
    const amount = rule.amountOf(traits);
    const groups = new Map<number, FullWindow & { dates: IsoDate[]; load: number }>();
    for (const day of days) {
      const at = day * STEPS_PER_DAY + step;
      if (at >= loads.length) break;
      for (let start = firstOver(rule, at), last = lastOver(rule, at, loads); start <= last; start++) {
        const load = loads[start];
        const limit = family.limitAt(start, scenario);
        if (load + amount <= limit) continue;
        const startMinutes = (start % STEPS_PER_DAY) * STEP_MINUTES;
        const key = limit * MINUTES_PER_DAY + startMinutes;
        let group = groups.get(key);
        if (!group) groups.set(key, (group = { airport, kind, windowMinutes, startMinutes, dates: [], load, limit }));
        group.dates.push(family.dateOf(start));
        group.load = Math.max(group.load, load);
      }
    }
    return [...groups.values()];
  }

  /** Puts a series in, and adds to each scenario's sum the conflicts that it makes in lowered windows. */
  addWithConflicts({ traits, days, step }: Movement, byScenario: number[]): void {
    const { loads, rule } = this;
    const { offsets, scenarios, limits } = this.family.reductionsByWindow;
    const amount = rule.amountOf(traits);
    for (const day of days) {
      const at = day * STEPS_PER_DAY + step;
      if (at >= loads.length) break;
      for (let start = firstOver(rule, at), last = lastOver(rule, at, loads); start <= last; start++) {
        const load = (loads[start] += amount);
        for (let entry = offsets[start]; entry < offsets[start + 1]; entry++) {
          if (load > limits[entry]) byScenario[scenarios[entry]] += Math.min(amount, load - limits[entry]);
        }
      }
    }
  }
}

// The windows over a step, of those that start inside the period.

function firstOver(rule: CountingRule, step: number): number {
  return Math.max(0, rule.firstStart(step));
}

function lastOver(rule: CountingRule, step: number, loads: Int32Array): number {
  return Math.min(loads.length - 1, rule.lastStart(step));
}
