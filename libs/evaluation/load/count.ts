import {
  dayNumber,
  measureKey,
  partOf,
  STEP_MINUTES,
  STEPS_PER_DAY,
  unitsOf,
  type CountedTraits,
  type Problem,
  type Measure,
  type Shifts,
  type SlotRequest,
} from "#libs/domain/index.ts";
import { sumOf } from "../sum.ts";
import { indexProblem, type IndexedProblem, type Movement } from "../indexed-problem.ts";
import type { IndexedFamily } from "./families.ts";
import type { WindowLoad } from "./limit-load.ts";
import { limitsFor, type IndexedLimits } from "./limits.ts";
import { QuotaLoad } from "./quota-load.ts";
import { StandLoad } from "./stand-load.ts";
import { endsOf, requestedStays, timed, type RequestedStay, type TimedStay } from "./stays.ts";
import { FamilyLoad, operatesIn } from "./window-load.ts";

/** An allocation's load on each kind of limit, in the order of the limits. */
export interface Loads {
  readonly windows: readonly FamilyLoad[];
  readonly stands: readonly StandLoad[];
  readonly quotas: readonly QuotaLoad[];
}

export type AnyLoad = Loads[keyof Loads][number];

export function everyLoad({ windows, stands, quotas }: Loads): AnyLoad[] {
  return [...windows, ...stands, ...quotas];
}

/** What the allocated operations at one airport add at each step of the period. */
export function unitsByStep(
  indexed: IndexedProblem,
  shifts: Shifts,
  airport: string,
  weigh: (traits: CountedTraits) => number,
): Int32Array {
  const sums = new Int32Array(indexed.horizon);
  for (const index of indexed.requestsAt(airport)) {
    const shift = shifts[index];
    const units = weigh(indexed.problem.requests[index]);
    if (shift === null || units === 0) continue;
    const step = indexed.stepOf(index, shift);
    // A typed array ignores a write outside the period, which is reported as a fault of its own.
    for (const day of indexed.days[index]) sums[day * STEPS_PER_DAY + step] += units;
  }
  return sums;
}

export function countWindows(
  indexed: IndexedProblem,
  shifts: Shifts,
  families: readonly IndexedFamily[],
): FamilyLoad[] {
  const known = new Map<string, Int32Array>();
  return families.map((family) => {
    const { airport, measure } = family.declared;
    const units = known.get(measureKey(measure)) ?? unitsByStep(indexed, shifts, airport, family.unitsOf);
    known.set(measureKey(measure), units);
    return FamilyLoad.of(family, units);
  });
}

/** For stands: an aircraft whose turnaround has lost its other end counts once, whatever other turnarounds it has. */
export function withoutPartedLinks(indexed: IndexedProblem, shifts: Shifts): IndexedProblem {
  const { problem } = indexed;
  if (limitsFor(problem).stands.length === 0) return indexed;
  const kept = indexed.links.filter(({ from, to }) => (shifts[from] === null) === (shifts[to] === null));
  if (kept.length === indexed.links.length) return indexed;
  return indexProblem(partOf(problem, { links: kept.map(({ source }) => source) }));
}

const knownStays = new WeakMap<IndexedProblem, Map<string, RequestedStay[]>>();

/** The aircraft on the ground at one airport. `isComplete` is as for `Occupancy`. */
export function staysAt(indexed: IndexedProblem, shifts: Shifts, airport: string, isComplete = true): TimedStay[] {
  const { problem, originDay } = indexed;
  const byAirport = knownStays.get(indexed) ?? new Map<string, RequestedStay[]>();
  const here = (): SlotRequest[] => indexed.requestsAt(airport).map((index) => problem.requests[index]);
  const stays = byAirport.get(airport) ?? requestedStays(here(), problem.links, originDay);
  knownStays.set(indexed, byAirport.set(airport, stays));
  return stays.flatMap((stay) =>
    timed(stay, ({ id }) => shifts[indexed.indexOf(id)] ?? (isComplete ? null : undefined)),
  );
}

/** The allocated requests at these airports. */
function movementsAt(
  indexed: IndexedProblem,
  shifts: Shifts,
  airports: readonly string[],
): (Movement & { readonly traits: SlotRequest })[] {
  return [...new Set(airports)].flatMap((airport) =>
    indexed.requestsAt(airport).flatMap((index) => {
      const [traits, shift] = [indexed.problem.requests[index], shifts[index]];
      return shift === null ? [] : { traits, days: indexed.days[index], step: indexed.stepOf(index, shift) };
    }),
  );
}

