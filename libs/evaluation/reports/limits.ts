// Reports on limits of every kind, advisory ones included.
import {
  familyKey,
  STEPS_PER_DAY,
  unitsPerCount,
  type IsoDate,
  type Measure,
  type Problem,
  type QuotaRow,
  type Shifts,
} from "#libs/domain/index.ts";
import { sumOf } from "../collections.ts";
import { indexProblem } from "../indexed-problem.ts";
import { countLoads, everyLoad, measuresOf, type Loads } from "../load/count.ts";
import { overfullWindows, type LimitLoad, type WindowLoad } from "../load/limit-load.ts";
import { limitsFor } from "../load/limits.ts";

/** One limit that an allocation is over. */
export interface LimitBreach {
  readonly isAdvisory: boolean;
  /** A quota has one for each band. */
  readonly measures: readonly Measure[];
  readonly windowCount: number;
  /** The load over the limit, summed over those windows, in what the limit counts. */
  readonly excess: number;
  /** The earliest of the windows that are furthest over. */
  readonly worst: WindowLoad;
}

/** Those that bind, and then the advisory ones. With an airport, only its own. */
function loadsOf(problem: Problem, shifts: Shifts, airport?: string): Loads[] {
  const isHere = ({ measure }: { measure: Measure }): boolean => (airport ?? measure.airport) === measure.airport;
  return (["hard", "advisory"] as const).map((enforce) => {
    const { windows, stands, quotas } = limitsFor(problem, enforce);
    return countLoads(indexProblem(problem), shifts, {
      windows: windows.filter(({ declared }) => isHere(declared)),
      stands: stands.filter(isHere),
      quotas: quotas.filter(({ bands }) => bands.some(isHere)),
    });
  });
}

/** Those that bind come first. */
export function limitBreaches(problem: Problem, shifts: Shifts, airport?: string): LimitBreach[] {
  return loadsOf(problem, shifts, airport)
    .flatMap(everyLoad)
    .flatMap((load) => {
      const windows = overfullWindows(load);
      if (windows.length === 0) return [];
      const excessIn = (window: number): number => load.loads[window] - load.limits[window];
      return {
        isAdvisory: load.measure.enforce === "advisory",
        measures: measuresOf(load),
        windowCount: windows.length,
        excess: sumOf(windows, excessIn) / unitsPerCount(load.measure),
        worst: load.describe(windows.reduce((worst, each) => (excessIn(each) > excessIn(worst) ? each : worst))),
      };
    });
}

/** A limit with a window at each of many steps: on the runway, in a terminal or on the stands. */
export interface LimitCurve {
  /** The same in any declaration that has a limit on the same thing. */
  readonly key: string;
  readonly measure: Measure;
  readonly windowMinutes: number;
  /** In order of time. */
  windowsOn(date: IsoDate): WindowLoad[];
  /** For each date with a window, the one with the least room. */
  fullestWindows(): WindowLoad[];
}

function windowsOfDay({ limits }: LimitLoad, day: number): number[] {
  const steps = Array.from({ length: STEPS_PER_DAY }, (_, step) => day * STEPS_PER_DAY + step);
  return steps.filter((step) => limits[step] !== Infinity);
}

/** An empty window under a curfew is idle, and one with a movement is fuller than any other. */
export function fullness(load: number, limit: number): number {
  return load === 0 ? 0 : load / limit;
}

export function limitCurves(problem: Problem, shifts: Shifts, airport: string): LimitCurve[] {
  const indexed = indexProblem(problem);
  const days = Array.from({ length: indexed.horizon / STEPS_PER_DAY }, (_, day) => day);
  return loadsOf(problem, shifts, airport)
    .flatMap(({ windows, stands }) => [...windows, ...stands])
    .map((load) => {
      const { measure, loads, limits } = load;
      const { windowMinutes } = load.describe(0);
      const fuller = (a: number, b: number): number =>
        fullness(loads[b], limits[b]) > fullness(loads[a], limits[a]) ? b : a;
      return {
        key: familyKey({ ...measure, windowMinutes }),
        measure,
        windowMinutes,
        windowsOn: (date) => windowsOfDay(load, indexed.dayOf(date)).map((step) => load.describe(step)),
        fullestWindows: () =>
          days
            .map((day) => windowsOfDay(load, day))
            .flatMap((steps) => (steps.length > 0 ? load.describe(steps.reduce(fuller)) : [])),
      };
    });
}

export interface QuotaUse {
  /** The rows of its name. */
  readonly bands: readonly QuotaRow[];
  /** One for the period, or one for each week. */
  readonly sums: readonly WindowLoad[];
}

export function quotaUses(problem: Problem, shifts: Shifts, airport?: string): QuotaUse[] {
  const quotas = (["hard", "advisory"] as const)
    .flatMap((enforce) => limitsFor(problem, enforce).quotas)
    .filter(({ bands }) => bands.some(({ measure }) => (airport ?? measure.airport) === measure.airport));
  return countLoads(indexProblem(problem), shifts, { windows: [], stands: [], quotas }).quotas.map((load) => ({
    bands: load.quota.bands.map(({ measure }) => measure),
    sums: Array.from(load.loads, (_, sum) => load.describe(sum)),
  }));
}
