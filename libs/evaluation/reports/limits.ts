// Reports on limits of every kind, advisory ones included.
import {
  familyKey,
  STEPS_PER_DAY,
  unitsPerCount,
  type CapacityRow,
  type IsoDate,
  type Measure,
  type MeasuredFamily,
  type Problem,
  type QuotaRow,
  type Shifts,
} from "#libs/domain/index.ts";
import { sumOf } from "../sum.ts";
import { indexProblem } from "../indexed-problem.ts";
import { countLoads, everyLoad, measuresOf, withoutPartedLinks } from "../load/count.ts";
import { excessIn } from "../load/excess.ts";
import { overfullWindows, type LimitLoad, type WindowLoad } from "../load/limit-load.ts";
import { limitsFor } from "../load/limits.ts";
import { StandLoad } from "../load/stand-load.ts";
import { groundStays, type GroundStay } from "./ground-stays.ts";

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

const ENFORCED = ["hard", "advisory"] as const;

/** Those that bind come first. */
export function limitBreaches(problem: Problem, shifts: Shifts): LimitBreach[] {
  return ENFORCED.flatMap((enforce) => breachesOf(problem, shifts, enforce));
}

export function advisoryBreaches(problem: Problem, shifts: Shifts): LimitBreach[] {
  return breachesOf(problem, shifts, "advisory");
}

function breachesOf(problem: Problem, shifts: Shifts, enforce: (typeof ENFORCED)[number]): LimitBreach[] {
  const indexed = withoutPartedLinks(indexProblem(problem), shifts);
  return everyLoad(countLoads(indexed, shifts, limitsFor(problem, enforce))).flatMap((load) => {
    const windows = overfullWindows(load);
    if (windows.length === 0) return [];
    const over = (window: number): number => excessIn(load, window);
    return {
      isAdvisory: load.measure.enforce === "advisory",
      measures: measuresOf(load),
      windowCount: windows.length,
      excess: sumOf(windows, over) / unitsPerCount(load.measure),
      worst: load.describe(windows.reduce((worst, each) => (over(each) > over(worst) ? each : worst))),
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
  /** The fullest of those. */
  fullestWindow(): WindowLoad | undefined;
  /** None, unless it limits stands. */
  staysOn(date: IsoDate): GroundStay[];
}

/** The key of a window's curve, or the name of its quota. */
export function limitKey(window: Pick<WindowLoad, "airport" | "kind" | "windowMinutes" | "measure" | "quota">): string {
  const { airport, kind, windowMinutes, measure, quota } = window;
  // A full stretch on the stands is longer than the limit's own window, which its measure has.
  return quota && measure?.name ? measure.name : familyKey({ airport, kind, windowMinutes, ...measure });
}

function windowsOfDay({ limits }: LimitLoad, day: number): number[] {
  const steps: number[] = [];
  for (let step = day * STEPS_PER_DAY; step < (day + 1) * STEPS_PER_DAY; step++) {
    if (limits[step] !== Infinity) steps.push(step);
  }
  return steps;
}

/** An empty window under a curfew is idle, and one with a movement is fuller than any other. */
export function fullness(load: number, limit: number): number {
  return load === 0 ? 0 : load / limit;
}

/** Those that bind, and then the advisory ones. With a key, only the one that has it. */
export function limitCurves(problem: Problem, shifts: Shifts, airport: string, key?: string): LimitCurve[] {
  const indexed = withoutPartedLinks(indexProblem(problem), shifts);
  const days = Array.from({ length: indexed.horizon / STEPS_PER_DAY }, (_, day) => day);
  const isWanted = (family: MeasuredFamily): boolean =>
    family.airport === airport && (key === undefined || key === limitKey(family));
  const counted = ENFORCED.flatMap((enforce) => {
    const { windows, stands } = limitsFor(problem, enforce);
    const wanted = { windows: windows.filter(({ declared }) => isWanted(declared)), stands: stands.filter(isWanted) };
    return everyLoad(countLoads(indexed, shifts, { ...wanted, quotas: [] }));
  });
  return counted.map((load) => {
    const { measure, loads, limits } = load;
    const fuller = (a: number, b: number): number =>
      fullness(loads[b], limits[b]) > fullness(loads[a], limits[a]) ? b : a;
    const fullestOf = (steps: readonly number[]): number[] => (steps.length > 0 ? [steps.reduce(fuller)] : []);
    const dailyPeaks = (): number[] => days.flatMap((day) => fullestOf(windowsOfDay(load, day)));
    const described = (steps: readonly number[]): WindowLoad[] => steps.map((step) => load.describe(step));
    const { windowMinutes, kind } = load.describe(0);
    return {
      key: limitKey({ airport, kind, windowMinutes, measure }),
      measure,
      windowMinutes,
      windowsOn: (date) => described(windowsOfDay(load, indexed.dayOf(date))),
      fullestWindows: () => described(dailyPeaks()),
      fullestWindow: () => described(fullestOf(dailyPeaks())).at(0),
      staysOn: (date) => (load instanceof StandLoad ? groundStays(indexed, shifts, load, date) : []),
    };
  });
}

/** The load of each window that a row has on a date, whether or not the problem declares it. */
export function loadsUnder(problem: Problem, shifts: Shifts, row: CapacityRow, date: IsoDate): number[] {
  const indexed = indexProblem(problem);
  const limits = limitsFor({ ...problem, capacities: [{ ...row, enforce: "hard" }], quotas: [], scenarios: [] });
  const [load] = everyLoad(countLoads(indexed, shifts, limits));
  return windowsOfDay(load, indexed.dayOf(date)).map((step) => load.loads[step] / unitsPerCount(row));
}

export interface QuotaUse {
  /** The rows of its name. */
  readonly bands: readonly QuotaRow[];
  /** One for the period, or one for each week. */
  readonly sums: readonly WindowLoad[];
}

export function quotaUses(problem: Problem, shifts: Shifts, airport: string): QuotaUse[] {
  const quotas = ENFORCED.flatMap((enforce) => limitsFor(problem, enforce).quotas).filter(({ bands }) =>
    bands.some(({ measure }) => measure.airport === airport),
  );
  return countLoads(indexProblem(problem), shifts, { windows: [], stands: [], quotas }).quotas.map((load) => ({
    bands: load.quota.bands.map(({ measure }) => measure),
    sums: Array.from(load.loads, (_, sum) => load.describe(sum)),
  }));
}
