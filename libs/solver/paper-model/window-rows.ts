import { createHash } from "node:crypto";
import { isRunway, reducedLimits, STEP_MINUTES, STEPS_PER_DAY, unitsOf } from "#libs/domain/index.ts";
import type { MeasuredFamily, Measure, MovementKind, Scenario } from "#libs/domain/index.ts";
import { stepOf, type Network } from "../model/network.ts";
import type { Choices } from "./choices.ts";
import { row, shiftVariable, type Term } from "./lp-text.ts";

const KINDS: readonly MovementKind[] = ["arrival", "departure"];

/** The variable that holds what a limit counts at each step, where anything can be there. */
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
  measure: Measure,
  prefix: string,
): Generator<string, Stream> {
  const reaching = Array.from({ length: network.horizon }, (): Term[] => []);
  for (const [request, movement] of network.problem.requests.entries()) {
    const units = unitsOf(measure, movement);
    for (const { steps } of units > 0 ? choices[request].shifts : []) {
      const [term, step]: [Term, number] = [[units, shiftVariable(request, steps)], stepOf(movement) + steps];
      for (const day of network.days[request]) reaching[day * STEPS_PER_DAY + step].push(term);
    }
  }
  const counters = new Map<string, string>();
  const stream = new Array<string | undefined>(network.horizon);
  for (const [step, terms] of reaching.entries()) {
    if (terms.length === 0) continue;
    const key = createHash("sha256").update(terms.join()).digest("base64");
    if (!counters.has(key)) {
      const counter = `${prefix}_${step}`;
      counters.set(key, counter);
      yield row(`count_${counter}`, [...terms, [-1, counter]], "=", 0);
    }
    stream[step] = counters.get(key);
  }
  return stream;
}

function distinctWindows(
  family: MeasuredFamily,
  streams: readonly Stream[],
  reductions: readonly ReadonlyMap<number, number>[],
): Window[] {
  const windows = new Map<string, Window>();
  family.limits.forEach((limit, start) => {
    if (limit === Infinity) return;
    const counts = new Map<string, number>();
    for (const counter of streams.flatMap((stream) =>
      stream.slice(start, start + family.windowMinutes / STEP_MINUTES),
    )) {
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

/** The windows of runways and terminals, and `worst` as at least every scenario's conflicts. */
export function* windowRows(
  network: Network,
  choices: readonly Choices[],
  families: readonly MeasuredFamily[],
  scenarios: readonly Scenario[],
): Generator<string> {
  const conflicts = scenarios.map((): Term[] => []);
  let windowCount = 0;
  for (const [index, airport] of [...new Set(families.map((family) => family.airport))].entries()) {
    const streams: Stream[] = [];
    for (const kind of KINDS)
      streams.push(yield* counterRows(network, choices, { airport, kind }, `${kind[0]}${index}`));
    for (const family of families.filter((each) => each.airport === airport)) {
      const { measure } = family;
      const counted = isRunway(measure)
        ? streams.filter((_, stream) => unitsOf(measure, { airport, kind: KINDS[stream] }) > 0)
        : [yield* counterRows(network, choices, measure, `u${families.indexOf(family)}`)];
      const reductions = isRunway(measure) ? scenarios.map((each) => reducedLimits(network.problem, family, each)) : [];
      for (const { load, limit, reduced, multiplicity } of distinctWindows(family, counted, reductions)) {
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
