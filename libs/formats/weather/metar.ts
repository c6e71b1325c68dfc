import type { IMetar } from "metar-taf-parser";
import { dayNumber, isoDate, MINUTES_PER_DAY, MS_PER_MINUTE, type WeatherObservation } from "#libs/domain/index.ts";
import { calendarDate } from "../cells/date.ts";
import { errorIn, quote, refuse, warningIn, type FileIssue } from "../input/issues.ts";
import { canonicalAirport } from "../zones/airports.ts";
import { CAVOK_METRES } from "./cells.ts";
import { factorOf, type Measure } from "./units.ts";

/** A report's station, and its day, hour and minute in UTC. */
const REPORT = /(?<![A-Z\d])([A-Z][A-Z\d]{3})\s+([0-3]\d)([01]\d|2[0-3])([0-5]\d)Z\b/i;
const FORECAST = /\bTAF\b|\dZ\s\d{4}\/\d{4}\s/i;
/** A year and a month, and perhaps a day: `2026-01`, `2026/01/06 23:25`, `202601062325`. */
const DATE = /(?<![\d/.-])((?:19|20)\d\d)([-/,._]?)(0[1-9]|1[0-2])(?:\2([0-3]\d)|(?!\d))/;
/** The library would take a wind in these trends for the observed one. */
const TREND = / (TEMPO|BECMG|INTER|FM\d{4}|(BLACK)?(BLU|WHT|GRN|YLO\d?|AMB|RED)\+?)( .*?)?(?= RMK |$)/;

export type Measured = Partial<Record<Measure, number>>;

/** A report's station and time. It names no month. */
export function headOf(text: string): { station: string; day: number; minutes: number } | null {
  const [, station, day, hour, minute] = REPORT.exec(text.slice(0, 1000)) ?? [];
  if (!station) return null;
  return { station: station.toUpperCase(), day: Number(day), minutes: Number(hour) * 60 + Number(minute) };
}

