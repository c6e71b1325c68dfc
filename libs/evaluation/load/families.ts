import {
  addDays,
  countsToward,
  isRunway,
  reducedLimits,
  STEP_MINUTES,
  STEPS_PER_DAY,
  unitsOf,
  unitsPerCount,
  type CountedTraits,
  type IsoDate,
  type MeasuredFamily,
  type Problem,
} from "#libs/domain/index.ts";
import type { WindowLoad } from "./limit-load.ts";

type Weather = Pick<Problem, "firstDate" | "lastDate" | "scenarios">;

/** The windows that one scenario lowers, in rising order of their start step. */
interface Reduction {
  readonly starts: Int32Array;
  readonly limits: Float32Array;
}

/** The window at `start` is lowered by the entries from `offsets[start]` up to `offsets[start + 1]`. */
interface ReductionsByWindow {
  readonly offsets: Int32Array;
  readonly scenarios: Int32Array;
  readonly limits: Float32Array;
}

function byWindow(horizon: number, reductions: readonly Reduction[]): ReductionsByWindow {
  const offsets = new Int32Array(horizon + 1);
  for (const { starts } of reductions) for (const start of starts) offsets[start + 1]++;
  for (let start = 0; start < horizon; start++) offsets[start + 1] += offsets[start];
  const all = { offsets, scenarios: new Int32Array(offsets[horizon]), limits: new Float32Array(offsets[horizon]) };
  const next = offsets.slice();
  reductions.forEach(({ starts, limits }, scenario) => {
    starts.forEach((start, position) => {
      all.scenarios[next[start]] = scenario;
      all.limits[next[start]++] = limits[position];
    });
  });
  return all;
}

/** A family of windows with its limits under each scenario. A scenario is named by its position in the problem. */
export class IndexedFamily {
  readonly declared: MeasuredFamily;
  readonly isRunway: boolean;
  readonly lengthSteps: number;
  /** What one operation at the family's airport adds to a window. */
  readonly unitsOf: (traits: CountedTraits) => number;
  readonly label: Pick<WindowLoad, "airport" | "kind" | "windowMinutes" | "measure">;
  readonly #problem: Weather;
  readonly #reductions: Reduction[] = [];
  readonly #dates: IsoDate[] = [];
  #reductionsByWindow?: ReductionsByWindow;

  constructor(problem: Weather, declared: MeasuredFamily) {
    this.#problem = problem;
    this.declared = declared;
    const { airport, kind, windowMinutes, measure } = declared;
    this.isRunway = isRunway(measure);
    this.lengthSteps = windowMinutes / STEP_MINUTES;
    this.unitsOf = this.isRunway
      ? (traits) => Number(countsToward(traits.kind, kind))
      : (traits) => unitsOf(measure, traits);
    this.label = { airport, kind, windowMinutes, ...(!this.isRunway && { measure }) };
  }

  reduction(scenario: number): Reduction {
    if (this.#reductions[scenario]) return this.#reductions[scenario];
    const reduced = this.isRunway
      ? reducedLimits(this.#problem, this.declared, this.#problem.scenarios[scenario])
      : new Map<number, number>();
    const starts = Int32Array.from(reduced.keys()).sort();
    const limits = new Float32Array(starts.length);
    starts.forEach((start, position) => (limits[position] = reduced.get(start) ?? Infinity));
    return (this.#reductions[scenario] = { starts, limits });
  }

  get reductionsByWindow(): ReductionsByWindow {
    return (this.#reductionsByWindow ??= byWindow(
      this.declared.limits.length,
      this.#problem.scenarios.map((_, scenario) => this.reduction(scenario)),
    ));
  }

  /** Every window's limit under a scenario, or as declared without one. */
  limitsUnder(scenario: number | undefined): Float32Array {
    if (scenario === undefined) return this.declared.limits;
    const { starts, limits } = this.reduction(scenario);
    if (starts.length === 0) return this.declared.limits;
    const all = this.declared.limits.slice();
    starts.forEach((start, position) => (all[start] = limits[position]));
    return all;
  }

  /** The same for one window. */
  limitAt(start: number, scenario: number | undefined): number {
    if (scenario === undefined) return this.declared.limits[start];
    const { offsets, scenarios, limits } = this.reductionsByWindow;
    for (let entry = offsets[start]; entry < offsets[start + 1]; entry++) {
      if (scenarios[entry] === scenario) return limits[entry];
    }
    return this.declared.limits[start];
  }

  dateOf(start: number): IsoDate {
    const day = Math.floor(start / STEPS_PER_DAY);
    return (this.#dates[day] ??= addDays(this.#problem.firstDate, day));
  }

  /** From a load and a limit in units. */
  describe(start: number, load: number, limit: number): WindowLoad {
    const perCount = unitsPerCount(this.declared.measure);
    const startMinutes = (start % STEPS_PER_DAY) * STEP_MINUTES;
    return { ...this.label, date: this.dateOf(start), startMinutes, load: load / perCount, limit: limit / perCount };
  }
}
