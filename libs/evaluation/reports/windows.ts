// Reports on runway windows, which alone have conflicts and weather.
import {
  addDays,
  STEP_MINUTES,
  STEPS_PER_DAY,
  type IsoDate,
  type LimitKind,
  type Problem,
  type RequestReference,
  type Shifts,
} from "#libs/domain/index.ts";
import { sumOf } from "../sum.ts";
import { indexProblem, type IndexedProblem } from "../indexed-problem.ts";
import { countWindows, requestsIn } from "../load/count.ts";
import type { IndexedFamily } from "../load/families.ts";
import type { WindowLoad } from "../load/limit-load.ts";
import { runwayFamilies } from "../load/limits.ts";
import { fullness } from "./limits.ts";
import { movementCounts, stepsPerBin } from "./movements.ts";

/** Every field narrows the choice of windows, except `scenario`, which names the limits to hold them against. */
export interface WindowFilter {
  readonly airport?: string;
  readonly kind?: LimitKind;
  readonly windowMinutes?: number;
  readonly date?: IsoDate;
  readonly scenario?: string;
}

export interface Conflict extends WindowLoad {
  readonly requestIds: readonly RequestReference[];
}

export interface ConflictPage {
  /** Over-full windows in all pages. */
  readonly windowCount: number;
  /** Movements over the limit, summed over those windows. */
  readonly excess: number;
  readonly conflicts: readonly Conflict[];
}

export interface HeatCell {
  readonly date: IsoDate;
  readonly startMinutes: number;
  readonly movements: number;
  /** Of the fullest window that starts in the cell; both null where none does. */
  readonly load: number | null;
  readonly limit: number | null;
}

const NARROWING = ["airport", "kind", "windowMinutes"] as const;

type Visit = (family: IndexedFamily, start: number, load: number, limit: number) => void;

function forEachWindow(indexed: IndexedProblem, shifts: Shifts, filter: WindowFilter, visit: Visit): void {
  const scenario = indexed.scenarioIndex(filter.scenario);
  const first = filter.date === undefined ? 0 : indexed.startOf(filter.date, 0);
  const end = filter.date === undefined ? indexed.horizon : first + STEPS_PER_DAY;
  for (const family of runwayFamilies(indexed.problem)) {
    const { declared } = family;
    if (NARROWING.some((field) => (filter[field] ?? declared[field]) !== declared[field])) continue;
    const [{ loads }] = countWindows(indexed, shifts, [family]);
    const limits = family.limitsUnder(scenario);
    for (let start = first; start < end; start++) {
      if (limits[start] !== Infinity) visit(family, start, loads[start], limits[start]);
    }
  }
}

/** Load against limit in each window of one airport and date, limit by limit and then in order of time. */
export function windowLoads(
  problem: Problem,
  shifts: Shifts,
  filter: WindowFilter & { readonly airport: string; readonly date: IsoDate },
): (WindowLoad & { readonly declaredLimit: number })[] {
  const windows: ReturnType<typeof windowLoads> = [];
  forEachWindow(indexProblem(problem), shifts, filter, (family, start, load, limit) => {
    windows.push({ ...family.describe(start, load, limit), declaredLimit: family.declared.limits[start] });
  });
  return windows;
}

/** The requests that count in a window. A runway window need not be a declared one. */
export function requestIdsIn(
  problem: Problem,
  shifts: Shifts,
  window: Omit<WindowLoad, "load" | "limit">,
): RequestReference[] {
  return requestsIn(indexProblem(problem), shifts, window).map(({ id }) => id);
}

/** Over-full windows, the furthest over first and then in order of time; 100 to a page by default. */
export function findConflicts(
  problem: Problem,
  shifts: Shifts,
  { offset = 0, count = 100, ...filter }: WindowFilter & { readonly offset?: number; readonly count?: number } = {},
): ConflictPage {
  const found: { family: IndexedFamily; start: number; load: number; limit: number }[] = [];
  const indexed = indexProblem(problem);
  forEachWindow(indexed, shifts, filter, (family, start, load, limit) => {
    if (load > limit) found.push({ family, start, load, limit });
  });
  found.sort((a, b) => b.load - b.limit - (a.load - a.limit) || a.start - b.start);
  const conflicts = found.slice(offset, offset + count).map(({ family, start, load, limit }) => {
    const window = family.describe(start, load, limit);
    return { ...window, requestIds: requestIdsIn(problem, shifts, window) };
  });
  return { windowCount: found.length, excess: sumOf(found, ({ load, limit }) => load - limit), conflicts };
}

/** One airport's whole period, date by date in cells of `binMinutes` (an hour by default). */
export function heatMap(
  problem: Problem,
  shifts: Shifts,
  {
    binMinutes = 60,
    ...filter
  }: Omit<WindowFilter, "date"> & { readonly airport: string; readonly binMinutes?: number },
): HeatCell[] {
  const indexed = indexProblem(problem);
  const binSteps = stepsPerBin(binMinutes);
  const fullest: { load: number; limit: number }[] = [];
  forEachWindow(indexed, shifts, filter, (_family, start, load, limit) => {
    const bin = Math.floor(start / binSteps);
    const best = fullest[bin];
    if (!best || fullness(load, limit) > fullness(best.load, best.limit)) fullest[bin] = { load, limit };
  });
  const counts = movementCounts(problem, shifts, filter.airport, filter.kind ?? "total");
  return Array.from({ length: indexed.horizon / binSteps }, (_, bin) => ({
    date: addDays(problem.firstDate, Math.floor((bin * binSteps) / STEPS_PER_DAY)),
    startMinutes: ((bin * binSteps) % STEPS_PER_DAY) * STEP_MINUTES,
    movements: counts.subarray(bin * binSteps, (bin + 1) * binSteps).reduce((sum, count) => sum + count, 0),
    load: fullest[bin]?.load ?? null,
    limit: fullest[bin]?.limit ?? null,
  }));
}
