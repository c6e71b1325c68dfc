import { seasonOf } from "./season.ts";
import type { DateRange } from "./series.ts";
import { addDays, dayNumber, modulo } from "./time.ts";

/** 52 weeks: the nearest same weekday, a year on. */
export const YEAR_DAYS = 364;

/** The same half of the next year (1) or of the last (-1). Dates that are no IATA season move by 52 weeks. */
export function equivalentDates({ firstDate, lastDate }: DateRange, years: 1 | -1): DateRange {
  const season = seasonOf(firstDate);
  if (season.firstDate !== firstDate || season.lastDate !== lastDate) {
    return { firstDate: addDays(firstDate, years * YEAR_DAYS), lastDate: addDays(lastDate, years * YEAR_DAYS) };
  }
  const other = seasonOf(addDays(firstDate, years * YEAR_DAYS + 30));
  return { firstDate: other.firstDate, lastDate: other.lastDate };
}

/** Every seventh day number, both ends included. */
export function weeklyDays(firstDay: number, lastDay: number): number[] {
  return Array.from({ length: Math.floor((lastDay - firstDay) / 7) + 1 }, (_, week) => firstDay + 7 * week);
}

/** The day numbers in a range that fall on the weekday of `day`. */
export function sameWeekdays(day: number, { firstDate, lastDate }: DateRange): number[] {
  const first = dayNumber(firstDate);
  return weeklyDays(first + modulo(day - first, 7), dayNumber(lastDate));
}

/** One weekday's day numbers in the next equivalent season. A full season gives a full season, whatever their lengths. */
export function carryDays(days: readonly number[], from: DateRange, to: DateRange): number[] {
  if (days.length === 0) return [];
  const [had, held] = [new Set(days), sameWeekdays(days[0], to)];
  return sameWeekdays(days[0], from).every((day) => had.has(day))
    ? held
    : held.filter((day) => had.has(day - YEAR_DAYS));
}
