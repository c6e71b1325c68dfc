// The windows that count every movement as 1. Only these have weather.
import type { DateRange } from "../season/series.ts";
import { STEP_MINUTES } from "../season/time.ts";
import type { Declaration, Scenario } from "./declaration.ts";
import { isRunway } from "./measure.ts";
import { forEachStart, measuredFamilies, type WindowFamily } from "./windows.ts";

/** The declared runway windows. */
export function windowFamilies(declaration: Declaration): WindowFamily[] {
  return measuredFamilies(declaration, declaration.capacities.filter(isRunway));
}

/** The windows of a family that a scenario lowers, as start step to limit. Sparse, since weather is brief. */
export function reducedLimits(period: DateRange, family: WindowFamily, scenario: Scenario): Map<number, number> {
  const reduced = new Map<number, number>();
  for (const row of scenario.rows) {
    if (row.airport !== family.airport) continue;
    if ((row.kind ?? family.kind) !== family.kind) continue;
    if ((row.windowMinutes ?? family.windowMinutes) !== family.windowMinutes) continue;
    forEachStart(period, row, STEP_MINUTES, (start) => {
      const declared = family.limits[start];
      if (declared === Infinity) return;
      const limit = row.limitUnit === "percent" ? Math.floor((declared * row.limit) / 100) : row.limit;
      if (limit < (reduced.get(start) ?? declared)) reduced.set(start, limit);
    });
  }
  return reduced;
}
