import { STEP_MINUTES, STEPS_PER_DAY, type Problem, type Shifts } from "#libs/domain/index.ts";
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
  return Int32Array.from(Float64Array.from(keys).sort(), (key) => {
    return 2 * Math.floor(key / requests.length) + Number(requests[key % requests.length].kind === "departure");
  });
}

function hasRoom(room: Float32Array, lengthSteps: number, step: number): boolean {
  const last = Math.min(step, room.length - 1);
  for (let start = Math.max(0, step - lengthSteps + 1); start <= last; start++) if (room[start] < 1) return false;
  return true;
}

/** Each movement takes the first step, at or after its slot, at which every window has room. */
function serve(network: Network, airport: string, queue: Int32Array, scenario: number | undefined): Waits {
  const rooms = new Map(network.familiesAt(airport).map((family) => [family, family.limitsUnder(scenario).slice()]));
  const limitsByKind = (["arrival", "departure"] as const).map((kind) => {
    const families = network.familiesOver({ airport, kind });
    return [...rooms].filter(([family]) => families.includes(family));
  });
  // Windows only fill up, so no movement can be served before the last one of its kind.
  const lastServed = [0, 0];
  let [late, steps] = [0, 0];
  for (const entry of queue) {
    const [slot, kind] = [entry >> 1, entry & 1];
    let step = Math.max(slot, lastServed[kind]);
    while (!limitsByKind[kind].every(([family, room]) => hasRoom(room, family.lengthSteps, step))) step++;
    for (const [family, room] of limitsByKind[kind]) {
      const last = Math.min(step, room.length - 1);
      for (let start = Math.max(0, step - family.lengthSteps + 1); start <= last; start++) room[start]--;
    }
    lastServed[kind] = step;
    if (step > slot) late++;
    steps += step - slot;
  }
  return { late, steps };
}

/** Delay rate and delay minutes from a first-come queue at each airport. Delays do not spread along links. */
export function delays(problem: Problem, shifts: Shifts): DelayReport {
  const network = networkOf(problem);
  const airports = network.airports.map((airport) => {
    const queue = queueAt(network, shifts, airport);
    return { airport, queue, declared: serve(network, airport, queue, undefined) };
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
      rows.some((row) => row.airport === airport) ? serve(network, airport, queue, scenario) : declared,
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
