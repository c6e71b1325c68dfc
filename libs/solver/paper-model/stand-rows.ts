import { dayNumber, standSpan, staysOf, STEPS_PER_DAY, unitsOf, type StandFamily } from "#libs/domain/index.ts";
import { stepOf, type Network } from "../model/network.ts";
import type { Choices } from "./choices.ts";
import { row, shiftVariable, type Term } from "./lp-text.ts";

/** The aircraft on the ground at a step are those of the step before, plus those that come, less those that go. */
export function* standRows(
  { problem, horizon }: Network,
  choices: readonly Choices[],
  family: StandFamily,
  prefix: string,
): Generator<string> {
  const { requests, links, firstDate } = problem;
  const changes = Array.from({ length: horizon }, () => new Map<string, number>());
  for (const { arrival, departure, days, dayOffset } of staysOf(requests, links, dayNumber(firstDate))) {
    const tested = arrival ?? departure!;
    if (unitsOf(family.measure, requests[tested]) === 0) continue;
    const addEnd = (request: number, step: number, change: number): void => {
      for (const { steps } of choices[request].shifts) {
        const variable = shiftVariable(request, steps);
        for (const day of days) {
          const atStep = changes.at(Math.max(0, day * STEPS_PER_DAY + step + steps));
          atStep?.set(variable, (atStep.get(variable) ?? 0) + change);
        }
      }
    };
    const [first, end] = standSpan(
      family,
      arrival === undefined ? undefined : stepOf(requests[arrival]),
      departure === undefined ? undefined : stepOf(requests[departure]) + dayOffset * STEPS_PER_DAY,
    );
    addEnd(tested, first, 1);
    addEnd(departure ?? tested, end, -1);
  }
  let onGround: Term[] = [];
  for (let step = 0, written = Infinity; step < horizon; step++) {
    const terms = [...changes[step]].map(([variable, change]): Term => [change, variable]);
    const name = `${prefix}_${step}`;
    if (terms.length > 0) {
      yield row(`count_${name}`, [...onGround, ...terms, [-1, name]], "=", 0);
      [onGround, written] = [[[1, name]], Infinity];
    }
    if (onGround.length > 0 && family.limits[step] < written) {
      written = family.limits[step];
      yield row(`stands_${name}`, onGround, "<=", written);
    }
  }
}
