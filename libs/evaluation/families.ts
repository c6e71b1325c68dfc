import {
  addDays,
  reducedLimits,
  STEP_MINUTES,
  STEPS_PER_DAY,
  windowFamilies,
  type LimitKind,
  type Problem,
  type WindowFamily,
} from "#libs/domain/index.ts";
import type { WindowLoad } from "./types.ts";

/** The windows that one scenario lowers, in rising order of their start step. */
export interface Reduction {
  readonly starts: Int32Array;
  readonly limits: Float32Array;
}

/** The windows of one airport, kind and length, with their limits under each scenario. */
export class Family implements WindowFamily {
  /** Its position among the problem's families. */
  readonly index: number;
  readonly airport: string;
  readonly kind: LimitKind;
  readonly windowMinutes: number;
  readonly lengthSteps: number;
  readonly limits: Float32Array;
  readonly #problem: Problem;
  readonly #reductions: Reduction[] = [];

  constructor(problem: Problem, windows: WindowFamily, index: number) {
    this.#problem = problem;
    this.index = index;
    this.airport = windows.airport;
    this.kind = windows.kind;
    this.windowMinutes = windows.windowMinutes;
    this.lengthSteps = windows.windowMinutes / STEP_MINUTES;
    this.limits = windows.limits;
  }

  reduction(scenario: number): Reduction {
    if (this.#reductions[scenario]) return this.#reductions[scenario];
    const reduced = reducedLimits(this.#problem, this, this.#problem.scenarios[scenario]);
    const starts = Int32Array.from(reduced.keys()).sort();
    const limits = new Float32Array(starts.length);
    starts.forEach((start, position) => (limits[position] = reduced.get(start) ?? Infinity));
    return (this.#reductions[scenario] = { starts, limits });
  }

  /** Every window's limit under a scenario, or as declared without one. */
  limitsUnder(scenario: number | undefined): Float32Array {
    if (scenario === undefined) return this.limits;
    const { starts, limits } = this.reduction(scenario);
    if (starts.length === 0) return this.limits;
    const all = this.limits.slice();
    starts.forEach((start, position) => (all[start] = limits[position]));
    return all;
  }

  limitAt(start: number, scenario: number): number {
    const { starts, limits } = this.reduction(scenario);
    let [low, high] = [0, starts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (starts[middle] < start) low = middle + 1;
      else high = middle;
    }
    return starts[low] === start ? limits[low] : this.limits[start];
  }

  describe(start: number, load: number, limit: number): WindowLoad {
    const { airport, kind, windowMinutes } = this;
    const date = addDays(this.#problem.firstDate, Math.floor(start / STEPS_PER_DAY));
    return { airport, kind, windowMinutes, date, startMinutes: (start % STEPS_PER_DAY) * STEP_MINUTES, load, limit };
  }
}

export function familiesOf(problem: Problem): Family[] {
  return windowFamilies(problem).map((windows, index) => new Family(problem, windows, index));
}