export function measuresOf(load: AnyLoad): Measure[] {
  return load instanceof QuotaLoad ? load.quota.bands.map(({ measure }) => measure) : [load.measure];
}

function airportsOf(load: AnyLoad): string[] {
  return measuresOf(load).map(({ airport }) => airport);
}

/** On the limits that bind, unless others are given. */
export function countLoads(
  indexed: IndexedProblem,
  shifts: Shifts,
  limits: IndexedLimits = limitsFor(indexed.problem),
  isComplete = true,
): Loads {
  const { requests, firstDate } = indexed.problem;
  if (shifts.length !== requests.length)
    throw new Error(`Expected ${requests.length} shifts, but got ${shifts.length}.`);
  return {
    windows: countWindows(indexed, shifts, limits.windows),
    stands: limits.stands.map(
      (family) => new StandLoad(family, firstDate, staysAt(indexed, shifts, family.airport, isComplete)),
    ),
    quotas: limits.quotas.map((quota) => {
      const load = new QuotaLoad(quota, firstDate);
      for (const movement of movementsAt(indexed, shifts, airportsOf(load))) load.add(movement, 1);
      return load;
    }),
  };
}

/** By kind of limit, and then in the order of the limits that bind, the load on each window or sum. */
export function limitLoads(problem: Problem, shifts: Shifts): Record<keyof Loads, readonly { loads: Int32Array }[]> {
  return countLoads(indexProblem(problem), shifts);
}

/** The requests that count in one window of a limit. */
export function requestsCounted(indexed: IndexedProblem, shifts: Shifts, load: AnyLoad, window: number): SlotRequest[] {
  if (load instanceof StandLoad) {
    const stays = staysAt(indexed, shifts, load.measure.airport).filter((stay) => load.isIn(window, stay));
    return [...new Set(stays.flatMap(endsOf))];
  }
  return movementsAt(indexed, shifts, airportsOf(load)).flatMap((each) => (load.isIn(window, each) ? each.traits : []));
}

/** The same for a window that has been described. */
export function requestsIn(
  indexed: IndexedProblem,
  shifts: Shifts,
  window: Omit<WindowLoad, "load" | "limit">,
): SlotRequest[] {
  const { airport, kind, measure = { airport, kind }, quota } = window;
  const { stands, quotas } = limitsFor(indexed.problem);
  const start = indexed.startOf(window.date, window.startMinutes);
  const stand = stands.find((family) => family.measure === measure);
  if (stand) return requestsCounted(indexed, shifts, new StandLoad(stand, indexed.problem.firstDate, []), start);
  const summed = quota && quotas.find(({ name }) => name === measure.name);
  if (summed) {
    const { firstDate, countedFrom = firstDate } = summed.bands[0].measure;
    const week = (dayNumber(quota.firstDate) - dayNumber(countedFrom)) / 7;
    return requestsCounted(indexed, shifts, new QuotaLoad(summed, indexed.problem.firstDate), week);
  }
  const end = start + window.windowMinutes / STEP_MINUTES;
  return movementsAt(indexed, shifts, [airport])
    .filter((movement) => unitsOf(measure, movement.traits) > 0 && operatesIn(movement, start, end))
    .map(({ traits }) => traits);
}

/** Movements over the limit, summed over runway windows. */
export function countConflicts({ problem }: IndexedProblem, loads: Loads): { declared: number; byScenario: number[] } {
  const runway = loads.windows.filter(({ family }) => family.isRunway);
  const declared = sumOf(runway, declaredConflicts);
  const under = (scenario: number): number => sumOf(runway, (load) => addedConflicts(load, scenario));
  return { declared, byScenario: problem.scenarios.map((_, scenario) => declared + under(scenario)) };
}

function declaredConflicts({ loads, limits }: FamilyLoad): number {
  let conflicts = 0;
  for (let start = 0; start < loads.length; start++) {
    if (loads[start] > limits[start]) conflicts += loads[start] - limits[start];
  }
  return conflicts;
}

function addedConflicts({ family, loads, limits: declared }: FamilyLoad, scenario: number): number {
  const { starts, limits } = family.reduction(scenario);
  let added = 0;
  for (let position = 0; position < starts.length; position++) {
    const withinDeclared = Math.min(loads[starts[position]], declared[starts[position]]);
    if (withinDeclared > limits[position]) added += withinDeclared - limits[position];
  }
  return added;
}
