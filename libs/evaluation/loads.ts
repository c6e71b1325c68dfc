import {
  countsToward,
  STEP_MINUTES,
  STEPS_PER_DAY,
  type LimitKind,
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

/** Movements of one airport and kind at each step of the period. */
export function movementCounts(network: Network, shifts: Shifts, airport: string, kind: LimitKind): Int32Array {
  const counts = new Int32Array(network.horizon);
  for (const index of network.requestsAt(airport)) {
    const shift = shifts[index];
    if (shift === null || !countsToward(network.problem.requests[index].kind, kind)) continue;
    const step = network.stepOf(index, shift);
    // A typed array ignores a write outside the period, which is reported as a fault of its own.
    for (const day of network.days[index]) counts[day * STEPS_PER_DAY + step]++;
  }
  return counts;
}

/** Movements in the window that starts at each step. */
export function familyLoads(network: Network, shifts: Shifts, family: Family): Int32Array {
  const counts = movementCounts(network, shifts, family.airport, family.kind);
  const loads = new Int32Array(network.horizon);
  let load = 0;
  for (let start = network.horizon - 1; start >= 0; start--) {
    const past = start + family.lengthSteps;
    load += counts[start] - (past < network.horizon ? counts[past] : 0);
    loads[start] = load;
  }
  return loads;
}

export function allLoads(network: Network, shifts: Shifts): Int32Array[] {
  const expected = network.problem.requests.length;
  if (shifts.length !== expected) throw new Error(`Expected ${expected} shifts, but got ${shifts.length}.`);
  return network.families.map((family) => familyLoads(network, shifts, family));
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
