import { STEP_MINUTES, STEPS_PER_DAY, type Problem, type Shifts } from "#libs/domain/index.ts";
import { sumOf } from "../sum.ts";
import { indexProblem, type IndexedProblem } from "../indexed-problem.ts";
import type { IndexedFamily } from "../load/families.ts";
import { runwayFamilies } from "../load/limits.ts";
import { FamilyLoad } from "../load/window-load.ts";

export interface Delay {
  readonly delayedOperations: number;
  /** The share of allocated operations that are served late. */
  readonly delayRate: number;
  readonly delayMinutes: number;
}

export interface DelayReport {
  /** Under declared capacity: nothing for a feasible allocation, but not so for the schedule as requested. */
  readonly declared: Delay;
  readonly byScenario: readonly (Delay & { readonly scenario: string })[];
  /** Each the highest over all scenarios, or the declared figure where there is none. */
  readonly worstDelayRate: number;
  readonly worstDelayMinutes: number;
}

interface Waits {
  readonly late: number;
  readonly steps: number;
}

/** An airport's operations in order of time, then of request, each as `2 * step`, plus 1 for a departure. */
function queueAt(indexed: IndexedProblem, shifts: Shifts, airport: string): Int32Array {
  const { requests } = indexed.problem;
  const keys: number[] = [];
  for (const index of indexed.requestsAt(airport)) {
    const shift = shifts[index];
    if (shift === null) continue;
    const step = indexed.stepOf(index, shift);
    for (const day of indexed.days[index]) keys.push(Math.max(0, day * STEPS_PER_DAY + step) * requests.length + index);
  }
  const entries = new Float64Array(keys).sort().map((key) => {
    const step = Math.floor(key / requests.length);
    return 2 * step + Number(requests[key - step * requests.length].kind === "departure");
  });
  return new Int32Array(entries);
}

/** Counts a movement at the first step from `earliest` on with room in every window. A full window is skipped whole. */
function takeFirstFreeStep(loads: readonly FamilyLoad[], earliest: number): number {
  let step = earliest;
  for (let index = 0; index < loads.length; index++) {
    const fullStart = loads[index].lastFullStart(step, 1);
    if (fullStart < 0) continue;
    step = fullStart + loads[index].family.lengthSteps;
    index = -1;
  }
  for (let index = 0; index < loads.length; index++) loads[index].addOperation(step, 1);
  return step;
}

/** The steps within a window's reach of one that a scenario lowers. */
function nearWeather(
  horizon: number,
  families: readonly IndexedFamily[],
  scenario: number,
  reachSteps: number,
): Uint8Array {
  const isNear = new Uint8Array(horizon);
  for (const family of families) {
    let markedTo = 0;
    for (const start of family.reduction(scenario).starts) {
      isNear.fill(1, Math.max(markedTo, start - reachSteps), start + reachSteps);
      markedTo = start + reachSteps;
    }
  }
  return isNear;
}

/**
 * Each movement takes the first step, at or after its slot, at which every window has room. Where all are on time
 * under declared capacity, only those near the weather or its queue need following, which is few in a season.
 */
function serve(
  indexed: IndexedProblem,
  airport: string,
  queue: Int32Array,
  scenario?: number,
  declared?: Waits,
): Waits {
  const families = runwayFamilies(indexed.problem).filter((family) => family.declared.airport === airport);
  const reachSteps = Math.max(0, ...families.map((family) => family.lengthSteps));
  const isNear =
    scenario !== undefined && declared?.late === 0
      ? nearWeather(indexed.horizon, families, scenario, reachSteps)
      : null;
  let queueReachesTo = 0;
  const served = families.map((family) => new FamilyLoad(family, family.limitsUnder(scenario)));
  const servedByKind = (["arrival", "departure"] as const).map((kind) =>
    served.filter((load) => load.counts({ airport, kind })),
  );
  // Windows only fill up, so no movement can be served before the last one of its kind.
  const lastServed = [0, 0];
  let late = 0;
  let steps = 0;
  for (let position = 0; position < queue.length; position++) {
    const slot = queue[position] >> 1;
    if (isNear?.[slot] === 0 && slot >= queueReachesTo) continue;
    const kind = queue[position] & 1;
    const step = takeFirstFreeStep(servedByKind[kind], Math.max(slot, lastServed[kind]));
    lastServed[kind] = step;
    if (step === slot) continue;
    queueReachesTo = Math.max(queueReachesTo, step + reachSteps);
    late++;
    steps += step - slot;
  }
  return { late, steps };
}

/** Delay rate and delay minutes from a first-come queue at each airport. Delays do not spread along links. */
export function delays(problem: Problem, shifts: Shifts): DelayReport {
  const indexed = indexProblem(problem);
  const airports = indexed.airports.map((airport) => {
    const queue = queueAt(indexed, shifts, airport);
    return { airport, queue, declared: serve(indexed, airport, queue) };
  });
  const operations = sumOf(airports, ({ queue }) => queue.length);
  const total = (waits: readonly Waits[]): Delay => {
    const delayedOperations = sumOf(waits, ({ late }) => late);
    const delayMinutes = sumOf(waits, ({ steps }) => steps) * STEP_MINUTES;
    return { delayedOperations, delayRate: delayedOperations / (operations || 1), delayMinutes };
  };
  const declared = total(airports.map((each) => each.declared));
  const byScenario = problem.scenarios.map(({ name, rows }, scenario) => {
    const waits = airports.map(({ airport, queue, declared }) =>
      rows.some((row) => row.airport === airport) ? serve(indexed, airport, queue, scenario, declared) : declared,
    );
    return { scenario: name, ...total(waits) };
  });
  const cases = byScenario.length > 0 ? byScenario : [declared];
  return {
    declared,
    byScenario,
    worstDelayRate: Math.max(...cases.map(({ delayRate }) => delayRate)),
    worstDelayMinutes: Math.max(...cases.map(({ delayMinutes }) => delayMinutes)),
  };
}
