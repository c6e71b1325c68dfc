import {
  addDays,
  dayNumber,
  isoDate,
  MINUTES_PER_DAY,
  modulo,
  operatingDays,
  shiftSeries,
  weekdayOf,
  type DateRange,
  type SeriesDates,
} from "#libs/domain/index.ts";

function datesOf({ firstDate, lastDate, days, everyWeeks = 1 }: SeriesDates): SeriesDates {
  return everyWeeks > 1 ? { firstDate, lastDate, days, everyWeeks } : { firstDate, lastDate, days };
}

/** The same record on other dates. */
export function withDates<T extends SeriesDates>({ everyWeeks: _everyWeeks, ...record }: T, dates: SeriesDates): T {
  return { ...record, ...datesOf(dates) } as T;
}

/** How many of `days`, from `start` on, one series can hold with no date too many. */
function runLength(days: readonly number[], start: number, everyWeeks: number): number {
  const cycle: boolean[] = [];
  let next = start;
  for (let day = days[start]; next < days.length; day++) {
    const place = (day - days[start]) % (7 * everyWeeks);
    const operates = day === days[next];
    if ((cycle[place] ??= operates && place < 7) !== operates) break;
    if (operates) next++;
  }
  return next - start;
}

/**
 * Two weeks with a gap between them are a fortnightly series only if they come from one. Otherwise that takes three,
 * or a weekly series that lacks its second week would be called fortnightly.
 */
function foldPartOf({ everyWeeks = 1 }: Pick<SeriesDates, "everyWeeks">, days: readonly number[]): SeriesDates[] {
  const minSpanDays = everyWeeks > 1 ? 14 : 28;
  const folded: SeriesDates[] = [];
  for (let start = 0; start < days.length;) {
    const [weekly, alternate] = [runLength(days, start, 1), runLength(days, start, 2)];
    const fortnightly = days[start + alternate - 1] - days[start] >= minSpanDays ? alternate : 0;
    const run = days.slice(start, start + Math.max(weekly, fortnightly));
    folded.push({
      firstDate: isoDate(run[0]),
      lastDate: isoDate(run[run.length - 1]),
      days: [...new Set(run.slice(0, 7).map(weekdayOf))].sort().join(""),
      ...(fortnightly > weekly && { everyWeeks: 2 }),
    });
    start += run.length;
  }
  return folded;
}

/** Series that operate on exactly these day numbers, which are in rising order. */
export function foldDays(days: readonly number[]): SeriesDates[] {
  return foldPartOf({}, days);
}

/** The parts of a series, divided by what `valueOf` says of each day. Values that `keyOf` finds alike share a part. */
export function divideSeries<T>(
  series: SeriesDates,
  valueOf: (day: number) => T,
  keyOf: (value: T) => string | number,
): { dates: SeriesDates; value: T }[] {
  const groups = new Map<string | number, { days: number[]; value: T }>();
  for (const day of operatingDays(series)) {
    const value = valueOf(day);
    const group = groups.get(keyOf(value));
    if (group) group.days.push(day);
    else groups.set(keyOf(value), { days: [day], value });
  }
  return [...groups.values()].flatMap(({ days, value }) =>
    (groups.size === 1 ? [datesOf(series)] : foldPartOf(series, days)).map((dates) => ({ dates, value })),
  );
}

/** The parts of a series that operate inside a range. */
export function clipSeries(series: SeriesDates, range: DateRange): SeriesDates[] {
  if (series.firstDate >= range.firstDate && series.lastDate <= range.lastDate) return [datesOf(series)];
  const first = dayNumber(range.firstDate);
  // Whole fortnights are skipped, so that a fortnightly series keeps its weeks.
  const skipped = 14 * Math.floor(Math.max(0, first - dayNumber(series.firstDate)) / 14);
  const lastDate = series.lastDate < range.lastDate ? series.lastDate : range.lastDate;
  const near = { ...series, firstDate: addDays(series.firstDate, skipped), lastDate };
  return foldPartOf(
    series,
    operatingDays(near).filter((day) => day >= first),
  );
}

/** A time that may lie before or after a series' dates, as a time of day on dates of its own. */
export function atTimeOfDay(
  series: SeriesDates,
  minutes: number,
): { dates: SeriesDates; timeMinutes: number; dayOffset: number } {
  const dayOffset = Math.floor(minutes / MINUTES_PER_DAY);
  return {
    dates: shiftSeries(datesOf(series), dayOffset),
    timeMinutes: minutes - dayOffset * MINUTES_PER_DAY,
    dayOffset,
  };
}

/** Whether `to` operates `dayOffset` days after some date of `from`. */
export function sharesDate(from: SeriesDates, to: SeriesDates, dayOffset = 0): boolean {
  const onward = new Set(operatingDays(to, dayOffset));
  return operatingDays(from).some((day) => onward.has(day));
}

/** Quick for any length of series: if one operates at all, it does so in its first week. */
export function everOperates({ firstDate, lastDate, days }: SeriesDates): boolean {
  const [first, last] = [dayNumber(firstDate), dayNumber(lastDate)];
  return [...days].some((weekday) => first + ((Number(weekday) - weekdayOf(first) + 7) % 7) <= last);
}

export function neverOperates({ firstDate, lastDate, days }: SeriesDates): string {
  return `No date from ${firstDate} to ${lastDate} falls on the weekdays ${days} (Monday is 1).`;
}

/** The minutes from one movement to another that is `dayOffset` days later. */
export function minutesBetween(from: { timeMinutes: number }, to: { timeMinutes: number }, dayOffset: number): number {
  return to.timeMinutes + dayOffset * MINUTES_PER_DAY - from.timeMinutes;
}

/** The first time after `afterMinutes` that has the time of day of `minutes`. */
export function nextOccurrence(minutes: number, afterMinutes: number): number {
  return afterMinutes + 1 + modulo(minutes - afterMinutes - 1, MINUTES_PER_DAY);
}
