import { formatTime, MINUTES_PER_DAY, normalFlightNumber, type IsoDate } from "#libs/domain/index.ts";
import { MONTHS } from "../cells/date.ts";
import { errorIn, quote, refuse, type FileIssue, type Place } from "../input/issues.ts";

export interface Designator {
  readonly airline: string;
  readonly flight: string;
}

/** Three letters are an airline; otherwise two characters are, which may hold a digit: `U21234`, `EZY 123`. */
export function splitDesignator(text: string): Designator | null {
  const [, airline, flight] = /^([A-Z]{3}|[A-Z][A-Z0-9]|\d[A-Z])[ -]?(\d{1,4} ?[A-Z]?)$/.exec(text) ?? [];
  return airline ? { airline, flight: normalFlightNumber(flight) } : null;
}

/** `0745` as minutes. `2400` is the end of the day. */
export function parseHhmm(text: string): number | null {
  if (!/^[0-2]\d[0-5]\d$/.test(text)) return null;
  const minutes = Number(text.slice(0, 2)) * 60 + Number(text.slice(2));
  return minutes <= MINUTES_PER_DAY ? minutes : null;
}

export function formatHhmm(minutes: number): string {
  return formatTime(minutes).replace(":", "");
}

/** `05APR` */
export function formatDayMonth(date: IsoDate): string {
  return date.slice(8) + MONTHS[Number(date.slice(5, 7)) - 1];
}

export function formatDays(days: string, filler: string): string {
  return [..."1234567"].map((day) => (days.includes(day) ? day : filler)).join("");
}

/** A code for a field of three characters. An ICAO code has four, and cutting it would name something else. */
export function threeCharacters(code: string, what: string): string {
  if (code.length !== 3)
    refuse({ file: "SSIM" }, `${quote(code)} cannot be written: SSIM needs an IATA ${what} of three characters.`);
  return code;
}

/** What ends the reading of one line. It is no `Error`, since a file may have thousands and their stacks are of no use. */
export class LineFault {
  readonly issue: FileIssue;

  constructor(place: Place, message: string, option?: FileIssue["option"]) {
    this.issue = errorIn(place, message, option);
  }
}

/** The result of `read`; or undefined, with its fault added to `issues`. */
export function noting<T>(issues: FileIssue[], read: () => T): T | undefined {
  try {
    return read();
  } catch (fault) {
    if (!(fault instanceof LineFault)) throw fault;
    issues.push(fault.issue);
    return undefined;
  }
}
