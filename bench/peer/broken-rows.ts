import { STEP_MINUTES, STEPS_PER_DAY, unitsOf } from "#libs/domain/index.ts";
import { type Network, stepOf } from "#libs/solver/model/network.ts";
import { declaredLimits } from "#libs/solver/model/stage-limits.ts";

/** The binary for one shift of a request. */
export interface Column {
  readonly steps: number;
  readonly index: number;
}

interface Row {
  readonly limit: number;
  readonly indices: number[];
  readonly values: number[];
}

const TOLERANCE = 1e-4;

/** Gives, for each limit and time of day, the row of the date on which a solution breaks it most. */
export function brokenRows(network: Network, columns: readonly Column[][]): (solution: ArrayLike<number>) => Row[] {
  const { problem, days, horizon } = network;
  const families = declaredLimits(problem).windows.map(({ declared: { measure, limits, windowMinutes } }) => ({
    limits,
    lengthSteps: windowMinutes / STEP_MINUTES,
    counted: problem.requests
      .map((movement, request) => ({ request, step: stepOf(movement), units: unitsOf(measure, movement) }))
      .filter(({ units }) => units > 0),
  }));
  const flies = days.map((own) => new Set(own));

  function rowAt({ limits, lengthSteps, counted }: (typeof families)[number], start: number): Row {
    const row: Row = { limit: limits[start], indices: [], values: [] };
    for (const { request, step, units } of counted) {
      for (const { steps, index } of columns[request]) {
        const day = Math.ceil((start - step - steps) / STEPS_PER_DAY);
        if (day * STEPS_PER_DAY + step + steps >= start + lengthSteps || !flies[request].has(day)) continue;
        row.indices.push(index);
        row.values.push(units);
      }
    }
    return row;
  }

  return (solution) => {
    const used = columns.map((own) => own.filter(({ index }) => solution[index] > 1e-9));
    return families.flatMap((family) => {
      const { limits, lengthSteps, counted } = family;
      const loads = new Float64Array(horizon + lengthSteps);
      for (const { request, step, units } of counted)
        for (const { steps, index } of used[request])
          for (const day of days[request]) loads[day * STEPS_PER_DAY + step + steps] += units * solution[index];
      const worst = new Map<number, { start: number; excess: number }>();
      let load = loads.subarray(0, lengthSteps).reduce((sum, each) => sum + each, 0);
      for (let start = 0; start < horizon; load += loads[start + lengthSteps] - loads[start], start++) {
        const [excess, timeOfDay] = [load - limits[start], start % STEPS_PER_DAY];
        if (excess > (worst.get(timeOfDay)?.excess ?? TOLERANCE)) worst.set(timeOfDay, { start, excess });
      }
      return [...worst.values()].map(({ start }) => rowAt(family, start));
    });
  };
}
