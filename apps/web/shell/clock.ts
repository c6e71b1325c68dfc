import { formatDate, formatDay, formatSign } from "#apps/web/ui/format.ts";
import {
  addDays,
  formatTime,
  formatUtcOffset,
  isIsoDate,
  MINUTES_PER_DAY,
  MS_PER_MINUTE,
  parseTime,
  parseUtcOffset,
} from "#libs/domain/index.ts";

export type ClockMode = "utc" | "airport";

/** The server sends its own rules, since a browser's may be out of date. */
interface Zone {
  readonly name: string;
  readonly offsets: readonly { readonly from: string; readonly offsetMinutes: number }[];
}

interface ClockedPeriod {
  readonly firstDate: string;
  readonly utcOffset: string;
  readonly airports: readonly { readonly code: string; readonly timeZone: string | null }[];
  readonly timeZones: readonly Zone[];
}

interface ClockReading {
  /** HH:MM */
  readonly text: string;
  /** `UTC`, or `LT` for the airport's local time. */
  readonly label: string;
  /** Days from the date on the period's clock. */
  readonly dayOffset: number;
  readonly offsetMinutes: number;
}

/** Turns the API's times, which are on the period's clock, into the clock that the user chose. */
export interface Clock {
  readonly mode: ClockMode;
  /** The name of the period's own clock, on which times are typed: `UTC` or `UTC+08:00`. */
  readonly periodLabel: string;
  /** An airport's offset is that of `date`, or else of the period's first date. */
  read(time: string | number, airport: string, date?: string): ClockReading;
  /** `08:15 UTC` */
  format(time: string | number, airport: string, date?: string): string;
  /** `Fri 2 Jan, 19:45 LT`, for a time on one date: the date too is on this clock. */
  formatDated(time: string | number, airport: string, date: string): string;
  /** A sentence of the server's, with its times on this clock. Each is at the airport last named, or else `airport`. */
  reword(sentence: string, airport?: string, date?: string): string;
  /** An instant's date and time. Airport time applies where all of the period's airports agree on it. */
  readInstant(instant: string): { readonly date: string; readonly text: string; readonly label: string };
}

/** An airport's code, a date, a time or span of times that names no clock, or a sentence's end. */
const SENTENCE_PARTS =
  /\b([A-Z]{3,4})\b|\b(\d{4}-\d\d-\d\d)\b|(?<![\w+:-])(\d\d:\d\d)(?:-(\d\d:\d\d))?(?![\d:-]| UTC)|\. /g;

function zoneOffsetMinutes({ offsets }: Zone, utcMs: number): number {
  return (offsets.findLast(({ from }) => Date.parse(from) <= utcMs) ?? offsets[0]).offsetMinutes;
}

/** `UTC` or `UTC+08:00` */
export function offsetLabel(utcOffset: string): string {
  return `UTC${utcOffset.replace("+00:00", "")}`;
}

export function createClock(mode: ClockMode, period: ClockedPeriod | null): Clock {
  const periodOffset = parseUtcOffset(period?.utcOffset ?? "Z") ?? 0;
  const byName = new Map<string | null, Zone>(period?.timeZones.map((zone) => [zone.name, zone]));
  const zones = new Map(
    mode === "airport" ? period?.airports.map(({ code, timeZone }) => [code, byName.get(timeZone)]) : [],
  );

  function read(time: string | number, airport: string, date = period?.firstDate): ClockReading {
    const utcMinutes = (typeof time === "number" ? time : (parseTime(time) ?? 0)) - periodOffset;
    const zone = zones.get(airport);
    const offsetMinutes = zone ? zoneOffsetMinutes(zone, Date.parse(`${date}T00:00Z`) + utcMinutes * MS_PER_MINUTE) : 0;
    const minutes = utcMinutes + offsetMinutes;
    const dayOffset = Math.floor(minutes / MINUTES_PER_DAY);
    return { text: formatTime(minutes), label: zone ? "LT" : "UTC", dayOffset, offsetMinutes };
  }

  function reword(sentence: string, airport = "", seriesDate?: string): string {
    const codes = new Set(period?.airports.map(({ code }) => code));
    let at = airport;
    return sentence.replace(SENTENCE_PARTS, (part, code?: string, date?: string, from?: string, to?: string) => {
      if (code && codes.has(code)) at = code;
      if (part === ". ") at = airport;
      if (!from) return date && isIsoDate(date) ? formatDate(date) : part;
      const { text, label, dayOffset } = read(from, at, seriesDate);
      return `${text}${to ? `–${read(to, at, seriesDate).text}` : ""} ${label}${dayOffset ? ` (${formatSign(dayOffset)} day)` : ""}`;
    });
  }

  return {
    mode,
    periodLabel: offsetLabel(formatUtcOffset(periodOffset)),
    read,
    reword,
    format(time, airport, date) {
      const { text, label } = read(time, airport, date);
      return `${text} ${label}`;
    },
    formatDated(time, airport, date) {
      const { text, label, dayOffset } = read(time, airport, date);
      return `${formatDay(addDays(date, dayOffset))}, ${text} ${label}`;
    },
    readInstant(instant) {
      const utcMs = Date.parse(instant);
      const offsets = new Set([...zones.values()].map((zone) => (zone ? zoneOffsetMinutes(zone, utcMs) : null)));
      const shared = offsets.size === 1 ? [...offsets][0] : null;
      const shifted = new Date(utcMs + (shared ?? 0) * MS_PER_MINUTE).toISOString();
      return { date: shifted.slice(0, 10), text: shifted.slice(11, 16), label: shared === null ? "UTC" : "LT" };
    },
  };
}

/** `745`, `0745` and `7:45` all become `07:45`. Anything else stays as it is. */
export function normaliseTime(text: string): string {
  const [, hours, minutes = "00"] = /^(\d{1,2})(?:[:.]?(\d\d))?$/.exec(text.trim()) ?? [];
  return hours ? `${hours.padStart(2, "0")}:${minutes}` : text;
}

/** Names the clock of a message's times. It may quote somebody's words, so it is not itself rewritten. */
export function clockNote(message: string, { utcOffset }: { utcOffset: string }): string | null {
  return /\d\d:\d\d/.test(message) ? `Times in ${offsetLabel(utcOffset)}` : null;
}
