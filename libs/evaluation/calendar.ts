import { dayNumber, horizonSteps, operatingDays, type DateRange, type SeriesDates } from "#libs/domain/index.ts";

// A server meets new periods and patterns for as long as it runs.
const MAX_KEPT_PERIODS = 8;
const MAX_KEPT_PATTERNS = 20_000;

/** The days of one period, counted from its first. */
export class Calendar {
  readonly originDay: number;
  readonly horizon: number;
  readonly #daysByPattern = new Map<string, readonly number[]>();
  readonly #daysBySeries = new WeakMap<SeriesDates, readonly number[]>();

  constructor(period: DateRange) {
    this.originDay = dayNumber(period.firstDate);
    this.horizon = horizonSteps(period);
  }

  /** Versions share most of their requests, and most requests share their dates with many others. */
  daysOf(series: SeriesDates): readonly number[] {
    const known = this.#daysBySeries.get(series);
    if (known) return known;
    const pattern = `${series.firstDate}${series.lastDate}${series.days} ${series.everyWeeks}`;
    const days = this.#daysByPattern.get(pattern) ?? operatingDays(series, this.originDay);
    if (this.#daysByPattern.size < MAX_KEPT_PATTERNS) this.#daysByPattern.set(pattern, days);
    this.#daysBySeries.set(series, days);
    return days;
  }
}

const calendars = new Map<string, Calendar>();

export function calendarOf(period: DateRange): Calendar {
  const key = period.firstDate + period.lastDate;
  const known = calendars.get(key);
  if (known) return known;
  if (calendars.size === MAX_KEPT_PERIODS) calendars.delete([...calendars.keys()][0]);
  const calendar = new Calendar(period);
  calendars.set(key, calendar);
  return calendar;
}
