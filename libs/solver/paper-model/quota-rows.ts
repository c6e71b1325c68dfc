import { STEPS_PER_DAY, unitsOf, type Quota } from "#libs/domain/index.ts";
import { stepOf, type Network } from "../model/network.ts";
import type { Choices } from "./choices.ts";
import { row, shiftVariable, type Term } from "./lp-text.ts";

/** A row for each sum of a quota. A choice counts once for each of its dates in a band. */
export function* quotaRows(
  { problem, days }: Network,
  choices: readonly Choices[],
  { bands, limits }: Quota,
  prefix: string,
): Generator<string> {
  const sums = Array.from(limits, () => new Map<string, number>());
  for (const { measure, sumAt } of bands) {
    problem.requests.forEach((movement, request) => {
      const units = unitsOf(measure, movement);
      for (const { steps } of units > 0 ? choices[request].shifts : []) {
        const variable = shiftVariable(request, steps);
        for (const day of days[request]) {
          const sum = sumAt[day * STEPS_PER_DAY + stepOf(movement) + steps];
          if (sum >= 0) sums[sum].set(variable, (sums[sum].get(variable) ?? 0) + units);
        }
      }
    });
  }
  for (const [sum, amounts] of sums.entries()) {
    const terms = [...amounts].map(([variable, units]): Term => [units, variable]);
    if (terms.length > 0) yield row(`${prefix}_${sum}`, terms, "<=", limits[sum]);
  }
}
