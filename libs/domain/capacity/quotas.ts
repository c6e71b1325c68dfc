// A quota is one sum over a band of the day on many dates: for the whole period, or for each week.
import { horizonSteps, operatingDays } from "../season/series.ts";
import { dayNumber, STEP_MINUTES, STEPS_PER_DAY } from "../season/time.ts";
import type { Declaration, QuotaRow } from "./declaration.ts";
import { limitInUnits } from "./measure.ts";

export interface QuotaBand {
  readonly measure: QuotaRow;
  /** By step of the period, the sum to which an operation there adds; -1 outside the band. */
  readonly sumAt: Int16Array;
}

/** The rows of one name. A movement adds to it once for each band that holds it. */
export interface Quota {
  readonly name: string;
  readonly bands: readonly QuotaBand[];
  /** One for each week from the rows' first date, or one for the period. In the units of `unitsOf`. */
  readonly limits: Float64Array;
}

function sumOfDay(row: QuotaRow, day: number): number {
  return row.per === "week" ? Math.floor((day - dayNumber(row.countedFrom ?? row.firstDate)) / 7) : 0;
}

function bandOf(declaration: Declaration, row: QuotaRow): QuotaBand {
  const originDay = dayNumber(declaration.firstDate);
  const sumAt = new Int16Array(horizonSteps(declaration)).fill(-1);
  const first = row.fromMinutes / STEP_MINUTES;
  const end = row.toMinutes / STEP_MINUTES + 1 + (row.toMinutes < row.fromMinutes ? STEPS_PER_DAY : 0);
  for (const day of operatingDays(row)) {
    const midnight = (day - originDay) * STEPS_PER_DAY;
    sumAt.fill(sumOfDay(row, day), Math.max(0, midnight + first), Math.max(0, midnight + end));
  }
  return { measure: row, sumAt };
}

export function quotasOf(declaration: Declaration): Quota[] {
  const rowsByName = new Map<string, QuotaRow[]>();
  for (const row of declaration.quotas ?? []) rowsByName.set(row.name, [...(rowsByName.get(row.name) ?? []), row]);
  return [...rowsByName].map(([name, rows]) => {
    const sumCount = 1 + Math.max(...rows.map((row) => sumOfDay(row, dayNumber(row.lastDate))));
    const limits = new Float64Array(sumCount).fill(limitInUnits(rows[0]));
    return { name, bands: rows.map((row) => bandOf(declaration, row)), limits };
  });
}
