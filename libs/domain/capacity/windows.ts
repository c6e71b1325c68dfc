// The rows of a declaration, laid out as windows.
import { horizonSteps, operatingDays, type DateRange } from "../season/series.ts";
import { dayNumber, STEP_MINUTES, STEPS_PER_DAY } from "../season/time.ts";
import type { CapacityRow, Measure, ScenarioRow } from "./declaration.ts";
import type { WindowFamily } from "./kind.ts";
import { limitInUnits, measureKey } from "./measure.ts";

/** The windows of one length that count the same thing. Its limits are in the units of `unitsOf`. */
export interface MeasuredFamily extends WindowFamily {
  readonly measure: Measure;
}

export function forEachStart(
  period: DateRange,
  row: CapacityRow | ScenarioRow,
  stepMinutes: number,
  visit: (startStep: number) => void,
): void {
  const dayCount = horizonSteps(period) / STEPS_PER_DAY;
  for (const day of operatingDays(row, dayNumber(period.firstDate))) {
    if (day < 0 || day >= dayCount) continue;
    for (let minute = row.fromMinutes; minute <= row.toMinutes; minute += stepMinutes) {
      visit(day * STEPS_PER_DAY + minute / STEP_MINUTES);
    }
  }
}

export const DEFAULT_UNLINKED_MINUTES = 60;

export function familyKey(row: Measure & Pick<CapacityRow, "windowMinutes" | "bufferMinutes" | "unlinkedMinutes">): string {
  const { windowMinutes, bufferMinutes = 0, unlinkedMinutes = DEFAULT_UNLINKED_MINUTES } = row;
  return `${measureKey(row)}|${windowMinutes}|${bufferMinutes}|${unlinkedMinutes}`;
}

/** Where rows name the same window, the lowest limit holds. A family's measure is its first row that has a name, if any has. */
export function measuredFamilies(
  period: DateRange,
  rows: readonly CapacityRow[],
): (MeasuredFamily & { readonly measure: CapacityRow })[] {
  const families = new Map<string, MeasuredFamily & { measure: CapacityRow }>();
  for (const row of rows) {
    const { airport, kind, windowMinutes } = row;
    const key = familyKey(row);
    const known = families.get(key);
    const limits = known?.limits ?? new Float32Array(horizonSteps(period)).fill(Infinity);
    families.set(key, { airport, kind, windowMinutes, limits, measure: known?.measure.name ? known.measure : row });
    const limit = limitInUnits(row);
    forEachStart(period, row, row.stepMinutes, (start) => {
      limits[start] = Math.min(limits[start], limit);
    });
  }
  return [...families.values()];
}
