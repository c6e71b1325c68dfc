import {
  checkAirportCode,
  dayNumber,
  MINUTES_PER_DAY,
  MS_PER_MINUTE,
  type WeatherObservation,
} from "#libs/domain/index.ts";
import { airportSpelling } from "../airport-spelling.ts";
import { calendarDate } from "../cells/date.ts";
import { FILE_LIMITS } from "../input/bytes.ts";
import {
  errorIn,
  FileError,
  quote,
  refuse,
  warningIn,
  warningsOrThrow,
  type FileIssue,
  type NamedFile,
  type ReadOptions,
} from "../input/issues.ts";
import { openFile } from "../input/open.ts";
import { splitLines } from "../input/text.ts";
import { splitDelimited } from "../table/delimited.ts";
import { hasNoRows } from "../table/read.ts";
import { canonicalAirport } from "../zones/airports.ts";
import { momentsOf, type KnownZones } from "../zones/clock.ts";
import type { When } from "./cells.ts";
import { weatherClocks } from "./clock.ts";
import { measureReader } from "./measures.ts";
import { dayNear, headOf, readMetars } from "./metar.ts";
import { refuseOtherLayouts } from "./sources.ts";
import { refuseHeader, weatherTable, type WeatherTable, type WeatherValues } from "./table.ts";

export interface Weather {
  readonly observations: readonly WeatherObservation[];
  readonly warnings: readonly FileIssue[];
}

/** A weather station's number is no airport's code. */
function namesAirport(code: string | undefined): code is string {
  return code !== undefined && /[A-Z]/.test(code) && checkAirportCode("airport", code).length === 0;
}

/** Each row's airport. A table that names none is of one station, whose airport the option or its reports give. */
function airportsOf(table: WeatherTable, options: ReadOptions, issues: FileIssue[]): string[] {
  const given = options.airport?.trim().toUpperCase();
  const place = table.placeOf(table.headerLine, "airport");
  if (given && !namesAirport(given))
    refuse({ file: place.file }, `${quote(given)} is not an airport code such as LIS.`, "airport");
  const named = table.rows.map(({ values }) => values.airport ?? headOf(values.metar ?? "")?.station);
  if (named.some(namesAirport)) {
    const codes = named.filter(namesAirport).map(canonicalAirport);
    if (given && !codes.includes(canonicalAirport(given)))
      issues.push(warningIn(place, `The file names its own airports, such as ${codes[0]}, so ${given} is not used.`));
    const only = new Set(codes).size === 1 ? codes[0] : "";
    return named.map((code = only, row) => {
      if (!namesAirport(code))
        issues.push(
          errorIn(table.placeOf(table.rows[row].line, "airport"), `${quote(code)} is not an airport code such as LIS.`),
        );
      return canonicalAirport(code);
    });
  }
  const stations = [...new Set(named.filter((station) => station !== undefined))];
  if (stations.length > 1)
    refuse(
      place,
      `${quote(stations[0])} and ${quote(stations[1])} are not airport codes. Put codes in their place, or give one file for each station.`,
    );
  const callSigns = [
    ...new Set(
      table.rows
        .map(({ values }) => values.callSign)
        .filter(namesAirport)
        .map(canonicalAirport),
    ),
  ];
  const airport = given || (callSigns.length === 1 ? callSigns[0] : undefined);
  if (airport) return named.map(() => canonicalAirport(airport));
  const cause = stations[0] ? `${quote(stations[0])} is not an airport code` : 'The header has no column "airport"';
  throw new FileError([...issues, errorIn(place, `${cause}. Name the airport that this weather is for.`, "airport")]);
}

/** A row's time, joined with its date where that has columns of its own. Null for a date that does not exist. */
function whenOf({ time, date, year, month = 0, day = 0, minute = 0 }: WeatherValues): When | null {
  if (date && date.minutes % MINUTES_PER_DAY !== 0) return date;
  if (date) return { ...time, minutes: date.minutes + time.minutes + minute };
  if (year === undefined) return time;
  const joined = calendarDate(year, month, day);
  return joined ? { ...time, minutes: dayNumber(joined) * MINUTES_PER_DAY + time.minutes + minute } : null;
}

/** A report has its own day and time in UTC, and takes only the month from its row. */
function reportedAt(metar: string | undefined, { minutes }: When): number | undefined {
  const head = headOf(metar ?? "");
  const day = head ? dayNear(Math.floor(minutes / MINUTES_PER_DAY), head.day) : undefined;
  return head && day !== undefined ? day * MINUTES_PER_DAY + head.minutes : undefined;
}

