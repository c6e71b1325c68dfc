/** A calendar date as YYYY-MM-DD. */
export type IsoDate = string;

export const STEP_MINUTES = 5;
export const MINUTES_PER_DAY = 1440;
export const STEPS_PER_DAY = MINUTES_PER_DAY / STEP_MINUTES;
export const MS_PER_MINUTE = 60_000;
export const MS_PER_DAY = 86_400_000;

const MAX_REMEMBERED_DATES = 10_000;

/** A season's thousands of series share a few hundred dates, and `Date` is slow to parse and print them. */
function remembering<K, V>(convert: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value !== undefined) return value;
    if (known.size >= MAX_REMEMBERED_DATES) known.clear();
    known.set(key, (value = convert(key)));
    return value;
  };
}

// Rounding changes no value, but has V8 hold it as an integer, and with it every step that is counted from it.
const parseDay = remembering((date: IsoDate) => Math.round(Date.parse(`${date}T00:00:00Z`) / MS_PER_DAY));
const printDay = remembering((day: number) => new Date(day * MS_PER_DAY).toISOString().slice(0, 10));

/** Days since 1970-01-01. */
export function dayNumber(date: IsoDate): number {
  return date.length === 10 ? parseDay(date) : NaN;
}

export function isoDate(day: number): IsoDate {
  return printDay(day);
}

/** True for a date that exists: Date.parse alone rolls 30 February over into March. */
export function isIsoDate(text: string): boolean {
  return /^\d{4}-\d{2}-\d{2}$/.test(text) && !Number.isNaN(dayNumber(text)) && isoDate(dayNumber(text)) === text;
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return isoDate(dayNumber(date) + days);
}

/** The remainder that is never negative. */
export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** Monday is 1 and Sunday 7. Day number 0 is a Thursday. */
export function weekdayOf(day: number): number {
  return modulo(day + 3, 7) + 1;
}

/** HH:MM of a minute count, wrapped into the day. */
export function formatTime(minutes: number): string {
  const inDay = modulo(minutes, MINUTES_PER_DAY);
  return `${String(Math.floor(inDay / 60)).padStart(2, "0")}:${String(inDay % 60).padStart(2, "0")}`;
}

/** Minutes after midnight of a strict HH:MM, or null. */
export function parseTime(text: string): number | null {
  const match = /^([01]\d|2[0-3]):([0-5]\d)$/.exec(text);
  return match ? Number(match[1]) * 60 + Number(match[2]) : null;
}

/** Minutes east of UTC from `+08:00`, `-0300`, `+8`, `Z` or `UTC`; null for anything else. */
export function parseUtcOffset(text: string): number | null {
  if (/^(z|utc)$/i.test(text)) return 0;
  const match = /^(?:utc)?([+-])(\d{1,2})(?::?([0-5]\d))?$/i.exec(text);
  if (!match) return null;
  const minutes = Number(match[2]) * 60 + Number(match[3] ?? 0);
  if (minutes > 14 * 60) return null;
  return match[1] === "-" ? 0 - minutes : minutes;
}

export function formatUtcOffset(offsetMinutes: number): string {
  return `${offsetMinutes < 0 ? "-" : "+"}${formatTime(Math.abs(offsetMinutes))}`;
}
