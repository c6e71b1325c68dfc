import { addDays, dayNumber, isoDate, modulo, STEPS_PER_DAY, weekdayOf, type IsoDate } from "./time.ts";

/** Both ends are included. */
export interface DateRange {
  readonly firstDate: IsoDate;
  readonly lastDate: IsoDate;
}

export interface SeriesDates extends DateRange {
  /** Weekdays in rising order, Monday = 1: `"135"`. */
  readonly days: string;
  /** 2 for a fortnightly series. Weeks are counted in blocks of seven days from `firstDate`. */
  readonly everyWeeks?: number;
}

export const EVERY_DAY = "1234567";

export function horizonSteps(period: DateRange): number {
  return (dayNumber(period.lastDate) - dayNumber(period.firstDate) + 1) * STEPS_PER_DAY;
}

/** The days on which a series operates, in order, counted from the day number `originDay`. */
export function operatingDays(series: SeriesDates, originDay = 0): number[] {
  const first = dayNumber(series.firstDate);
  const last = dayNumber(series.lastDate);
  const everyWeeks = series.everyWeeks ?? 1;
  const days: number[] = [];
  const inFirstWeek = [0, 1, 2, 3, 4, 5, 6].filter((day) =>
    series.days.includes(EVERY_DAY[weekdayOf(first + day) - 1]),
  );
  for (let week = first; week <= last; week += 7 * Math.max(1, everyWeeks)) {
    for (const day of inFirstWeek) if (week + day <= last) days.push(week + day - originDay);
  }
  return days;
}

export function operatingDates(series: SeriesDates): IsoDate[] {
  return operatingDays(series).map(isoDate);
}

/** The same series `days` later, as an overnight flight's arrival is to its departure. */
export function shiftSeries<T extends SeriesDates>(series: T, days: number): T {
  if (days === 0) return series;
  const weekdays = [...series.days].map((weekday) => modulo(Number(weekday) - 1 + days, 7) + 1);
  return {
    ...series,
    firstDate: addDays(series.firstDate, days),
    lastDate: addDays(series.lastDate, days),
    days: weekdays.sort().join(""),
  };
}
