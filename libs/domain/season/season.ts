import type { DateRange } from "./series.ts";
import { dayNumber, isoDate, weekdayOf, type IsoDate } from "./time.ts";

/** An IATA season. Its code is `S` or `W` and the year in which it opens: `S27`. */
export interface Season extends DateRange {
  readonly code: string;
}

function lastSunday(year: number, month: "03" | "10"): number {
  const lastDay = dayNumber(`${String(year).padStart(4, "0")}-${month}-31`);
  return lastDay - (weekdayOf(lastDay) % 7);
}

function season(half: "S" | "W", year: number): Season {
  const [opens, nextOpens] =
    half === "S"
      ? [lastSunday(year, "03"), lastSunday(year, "10")]
      : [lastSunday(year, "10"), lastSunday(year + 1, "03")];
  const code = `${half}${String(year % 100).padStart(2, "0")}`;
  return { code, firstDate: isoDate(opens), lastDate: isoDate(nextOpens - 1) };
}

/** The season of a code such as `S27` or `w26`, or null. */
export function parseSeason(code: string): Season | null {
  const match = /^([SW])(\d\d)$/.exec(code.trim().toUpperCase());
  return match ? season(match[1] === "S" ? "S" : "W", 2000 + Number(match[2])) : null;
}

export function seasonOf(date: IsoDate): Season {
  const year = Number(date.slice(0, 4));
  const summer = season("S", year);
  if (date < summer.firstDate) return season("W", year - 1);
  return date > summer.lastDate ? season("W", year) : summer;
}
