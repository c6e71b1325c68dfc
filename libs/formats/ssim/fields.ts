import { formatTime, MINUTES_PER_DAY, type IsoDate } from "#libs/domain/index.ts";
import { MONTHS } from "../cells/date.ts";
import { quote, refuse } from "../input/issues.ts";
import { canonicalAirport } from "../zones/airports.ts";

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

/** An airport's IATA code. Cutting an ICAO code that has none to three characters would name another airport. */
export function formatAirport(code: string): string {
  const iataCode = canonicalAirport(code);
  if (iataCode.length !== 3)
    refuse({ file: "SSIM" }, `${quote(code)} cannot be written: SSIM needs an IATA airport code of three characters.`);
  return iataCode;
}

/** SSIM has two characters for a terminal. T2E is written 2E, and a longer name is left out rather than cut. */
export function formatTerminal(terminal = ""): string | undefined {
  return /^T??([A-Z\d]{1,2})$/.exec(terminal.toUpperCase())?.[1];
}
