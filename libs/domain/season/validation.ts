import { checkPattern, checkWhole } from "../checks.ts";
import { errorAt, INPUT_LIMITS, type Issue } from "../issue.ts";
import { operatingDays, type DateRange, type SeriesDates } from "./series.ts";
import { dayNumber, formatTime, isIsoDate, isoDate, MINUTES_PER_DAY, STEP_MINUTES } from "./time.ts";

function checkGrid(field: string, minutes: number, show: (minutes: number) => string): Issue[] {
  const before = minutes - (minutes % STEP_MINUTES);
  if (before === minutes) return [];
  const suggestions = [show(before), show(before + STEP_MINUTES)];
  const message = `${show(minutes)} is off the ${STEP_MINUTES}-minute grid. Use ${suggestions.join(" or ")}.`;
  return [{ ...errorAt(field, "OFF_GRID", message), suggestions }];
}

export function checkTimeOfDay(field: string, minutes: number | undefined): Issue[] {
  if (minutes === undefined) return [];
  if (Number.isInteger(minutes) && minutes >= 0 && minutes < MINUTES_PER_DAY)
    return checkGrid(field, minutes, formatTime);
  return [errorAt(field, "INVALID_VALUE", "A time runs from 00:00 to 23:55. Midnight is 00:00 of the next date.")];
}

export function checkMinutes(field: string, minutes: number | undefined, min: number, max: number): Issue[] {
  const issues = checkWhole(field, minutes, min, max);
  return minutes === undefined || issues.length > 0 ? issues : checkGrid(field, minutes, String);
}

function checkDate(field: string, date: string): Issue[] {
  return isIsoDate(date) ? [] : [errorAt(field, "INVALID_VALUE", `"${date.slice(0, 40)}" is not a date (YYYY-MM-DD).`)];
}

/** Real dates, in order, and no further apart than the longest period. */
export function checkDateRange({ firstDate, lastDate }: DateRange): Issue[] {
  const issues = [...checkDate("firstDate", firstDate), ...checkDate("lastDate", lastDate)];
  if (issues.length > 0 || firstDate === lastDate) return issues;
  if (lastDate < firstDate) {
    return [errorAt("lastDate", "INVALID_VALUE", `The last date, ${lastDate}, is before the first, ${firstDate}.`)];
  }
  const dayCount = dayNumber(lastDate) - dayNumber(firstDate) + 1;
  if (dayCount <= INPUT_LIMITS.periodDays) return [];
  const message = `${firstDate} to ${lastDate} is ${dayCount} days. The limit is ${INPUT_LIMITS.periodDays}.`;
  return [errorAt("lastDate", "LIMIT_EXCEEDED", message)];
}

/** Only dates that operate must lie in the period: a series may open on a weekday that it does not fly. */
export function checkSeries(series: SeriesDates, period?: DateRange): Issue[] {
  const issues = [
    ...checkDateRange(series),
    ...checkPattern("days", series.days, /^(?=.)1?2?3?4?5?6?7?$/, "a list of weekdays in order, such as 135"),
    ...checkWhole("everyWeeks", series.everyWeeks, 1, 2),
  ];
  if (issues.length > 0) return issues;
  const days = operatingDays(series);
  if (days.length === 0) {
    const message = `No date from ${series.firstDate} to ${series.lastDate} falls on the weekdays ${series.days} (Monday is 1).`;
    return [errorAt("days", "NO_OPERATING_DATE", message)];
  }
  if (!period || (series.firstDate >= period.firstDate && series.lastDate <= period.lastDate)) return [];
  const ends = { firstDate: isoDate(days[0]), lastDate: isoDate(days[days.length - 1]) };
  const outside = (field: keyof DateRange): Issue =>
    errorAt(
      field,
      "OUTSIDE_PERIOD",
      `${ends[field]} is outside the period, ${period.firstDate} to ${period.lastDate}.`,
    );
  return [
    ...(ends.firstDate < period.firstDate || ends.firstDate > period.lastDate ? [outside("firstDate")] : []),
    ...(ends.lastDate > period.lastDate && ends.firstDate <= period.lastDate ? [outside("lastDate")] : []),
  ];
}
