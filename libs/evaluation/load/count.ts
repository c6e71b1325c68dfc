import {
  STEPS_PER_DAY,
  type CountingRule,
  type LimitFamily,
  type Shifts,
  type SlotRequest,
} from "#libs/domain/index.ts";
import { sumOf } from "../collections.ts";
import type { IndexedProblem } from "../indexed-problem.ts";
import { familiesOf } from "./families.ts";
import { FamilyLoad } from "./family-load.ts";

type AmountOf = CountingRule["amountOf"];

/** What the allocated operations at one airport add at each step of the period. */
export function amountsByStep(
  indexed: IndexedProblem,
  shifts: Shifts,
  airport: string,
  amountOf: AmountOf,
): Int32Array {
  const amounts = new Int32Array(indexed.horizon);
  for (const index of indexed.requestsAt(airport)) {
    const shift = shifts[index];
    const amount = amountOf(indexed.problem.requests[index]);
    if (shift === null || amount === 0) continue;
    const step = indexed.stepOf(index, shift);
    // A typed array ignores a write outside the period, which is reported as a fault of its own.
    for (const day of indexed.days[index]) amounts[day * STEPS_PER_DAY + step] += amount;
  }
  return amounts;
}

/** An allocation's load on every family of its problem. */
export function countLoads(indexed: IndexedProblem, shifts: Shifts): FamilyLoad[] {
  const expected = indexed.problem.requests.length;
  if (shifts.length !== expected) throw new Error(`Expected ${expected} shifts, but got ${shifts.length}.`);
  const known = new Map<string, Map<AmountOf, Int32Array>>();
  return familiesOf(indexed.problem).map((family) => {
    const { airport, rule } = family.declared;
    const atAirport = known.get(airport) ?? new Map<AmountOf, Int32Array>();
    const amounts = atAirport.get(rule.amountOf) ?? amountsByStep(indexed, shifts, airport, rule.amountOf);
    known.set(airport, atAirport.set(rule.amountOf, amounts));
    return FamilyLoad.of(family, amounts);
  });
}

/** Movements over the limit, summed over windows. */
export function countConflicts(
  { problem }: IndexedProblem,
  familyLoads: readonly FamilyLoad[],
): { declared: number; byScenario: number[] } {
  const declared = sumOf(familyLoads, declaredConflicts);
  const under = (scenario: number): number => sumOf(familyLoads, (load) => addedConflicts(load, scenario));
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

/** The requests that have an operation in one window. */
export function requestsInWindow(
  indexed: IndexedProblem,
  shifts: Shifts,
  { airport, rule }: Pick<LimitFamily, "airport" | "rule">,
  start: number,
): SlotRequest[] {
  const { requests } = indexed.problem;
  const end = rule.endOf(start);
  const isInside = (index: number): boolean => {
    const shift = shifts[index];
    if (shift === null || rule.amountOf(requests[index]) === 0) return false;
    const step = indexed.stepOf(index, shift);
    for (let day = Math.ceil((start - step) / STEPS_PER_DAY); day * STEPS_PER_DAY + step < end; day++) {
      const at = day * STEPS_PER_DAY + step;
      if (rule.firstStart(at) <= start && start <= rule.lastStart(at) && indexed.days[index].includes(day)) return true;
    }
    return false;
  };
  return indexed
    .requestsAt(airport)
    .filter(isInside)
    .map((index) => requests[index]);
}
