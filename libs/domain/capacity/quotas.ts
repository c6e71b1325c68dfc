// A quota is one sum over a band of the day on many dates: for the whole period, or for each week.
import { addToGroup } from "../groups.ts";
import type { ShiftedRequest } from "../schedule/request.ts";
import { horizonSteps, operatingDays } from "../season/series.ts";
import { dayNumber, MINUTES_PER_DAY, modulo, STEP_MINUTES, STEPS_PER_DAY } from "../season/time.ts";
import type { Declaration, QuotaRow } from "./declaration.ts";
import { binds, minuteOf, operatesDuring, weighsMore, type CapacityKind } from "./kind.ts";
import { limitInUnits, unitsOf } from "./measure.ts";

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

/** From the midnight of the date on which the band starts. */
function untilMinutes({ fromMinutes, toMinutes }: QuotaRow): number {
  return toMinutes + STEP_MINUTES + (toMinutes < fromMinutes ? MINUTES_PER_DAY : 0);
}

function bandOf(declaration: Declaration, row: QuotaRow): QuotaBand {
  const originDay = dayNumber(declaration.firstDate);
  const sumAt = new Int16Array(horizonSteps(declaration)).fill(-1);
  const first = row.fromMinutes / STEP_MINUTES;
  const end = untilMinutes(row) / STEP_MINUTES;
  for (const day of operatingDays(row)) {
    const midnight = (day - originDay) * STEPS_PER_DAY;
    sumAt.fill(sumOfDay(row, day), Math.max(0, midnight + first), Math.max(0, midnight + end));
  }
  return { measure: row, sumAt };
}

export function quotasOf(declaration: Declaration): Quota[] {
  const rowsByName = new Map<string, QuotaRow[]>();
  for (const row of declaration.quotas ?? []) addToGroup(rowsByName, row.name, row);
  return [...rowsByName].map(([name, rows]) => {
    const sumCount = 1 + Math.max(...rows.map((row) => sumOfDay(row, dayNumber(row.lastDate))));
    const limits = new Float64Array(sumCount).fill(limitInUnits(rows[0]));
    return { name, bands: rows.map((row) => bandOf(declaration, row)), limits };
  });
}

export const quotaKind: CapacityKind = {
  addsMore: ({ quotas = [] }, held, wanted) =>
    quotas.some(
      (row) => weighsMore(row, held, wanted.request) && operatesDuring(wanted, row, row.fromMinutes, untilMinutes(row)),
    ),

  /** By time of day alone: in a band of a quota that counts a change. */
  canShareLimit({ quotas = [] }, changed) {
    const counts = (row: QuotaRow, shifted: ShiftedRequest): boolean =>
      modulo(minuteOf(shifted) - row.fromMinutes, MINUTES_PER_DAY) < untilMinutes(row) - row.fromMinutes &&
      unitsOf(row, shifted.request) > 0;
    const touched = quotas.filter((row) => binds(row) && changed.some((change) => counts(row, change)));
    const rows = quotas.filter((row) => touched.some(({ name }) => name === row.name));
    return (other) => rows.some((row) => counts(row, other));
  },
};