/** Respells the groups that the library misreads or passes over. A wind of 100 or more counts as 99. */
function forLibrary(text: string): string {
  return text
    .slice(text.search(REPORT), 2000)
    .toUpperCase()
    .replace(/[=",;].*/s, "")
    .replace(/\s+/g, " ")
    .replace(TREND, "")
    .replace(/ \/{3}(?=\d\d)/, " VRB")
    .replace(/ (\d{3}|VRB)(?:P|1)\d\d(?:GP?\d+)?(?=KT|KMH)/, " $199")
    .replace(/(?<=\d)KMH\b/, "KM/H")
    .replace(/ (\d\d?)KM\b(?!\/)/, (_, km: string) => ` ${Math.min(9999, Number(km) * 1000)}`)
    .replace(/ M?([135])\/16SM\b/, " 0$100");
}

function measuredIn({ visibility, wind, cavok, remarks }: IMetar): Measured {
  const rain = remarks.find((remark) => String(remark.type) === "HourlyPrecipitationAmount");
  const inOurUnit = (measure: Measure, value: number, unit: string): Measured => {
    const factor = factorOf(measure, unit);
    return factor && Number.isFinite(value) ? { [measure]: value * factor } : {};
  };
  return {
    ...(visibility && inOurUnit("visibilityMetres", visibility.value, visibility.unit)),
    ...(cavok && { visibilityMetres: CAVOK_METRES }),
    ...(wind && inOurUnit("windKnots", wind.speed, wind.unit)),
    ...(rain && "amount" in rain && inOurUnit("precipitationMm", Number(rain.amount), "in")),
  };
}

/** A function that gives what a report observed, or null for a text that is no report. */
export async function metarReader(): Promise<(text: string) => Measured | null> {
  const { parseMetar, ParseError } = await import("metar-taf-parser");
  return (text) => {
    try {
      return headOf(text) && measuredIn(parseMetar(forLibrary(text)));
    } catch (error) {
      if (error instanceof ParseError) return null;
      throw error;
    }
  };
}

/** The day number that has this day of the month, at most two days from another. */
export function dayNear(near: number, dayOfMonth: number): number | undefined {
  return [0, -1, 1, -2, 2].map((days) => near + days).find((day) => Number(isoDate(day).slice(8)) === dayOfMonth);
}

export interface TextLine {
  readonly line: number;
  readonly text: string;
}

/** A long report goes on in indented lines. */
function joinReports(lines: readonly TextLine[]): TextLine[] {
  const joined: TextLine[] = [];
  for (const { line, text } of lines) {
    const last = joined.at(-1);
    const goesOn = last && /^\s/.test(text) && !headOf(text) && headOf(last.text) && !last.text.endsWith("=");
    if (goesOn) joined[joined.length - 1] = { ...last, text: `${last.text} ${text.trim()}`.slice(0, 2000) };
    else if (text.trim()) joined.push({ line, text: text.trim().slice(0, 2000) });
  }
  return joined;
}

/** The month that a text names as `2026-01`, and its day if it has one. */
function dateIn(text: string): { month: string; day?: number } | undefined {
  const [, year, , month, day] = DATE.exec(text) ?? [];
  const date = day && calendarDate(year, month, day);
  return year ? { month: `${year}-${month}`, day: date ? dayNumber(date) : undefined } : undefined;
}

/** A list of reports. The month comes from a date before or above each, or else from the file's name. */
export async function readMetars(
  file: string,
  lines: readonly TextLine[],
  issues: FileIssue[],
): Promise<WeatherObservation[]> {
  const read = await metarReader();
  const ofName = dateIn(file.split(/[\\/]/).at(-1) ?? "");
  let stated: ReturnType<typeof dateIn>;
  const lastDayAt = new Map<string, number>();
  const skipped: TextLine[] = [];
  const observations: WeatherObservation[] = [];
  for (const { line, text } of joinReports(lines)) {
    const head = headOf(text);
    const date = dateIn(head ? text.slice(0, text.search(REPORT)) : text);
    if (date) lastDayAt.clear();
    stated = date ?? stated;
    const measured = FORECAST.test(text) ? null : read(text);
    if (!head || !measured) {
      if ((head ?? !date) && !text.startsWith("#")) skipped.push({ line, text });
      continue;
    }
    const { month, day: statedDay } =
      stated ??
      ofName ??
      refuse(
        { file, line },
        "A METAR names no month. Put the first report's on a line above it, as 2026-01, or in the file's name.",
      );
    if (!stated && observations.length === 0)
      issues.push(warningIn({ file, line }, `A METAR names no month, and ${month} is taken from the file's name.`));
    // A station's reports may run into the next month, or the one before where the newest come first.
    const last = lastDayAt.get(head.station) ?? statedDay;
    const [year, monthNumber] = (last === undefined ? month : isoDate(last)).split("-");
    const inMonth = calendarDate(year, monthNumber, head.day);
    const day = (last === undefined ? undefined : dayNear(last, head.day)) ?? (inMonth && dayNumber(inMonth));
    if (typeof day !== "number") {
      issues.push(errorIn({ file, line }, `The report is of day ${head.day}, which ${year}-${monthNumber} lacks.`));
      continue;
    }
    if (!date && last !== undefined && isoDate(day) !== inMonth)
      issues.push(warningIn({ file, line }, `The month changes here: this report is taken to be of ${isoDate(day)}.`));
    lastDayAt.set(head.station, day);
    const utcMs = (day * MINUTES_PER_DAY + head.minutes) * MS_PER_MINUTE;
    observations.push({ airport: canonicalAirport(head.station), utcMs, ...measured });
  }
  if (skipped.length > 0) {
    const message = `${quote(skipped[0].text)} is no METAR, and is skipped. Such lines in all: ${skipped.length}.`;
    issues.push(warningIn({ file, line: skipped[0].line }, message));
  }
  if (observations.length === 0) issues.push(errorIn({ file }, "The file has no METAR. A TAF is only a forecast."));
  return observations;
}
