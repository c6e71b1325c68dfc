import type { LimitKind } from "#apps/web/generated/graphql.ts";
import { type DateRange, reducedLimits, STEP_MINUTES, STEPS_PER_DAY, windowFamilies } from "#libs/domain/index.ts";
import { type LimitRow, toCapacityRow, toScenarioRow } from "../rows/limit-row.ts";
import { isValidRow } from "../rows/row-errors.ts";
import { familyKey, type WindowFamily } from "../window-family.ts";

export type Points = [startMinutes: number, value: number | null][];

export interface DayView {
  readonly period: DateRange;
  readonly airport: string;
  readonly date: string;
  readonly family: WindowFamily;
}

export function familyOf({ kind, windowMinutes }: LimitRow): WindowFamily {
  return { kind: kind as LimitKind, windowMinutes: Number(windowMinutes) };
}

export function familiesAt(limits: readonly LimitRow[], airport: string, period: DateRange): WindowFamily[] {
  const families = limits.filter((row) => row.airport === airport && isValidRow(row, period)).map(familyOf);
  return [...new Map(families.map((family) => [familyKey(family), family])).values()];
}

/** The limit of the window that starts at each step, after any reductions; null where none starts. Invalid rows are left out. */
export function limitCurve(
  { period, airport, date, family }: DayView,
  limits: readonly LimitRow[],
  reductions: readonly LimitRow[] = [],
): Points {
  const day = { firstDate: date, lastDate: date };
  const here = (rows: readonly LimitRow[]): LimitRow[] =>
    rows.filter((row) => row.airport === airport && isValidRow(row, period));
  const capacities = here(limits).filter((row) => familyKey(familyOf(row)) === familyKey(family));
  const [windows] = windowFamilies({ ...day, capacities: capacities.map(toCapacityRow) });
  const reduced = windows && reducedLimits(day, windows, { name: "", rows: here(reductions).map(toScenarioRow) });
  return Array.from({ length: STEPS_PER_DAY }, (_, step) => {
    const limit = reduced?.get(step) ?? windows?.limits[step] ?? Infinity;
    return [step * STEP_MINUTES, limit === Infinity ? null : limit];
  });
}

/** For drawing: a window's limit is held until it ends or the next one starts, so that hourly steps make a line. */
export function asStepLine(points: Points, windowMinutes: number): Points {
  let last: Points[number] = [-Infinity, null];
  return points.map(([start, limit]) => {
    if (limit !== null) last = [start, limit];
    return [start, start < last[0] + windowMinutes ? last[1] : null];
  });
}
