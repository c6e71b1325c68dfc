import {
  MINUTES_PER_DAY,
  operatingDays,
  shiftSeries,
  STEP_MINUTES,
  type CapacityRow,
  type DateRange,
  type ScenarioRow,
} from "#libs/domain/index.ts";
import { clipSeries, divideSeries, withDates } from "../series.ts";
import { momentsOf, type Clock } from "./clock.ts";

interface Hours {
  readonly dayOffset: number;
  readonly fromMinutes: number;
  toMinutes: number;
}

/** Where one date's windows start on the period's clock. An hour that is skipped has none, and one that repeats has two sets. */
function hoursOn(day: number, row: CapacityRow | ScenarioRow, clock: Clock, utcOffsetMinutes: number): Hours[] {
  const stepMinutes = "stepMinutes" in row ? row.stepMinutes : STEP_MINUTES;
  const midnight = day * MINUTES_PER_DAY;
  const starts: number[] = [];
  for (let minute = row.fromMinutes; minute <= row.toMinutes; minute += stepMinutes) {
    starts.push(...momentsOf(clock, midnight + minute).map((moment) => moment + utcOffsetMinutes - midnight));
  }
  const hours: Hours[] = [];
  for (const start of starts.sort((a, b) => a - b)) {
    const dayOffset = Math.floor(start / MINUTES_PER_DAY);
    const minutes = start - dayOffset * MINUTES_PER_DAY;
    const last = hours.at(-1);
    if (last?.dayOffset === dayOffset && last.toMinutes + stepMinutes === minutes) last.toMinutes = minutes;
    else hours.push({ dayOffset, fromMinutes: minutes, toMinutes: minutes });
  }
  return hours;
}

/** A row of limits on another clock, as rows on the period's: split at midnight and at clock changes, and cut to the period. */
export function onPeriodClock<T extends CapacityRow | ScenarioRow>(
  row: T,
  clock: Clock,
  period: DateRange,
  utcOffsetMinutes: number,
): T[] {
  const kindOfDay = (day: number): string => {
    const [before, after] = [clock((day - 1) * MINUTES_PER_DAY), clock((day + 2) * MINUTES_PER_DAY)];
    return before === after ? `offset ${before}` : `day ${day}`;
  };
  return divideSeries(row, kindOfDay, String).flatMap(({ dates }) =>
    hoursOn(operatingDays(dates)[0], row, clock, utcOffsetMinutes).flatMap(({ dayOffset, ...hours }) =>
      clipSeries(shiftSeries(dates, dayOffset), period).map((part) => ({ ...withDates(row, part), ...hours })),
    ),
  );
}
