import { createHash } from "node:crypto";
import {
  limitFamilies,
  STEPS_PER_DAY,
  type LimitFamily,
  type MovementKind,
  type Scenario,
} from "#libs/domain/index.ts";
import { stepOf, type Network } from "../model/network.ts";
import type { Choices } from "./choices.ts";
import { row, shiftVariable, type Term } from "./lp-text.ts";

const KINDS: readonly MovementKind[] = ["arrival", "departure"];

/** The variable that counts one airport's arrivals or departures at each step, where any can be there. */
type Stream = readonly (string | undefined)[];

interface Window {
  readonly load: readonly Term[];
  readonly limit: number;
  /** By scenario. */
  readonly reduced: readonly number[];
  /** How many windows of the period are the same as this one. */
  multiplicity: number;
}

/** Steps that the same choices reach share a counter, so that seven identical days are written once. */
function* counterRows(
  network: Network,
  choices: readonly Choices[],
  members: readonly number[],
  prefix: string,
): Generator<string, Stream> {
  const reaching = Array.from({ length: network.horizon }, (): string[] => []);
  for (const request of members) {
    for (const { steps } of choices[request].shifts) {
      const [variable, step] = [shiftVariable(request, steps), stepOf(network.problem.requests[request]) + steps];
      for (const day of network.days[request]) reaching[day * STEPS_PER_DAY + step].push(variable);
    }
  }
  const counters = new Map<string, string>();
  const stream = new Array<string | undefined>(network.horizon);
  for (const [step, variables] of reaching.entries()) {
    if (variables.length === 0) continue;
    const key = createHash("sha256").update(variables.join()).digest("base64");
    if (!counters.has(key)) {
      const counter = `${prefix}_${step}`;
      counters.set(key, counter);
      yield row(`count_${counter}`, [...variables.map((variable): Term => [1, variable]), [-1, counter]], "=", 0);
    }
    stream[step] = counters.get(key);
  }
  return stream;
}

function distinctWindows(family: LimitFamily, streams: readonly Stream[], scenarios: readonly Scenario[]): Window[] {
  const reductions = scenarios.map((scenario) => family.reducedBy(scenario));
  const windows = new Map<string, Window>();
  family.limits.forEach((limit, start) => {
    if (limit === Infinity) return;
    const counts = new Map<string, number>();
    for (const counter of streams.flatMap((stream) => stream.slice(start, family.rule.endOf(start)))) {
      if (counter) counts.set(counter, (counts.get(counter) ?? 0) + 1);
    }
    if (counts.size === 0) return;
    const load = [...counts].map(([counter, count]): Term => [count, counter]);
    const reduced = reductions.map((limits) => limits.get(start) ?? limit);
    const key = [load, limit, reduced].join(" ");
    const window = windows.get(key) ?? { load, limit, reduced, multiplicity: 0 };
    window.multiplicity++;
    windows.set(key, window);
  });
  return [...windows.values()];
}

/** Declared capacity, and `worst` as at least every scenario's conflicts. */
export function* capacityRows(
  network: Network,
  choices: readonly Choices[],
  scenarios: readonly Scenario[],
): Generator<string> {
  const { requests } = network.problem;
  const families = limitFamilies(network.problem);
  const conflicts = scenarios.map((): Term[] => []);
  let windowCount = 0;
  for (const [index, airport] of [...new Set(families.map((family) => family.airport))].entries()) {
    const streams: Stream[] = [];
    for (const kind of KINDS) {
      const members = requests.flatMap((each, at) => (each.airport === airport && each.kind === kind ? at : []));
      streams.push(yield* counterRows(network, choices, members, `${kind[0]}${index}`));
    }
    for (const family of families.filter((each) => each.airport === airport)) {
      const counted = streams.filter((_, stream) => family.rule.amountOf({ airport, kind: KINDS[stream] }) > 0);
      for (const { load, limit, reduced, multiplicity } of distinctWindows(family, counted, scenarios)) {
        const window = windowCount++;
        const excessOver = (lower: number): string => `over${window}_${lower}`;
        yield row(`capacity${window}`, load, "<=", limit);
        for (const lower of new Set(reduced)) {
          if (lower < limit) yield row(`weather${window}_${lower}`, [...load, [-1, excessOver(lower)]], "<=", lower);
        }
        reduced.forEach((lower, scenario) => {
          if (lower < limit) conflicts[scenario].push([multiplicity, excessOver(lower)]);
        });
      }
    }
  }
  for (const [scenario, terms] of conflicts.entries())
    yield row(`scenario${scenario}`, [...terms, [-1, "worst"]], "<=", 0);
}
