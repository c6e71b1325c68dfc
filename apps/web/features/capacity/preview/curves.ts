import type { Clock } from "#apps/web/shell/index.ts";
import {
  dayNumber,
  type DeclaredLimit,
  type DeclaredWindows,
  familyKey,
  isRunway,
  isWindows,
  modulo,
  MINUTES_PER_DAY,
  operatingDays,
  parseTime,
  reducedLimits,
  type ScenarioRow,
  STEP_MINUTES,
  STEPS_PER_DAY,
} from "#libs/domain/index.ts";

export type Points = [startMinutes: number, value: number | null][];

export interface DayView {
  readonly airport: string;
  readonly date: string;
  readonly family: DeclaredWindows;
  /** Turns the period's clock into the airport's. */
  readonly localClock: Pick<Clock, "read">;
}

function windowsAt(limits: readonly DeclaredLimit[], airport: string): DeclaredWindows[] {
  return limits.filter(isWindows).filter((row) => row.airport === airport);
}

/** One row for each thing that an airport's windows count, the runway's first. */
export function familiesAt(limits: readonly DeclaredLimit[], airport: string): DeclaredWindows[] {
  const families = new Map(windowsAt(limits, airport).map((row) => [familyKey(row), row]));
  return [...families.values()].sort((a, b) => Number(isRunway(b)) - Number(isRunway(a)));
}

/** The limit of the window that starts at each step, after any reductions; null where none starts. */
export function limitCurve(
  { airport, date, family, localClock }: DayView,
  limits: readonly DeclaredLimit[],
  reductions: readonly ScenarioRow[] = [],
): Points {
  const rows = windowsAt(limits, airport).filter((row) => familyKey(row) === familyKey(family));
  const starts = Array.from({ length: STEPS_PER_DAY }, (_, step) => step * STEP_MINUTES);
  const localStarts = starts.map((start) => {
    const { text, dayOffset } = localClock.read(start, airport, date);
    return parseTime(text)! + dayOffset * MINUTES_PER_DAY;
  });
  const declared = new Float32Array(STEPS_PER_DAY).fill(Infinity);
  for (const row of rows) {
    const days = new Set(operatingDays(row, dayNumber(date)));
    (row.localTime ? localStarts : starts).forEach((start, step) => {
      const since = modulo(start, MINUTES_PER_DAY) - row.fromMinutes;
      const isStart = since >= 0 && since <= row.toMinutes - row.fromMinutes && since % row.stepMinutes === 0;
      if (isStart && days.has(Math.floor(start / MINUTES_PER_DAY)))
        declared[step] = Math.min(declared[step], row.limit);
    });
  }
  const day = { firstDate: date, lastDate: date };
  const reduced = rows[0] && reducedLimits(day, { ...rows[0], limits: declared }, { name: "", rows: reductions });
  return starts.map((start, step) => {
    const limit = reduced?.get(step) ?? declared[step];
    return [start, limit === Infinity ? null : limit];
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

/** What is over the limit in each window that has one. */
export function excesses(load: Points, limits: Points): number[] {
  return limits.flatMap(([, limit], step) => (limit === null ? [] : Math.max(0, (load[step][1] ?? 0) - limit)));
}
