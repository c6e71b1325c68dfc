import { countsToward, STEP_MINUTES, STEPS_PER_DAY, type Problem, type Shifts } from "#libs/domain/index.ts";
import { sumOf } from "./evaluate.ts";
import { networkOf, type Network } from "./network.ts";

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
function queueAt(network: Network, shifts: Shifts, airport: string): Int32Array {
  const { requests } = network.problem;
  const keys: number[] = [];
  for (const index of network.requestsAt(airport)) {
    const shift = shifts[index];
    if (shift === null) continue;
    const step = network.stepOf(index, shift);
    for (const day of network.days[index]) keys.push(Math.max(0, day * STEPS_PER_DAY + step) * requests.length + index);
  }
  const entries = new Float64Array(keys).sort().map((key) => {
    const step = Math.floor(key / requests.length);
    return 2 * step + Number(requests[key - step * requests.length].kind === "departure");
  });
  return new Int32Array(entries);
}

/** How many more movements each window of one limit takes. */
interface Room {
  readonly left: Float32Array;
  readonly lengthSteps: number;
}

/** The first step from `earliest` on at which every window has room. A full window is skipped whole. */
function firstFreeStep(rooms: readonly Room[], earliest: number): number {
  let step = earliest;
  for (let index = 0; index < rooms.length; index++) {
    const { left, lengthSteps } = rooms[index];
    for (let start = Math.min(step, left.length - 1); start > step - lengthSteps && start >= 0; start--) {
      if (left[start] >= 1) continue;
      step = start + lengthSteps;
      index = -1;
      break;
    }
  }
  return step;
}

/** The steps within a window's reach of one that a scenario lowers. */
function nearWeather(network: Network, airport: string, scenario: number, reachSteps: number): Uint8Array {
  const isNear = new Uint8Array(network.horizon);
  for (const family of network.familiesAt(airport)) {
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
function serve(network: Network, airport: string, queue: Int32Array, scenario?: number, declared?: Waits): Waits {
  const families = network.familiesAt(airport);
  const reachSteps = Math.max(0, ...families.map(({ lengthSteps }) => lengthSteps));
  const isNear =
    scenario !== undefined && declared?.late === 0 ? nearWeather(network, airport, scenario, reachSteps) : null;
  let queueReachesTo = 0;
  const rooms = families.map((family) => ({
    left: family.limitsUnder(scenario).slice(),
    lengthSteps: family.lengthSteps,
  }));
  const roomsByKind = (["arrival", "departure"] as const).map((kind) =>
    rooms.filter((_, index) => countsToward(kind, families[index].kind)),
  );
  // Windows only fill up, so no movement can be served before the last one of its kind.
  const lastServed = [0, 0];
  let late = 0;
  let steps = 0;
  for (let position = 0; position < queue.length; position++) {
    const slot = queue[position] >> 1;
    if (isNear?.[slot] === 0 && slot >= queueReachesTo) continue;
    const kind = queue[position] & 1;
    const step = firstFreeStep(roomsByKind[kind], Math.max(slot, lastServed[kind]));
    for (const { left, lengthSteps } of roomsByKind[kind]) {
      for (let start = Math.min(step, left.length - 1); start > step - lengthSteps && start >= 0; start--)
        left[start]--;
    }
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
  const network = networkOf(problem);
  const airports = network.airports.map((airport) => {
    const queue = queueAt(network, shifts, airport);
    return { airport, queue, declared: serve(network, airport, queue) };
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
      rows.some((row) => row.airport === airport) ? serve(network, airport, queue, scenario, declared) : declared,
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