async function observationsOf(
  table: WeatherTable,
  options: ReadOptions,
  zones: KnownZones | undefined,
  issues: FileIssue[],
): Promise<WeatherObservation[]> {
  if (hasNoRows(table)) refuse(table.placeOf(table.headerLine), "The table has no rows.");
  const measuresOf = await measureReader(table, options, issues);
  if (table.rows.length === 0) return [];
  const airports = airportsOf(table, options, issues);
  const hasBareTimes = table.rows.some(({ values }) => values.time.utcOffsetMinutes === undefined);
  const clockAt = hasBareTimes ? await weatherClocks(table, airports, options, zones, issues) : undefined;
  if (table.rows.length > 1 && table.rows.every(({ values }) => !values.time.hasTime && !values.metar)) {
    const message = "No row has a time of day. Daily values do not say which hours were bad: download hourly ones.";
    issues.push(errorIn(table.placeOf(table.rows[0].line, "time"), message));
  }
  let firstAssumedLine: number | undefined;
  const momentsAt = (airport: string, line: number, when: When, metar?: string): number[] | undefined => {
    if (when.utcOffsetMinutes !== undefined) return [when.minutes - when.utcOffsetMinutes];
    const reported = clockAt && when.hasTime ? undefined : reportedAt(metar, when);
    if (reported !== undefined) return [reported];
    if (!(clockAt && when.hasTime) && headOf(metar ?? ""))
      issues.push(errorIn(table.placeOf(line, "metar"), "The report's day is not that of its row."));
    if (!clockAt) firstAssumedLine ??= line;
    const clock = clockAt ? clockAt(airport) : () => 0;
    return clock && momentsOf(clock, when.minutes);
  };
  const seen = new Set<string>();
  const observations = table.rows.flatMap(({ line, values }, row): WeatherObservation[] => {
    const airport = airports[row];
    const when = whenOf(values);
    const moments = when && momentsAt(airport, line, when, values.metar);
    if (!moments?.length) {
      const message = !when
        ? "The year, month and day are not a date."
        : moments
          ? `This time does not exist at ${airport}: the clocks go forward.`
          : `The time zone of ${airport} is not known. Give the time in UTC.`;
      issues.push(errorIn(table.placeOf(line, when ? "time" : "day"), message));
      return [];
    }
    // When the clocks go back, an hour has two rows.
    const utcMinutes = moments.find((each) => !seen.has(`${airport} ${each}`)) ?? moments[0];
    seen.add(`${airport} ${utcMinutes}`);
    const measured = measuresOf(line, values);
    if (table.source?.hasSummaries && Object.keys(measured).length === 0) return [];
    return [{ airport, utcMs: utcMinutes * MS_PER_MINUTE, ...measured }];
  });
  if (firstAssumedLine !== undefined) {
    const message = "Times with no offset were read as UTC. If they are local, set the clock.";
    issues.push(warningIn(table.placeOf(firstAssumedLine, "time"), message, "clock"));
  }
  return observations;
}

async function readObservations(source: NamedFile, options: ReadOptions, zones?: KnownZones): Promise<Weather> {
  const opened = await openFile(source, options);
  const { name } = opened;
  if ("text" in opened) refuseOtherLayouts(name, opened.text);
  const sheets = "text" in opened ? [{ name: "", rows: splitDelimited(name, opened.text) }] : opened.sheets;
  const file = { name, issues: opened.issues, sheets };
  const table = weatherTable(file, options);
  const issues = [...(table ?? file).issues];
  if (table)
    return { observations: await observationsOf(table, options, zones, issues), warnings: warningsOrThrow(issues) };
  const texts =
    "text" in opened
      ? [splitLines(name, opened.text, FILE_LIMITS.rows).map((text, index) => ({ line: index + 1, text }))]
      : sheets.map(({ rows }) => rows.map(({ line, cells }) => ({ line, text: cells.join(",") })));
  const lists = texts.filter((lines) => lines.slice(0, 200).some(({ text }) => headOf(text)));
  if (lists.length === 0) refuseHeader(file, options);
  return { observations: await readMetars(name, lists.flat(), issues), warnings: warningsOrThrow(issues) };
}

/**
 * Hourly readings in our units. An impossible value is left out with a warning; a bad row throws a `FileError`.
 * An airport has its IATA code, unless `airports` or `zones` know it by its ICAO code.
 */
export async function readWeather(
  file: NamedFile,
  options: ReadOptions = {},
  zones?: KnownZones,
  airports: readonly string[] = [],
): Promise<Weather> {
  const spell = airportSpelling([...(zones?.keys() ?? []), ...airports]);
  const { observations, warnings } = await readObservations(file, options, zones);
  return {
    observations: observations.map((each) => ({ ...each, airport: spell(each.airport) })),
    warnings,
  };
}
