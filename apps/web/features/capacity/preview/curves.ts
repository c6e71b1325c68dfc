import type { LimitKind } from "#apps/web/generated/graphql.ts";
import { type DateRange, reducedLimits, STEP_MINUTES, STEPS_PER_DAY, windowFamilies } from "#libs/domain/index.ts";
import { type Row, toCapacityRow, toScenarioRow } from "../rows/limit-row.ts";
import { isSound } from "../rows/row-errors.ts";
import { type Family, familyKey } from "../window-family.ts";

export type Points = [startMinutes: number, value: number | null][];

export interface DayView {
  readonly period: DateRange;
  readonly airport: string;
  readonly date: string;
  readonly family: Family;
}

export function familyOf({ kind, windowMinutes }: Row): Family {
  return { kind: kind as LimitKind, windowMinutes: Number(windowMinutes) };
}

export function familiesAt(limits: readonly Row[], airport: string, period: DateRange): Family[] {
  const families = limits.filter((row) => row.airport === airport && isSound(row, period)).map(familyOf);
  return [...new Map(families.map((family) => [familyKey(family), family])).values()];
}

/** The limit of the window that starts at each step, after any cuts; null where none starts. Unsound rows are left out. */
export function limitCurve(
  { period, airport, date, family }: DayView,
  limits: readonly Row[],
  cuts: readonly Row[] = [],
): Points {
  const day = { firstDate: date, lastDate: date };
  const here = (rows: readonly Row[]): Row[] => rows.filter((row) => row.airport === airport && isSound(row, period));
  const capacities = here(limits).filter((row) => familyKey(familyOf(row)) === familyKey(family));
  const [windows] = windowFamilies({ ...day, capacities: capacities.map(toCapacityRow) });
  const reduced = windows && reducedLimits(day, windows, { name: "", rows: here(cuts).map(toScenarioRow) });
  return Array.from({ length: STEPS_PER_DAY }, (_, step) => {
    const limit = reduced?.get(step) ?? windows?.limits[step] ?? Infinity;
    return [step * STEP_MINUTES, limit === Infinity ? null : limit];
  });
}

/** For drawing: a window's limit is held until it ends or the next one starts, so that hourly steps make a line. */
export function heldOver(points: Points, windowMinutes: number): Points {
  let last: Points[number] = [-Infinity, null];
  return points.map(([start, limit]) => {
    if (limit !== null) last = [start, limit];
    return [start, start < last[0] + windowMinutes ? last[1] : null];
  });
}
