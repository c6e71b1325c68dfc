import {
  countsToward,
  STEP_MINUTES,
  STEPS_PER_DAY,
  type LimitKind,
  type MovementKind,
  type Problem,
  type Shifts,
} from "#libs/domain/index.ts";
import type { Family } from "./families.ts";
import type { Network } from "./network.ts";
import type { WindowLoad } from "./types.ts";

/** The schedule with nothing moved. */
export function asRequested(problem: Problem): Shifts {
  return problem.requests.map(() => 0);
}

function addOperations(counts: Int32Array, network: Network, request: number, shift: number | null): void {
  if (shift === null) return;
  const step = network.stepOf(request, shift);
  // A typed array ignores a write outside the period, which is reported as a fault of its own.
  for (const day of network.days[request]) counts[day * STEPS_PER_DAY + step]++;
}

function sumOfLanes(arrivals: Int32Array, departures: Int32Array): Int32Array {
  const total = arrivals.slice();
  for (let step = 0; step < total.length; step++) total[step] += departures[step];
  return total;
}

/** Movements of one airport and kind at each step of the period. */
export function movementCounts(network: Network, shifts: Shifts, airport: string, kind: LimitKind): Int32Array {
  const counts = new Int32Array(network.horizon);
  for (const index of network.requestsAt(airport)) {
    if (countsToward(network.problem.requests[index].kind, kind)) addOperations(counts, network, index, shifts[index]);
  }
  return counts;
}

/** Movements in the window that starts at each step. */
export function familyLoads(network: Network, shifts: Shifts, family: Family): Int32Array {
  return rollingSums(movementCounts(network, shifts, family.airport, family.kind), family.lengthSteps);
}

function rollingSums(counts: Int32Array, lengthSteps: number): Int32Array {
  const loads = new Int32Array(counts.length);
  let load = 0;
  for (let start = counts.length - 1; start >= 0; start--) {
    const past = start + lengthSteps;
    load += counts[start] - (past < counts.length ? counts[past] : 0);
    loads[start] = load;
  }
  return loads;
}

export function allLoads(network: Network, shifts: Shifts): Int32Array[] {
  const expected = network.problem.requests.length;
  if (shifts.length !== expected) throw new Error(`Expected ${expected} shifts, but got ${shifts.length}.`);
  // One pass in the order of the requests, since a large network's do not fit in the processor's cache.
  const lanes = new Map<string, Record<MovementKind, Int32Array>>();
  const newLane = (): Int32Array => new Int32Array(network.horizon);
  for (const { airport } of network.families)
    if (!lanes.has(airport)) lanes.set(airport, { arrival: newLane(), departure: newLane() });
  network.problem.requests.forEach(({ airport, kind }, index) => {
    const counts = lanes.get(airport)?.[kind];
    if (counts) addOperations(counts, network, index, shifts[index]);
  });
  return network.families.map(({ airport, kind, lengthSteps }) => {
    const lane = lanes.get(airport)!;
    return rollingSums(kind === "total" ? sumOfLanes(lane.arrival, lane.departure) : lane[kind], lengthSteps);
  });
}

/** Movements over the limit, summed over windows. */
export function countConflicts(
  network: Network,
  loadsByFamily: readonly Int32Array[],
): { declared: number; byScenario: number[] } {
  let declared = 0;
  const added = network.problem.scenarios.map(() => 0);
  for (const family of network.families) {
    const loads = loadsByFamily[family.index];
    for (let start = 0; start < loads.length; start++) {
      if (loads[start] > family.limits[start]) declared += loads[start] - family.limits[start];
    }
    added.forEach((_, scenario) => (added[scenario] += addedConflicts(family, loads, scenario)));
  }
  return { declared, byScenario: added.map((conflicts) => declared + conflicts) };
}

function addedConflicts(family: Family, loads: Int32Array, scenario: number): number {
  const { starts, limits } = family.reduction(scenario);
  let added = 0;
  for (let position = 0; position < starts.length; position++) {
    const withinDeclared = Math.min(loads[starts[position]], family.limits[starts[position]]);
    if (withinDeclared > limits[position]) added += withinDeclared - limits[position];
  }
  return added;
}

/** The requests that have an operation in one window. */
export function requestsInWindow(
  network: Network,
  shifts: Shifts,
  { airport, kind, windowMinutes }: Pick<WindowLoad, "airport" | "kind" | "windowMinutes">,
  start: number,
): number[] {
  const end = start + windowMinutes / STEP_MINUTES;
  return network.requestsAt(airport).filter((index) => {
    const shift = shifts[index];
    if (shift === null || !countsToward(network.problem.requests[index].kind, kind)) return false;
    const step = network.stepOf(index, shift);
    for (let day = Math.ceil((start - step) / STEPS_PER_DAY); day * STEPS_PER_DAY + step < end; day++) {
      if (network.days[index].includes(day)) return true;
    }
    return false;
  });
}

export function stepsPerBin(binMinutes: number): number {
  const steps = binMinutes / STEP_MINUTES;
  if (Number.isInteger(steps) && steps > 0 && STEPS_PER_DAY % steps === 0) return steps;
  throw new Error(`${binMinutes} minutes is not a multiple of ${STEP_MINUTES} that divides the day.`);
}
