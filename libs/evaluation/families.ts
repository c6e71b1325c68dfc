import {
  addDays,
  reducedLimits,
  STEP_MINUTES,
  STEPS_PER_DAY,
  windowFamilies,
  type IsoDate,
  type LimitKind,
  type Problem,
  type WindowFamily,
} from "#libs/domain/index.ts";
import type { WindowLoad } from "./types.ts";

type Limits = Omit<Problem, "requests" | "links">;

/** The windows that one scenario lowers, in rising order of their start step. */
export interface Reduction {
  readonly starts: Int32Array;
  readonly limits: Float32Array;
}

/** The window at `start` is lowered by the entries from `offsets[start]` up to `offsets[start + 1]`. */
export interface Cuts {
  readonly offsets: Int32Array;
  readonly scenarios: Int32Array;
  readonly limits: Float32Array;
}

function cutsByWindow(horizon: number, reductions: readonly Reduction[]): Cuts {
  const offsets = new Int32Array(horizon + 1);
  for (const { starts } of reductions) for (const start of starts) offsets[start + 1]++;
  for (let start = 0; start < horizon; start++) offsets[start + 1] += offsets[start];
  const cuts = { offsets, scenarios: new Int32Array(offsets[horizon]), limits: new Float32Array(offsets[horizon]) };
  const next = offsets.slice();
  reductions.forEach(({ starts, limits }, scenario) => {
    starts.forEach((start, position) => {
      cuts.scenarios[next[start]] = scenario;
      cuts.limits[next[start]++] = limits[position];
    });
  });
  return cuts;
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
  readonly #problem: Limits;
  readonly #reductions: Reduction[] = [];
  readonly #dates: IsoDate[] = [];
  #cuts?: Cuts;

  constructor(problem: Limits, windows: WindowFamily, index: number) {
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

  /** The reductions of all scenarios, laid out by window. */
  get cuts(): Cuts {
    return (this.#cuts ??= cutsByWindow(
      this.limits.length,
      this.#problem.scenarios.map((_, scenario) => this.reduction(scenario)),
    ));
  }

  dateOf(start: number): IsoDate {
    const day = Math.floor(start / STEPS_PER_DAY);
    return (this.#dates[day] ??= addDays(this.#problem.firstDate, day));
  }

  describe(start: number, load: number, limit: number): WindowLoad {
    const { airport, kind, windowMinutes } = this;
    const date = this.dateOf(start);
    return { airport, kind, windowMinutes, date, startMinutes: (start % STEPS_PER_DAY) * STEP_MINUTES, load, limit };
  }
}

const layouts = new WeakMap<Problem["capacities"], WeakMap<Problem["scenarios"], Map<string, Family[]>>>();

/** Problems that differ only in their requests, as a period's versions do, share their families. */
export function familiesOf({ firstDate, lastDate, capacities, scenarios }: Problem): readonly Family[] {
  if (capacities.length === 0) return [];
  const byScenarios = layouts.get(capacities) ?? new WeakMap<Problem["scenarios"], Map<string, Family[]>>();
  const byDates = byScenarios.get(scenarios) ?? new Map<string, Family[]>();
  const limits = { firstDate, lastDate, capacities, scenarios };
  const families =
    byDates.get(firstDate + lastDate) ??
    windowFamilies(limits).map((windows, index) => new Family(limits, windows, index));
  layouts.set(capacities, byScenarios.set(scenarios, byDates.set(firstDate + lastDate, families)));
  return families;
}
