import {
  checkAirlineCode,
  checkAirportCode,
  checkSeries,
  isError,
  MINUTES_PER_DAY,
  shiftSeries,
  type DateRange,
  type SeriesDates,
} from "#libs/domain/index.ts";
import { errorIn, FileError, refuse, tryLine, warningIn, type FileIssue, type ReadOptions } from "../input/issues.ts";
import type { OpenFile } from "../input/open.ts";
import type { FileLeg, LegFile } from "../legs/leg.ts";
import { isSurfaceLeg } from "../ssim/surface.ts";
import { checkHeader, chooseSheet } from "../table/header.ts";
import { hasNoRows, readRows, type Table } from "../table/read.ts";
import { airportSpelling } from "../airport-spelling.ts";
import { airportClocks, type KnownZones } from "../zones/clock.ts";
import { checkColumns, checkNotes, missingColumns } from "./check-columns.ts";
import { SHEET_COLUMNS, type SheetField, type SheetValues } from "./columns.ts";
import { datesReader } from "./dates.ts";
import { flightsOf, layoutOf, type Flight } from "./flights.ts";
import { findSheetHeaders, requireHeaderRow, type SheetHeader } from "./header.ts";
import { designatorOf, detailsOf, onwardOf, operatorOf } from "./identity.ts";
import { aboutRows, withoutRepeats, type SheetLeg } from "./repeats.ts";
import { Report } from "./report.ts";
import { ENDS, SheetTimes, type End } from "./times.ts";
import { endDetailsOf } from "./traits.ts";

const LONGEST_FLIGHT_HOURS = 20;

/** What a sheet is read for. */
interface SheetScope {
  /** The dates of a row that gives none. */
  readonly range?: DateRange;
  /** The period's clock. */
  readonly utcOffsetMinutes?: number;
  /** The coordinated ones. */
  readonly airports?: readonly string[];
  readonly zones?: KnownZones;
}

interface Reading {
  readonly report: Report;
  readonly times: SheetTimes;
  readonly defaultAirline?: string;
  readonly expectsBothTimes: boolean;
  readonly airports?: readonly string[];
  datesOf(flight: Flight): SeriesDates;
  stationOf(flight: Flight, end: End): string;
}

/** The minutes from each end's time to its historic one. A single historic time is that of the one coordinated end. */
function historicShifts(
  flight: Flight,
  ends: readonly End[],
  { airports, report, stationOf }: Reading,
): FileLeg["historicShiftMinutes"] {
  const { historicTimeMinutes: only, historicDepartureMinutes, historicArrivalMinutes } = flight.values;
  if ((only ?? historicDepartureMinutes ?? historicArrivalMinutes) === undefined) return undefined;
  const coordinated = ends.filter((end) => airports?.includes(stationOf(flight, end)));
  if (only !== undefined && coordinated.length > 1)
    report.fail(
      flight,
      "historicTimeMinutes",
      "Both ends are coordinated. Give historic_departure_time and historic_arrival_time.",
    );
  const [departure, arrival] = [historicDepartureMinutes, historicArrivalMinutes].map((own, index) => {
    const historic = own ?? only;
    return historic === undefined ? undefined : historic - (flight.values[ENDS[index].field]?.minutes ?? 0);
  });
  return { departure, arrival };
}

function legsOf(flight: Flight, reading: Reading): SheetLeg[] {
  const { report, times } = reading;
  const { line, values } = flight;
  const [origin, destination] = [reading.stationOf(flight, ENDS[0]), reading.stationOf(flight, ENDS[1])];
  const designator = designatorOf(flight, report, reading.defaultAirline);
  const dates = reading.datesOf(flight);
  const issues = [
    ...checkAirlineCode("airline", designator.airline),
    ...checkAirportCode("origin", origin),
    ...checkAirportCode("destination", destination),
    ...checkSeries(dates),
  ];
  for (const { field, severity, message } of issues)
    report.issues.push({ ...report.placeOf(flight, field), severity, message });
  if (issues.some(isError)) return [];
  const ends = ENDS.filter(({ field }) => values[field]);
  if (ends.length === 0)
    report.fail(flight, "departureMinutes", "The row has neither a departure nor an arrival time.");
  if (ends.length === 1 && reading.expectsBothTimes)
    report.warnOnce(
      flight,
      values.arrivalMinutes ? "departureMinutes" : "arrivalMinutes",
      "A row with one time gives only that movement, on the row's dates.",
    );
  const [onward, details, operator] = [
    onwardOf(flight, designator.airline, report),
    detailsOf(flight, report),
    operatorOf(flight),
  ];
  const historicShiftMinutes = historicShifts(flight, ends, reading);
  const coordinated = ends.filter((end) => reading.airports?.includes(reading.stationOf(flight, end)) ?? true);
  const kinds = coordinated.map((end) => (end === ENDS[0] ? "departure" : "arrival"));
  const endDetails = endDetailsOf(flight, kinds, report);
  return times.inUtc(flight, dates, ends, { origin, destination }).map(({ dates: part, utcMinutes }) => {
    if (utcMinutes[1] <= utcMinutes[0])
      report.fail(flight, "arrivalMinutes", "The arrival is not after the departure.");
    if (utcMinutes[1] - utcMinutes[0] > LONGEST_FLIGHT_HOURS * 60) {
      const message = `The flight would take over ${LONGEST_FLIGHT_HOURS} hours. Check its times and their clock.`;
      report.issues.push(warningIn(report.placeOf(flight, "arrivalMinutes"), message));
    }
    const dayOffset = Math.floor(utcMinutes[0] / MINUTES_PER_DAY);
    const minutesAt = (end: End): number | undefined =>
      values[end.field] ? utcMinutes[ends.indexOf(end)] - dayOffset * MINUTES_PER_DAY : undefined;
    return {
      line,
      airline: designator.airline,
      flight: designator.flight,
      origin,
      destination,
      departureMinutes: minutesAt(ENDS[0]),
      arrivalMinutes: minutesAt(ENDS[1]),
      onward,
      details,
      endDetails,
      historicShiftMinutes,
      operator: operator === designator.airline ? undefined : operator,
      hasStops: (values.stops ?? 0) > 0,
      ...shiftSeries(part, dayOffset),
    };
  });
}

function isSurface({ values: { aircraftType, serviceType, vehicle } }: Flight): boolean {
  const isNamed = (text = ""): boolean =>
    text.length > 2 && /\b(TRUCK|TRUCKING|TRAIN|RAIL|BUS|ROAD|RFS|SURFACE)\b/.test(text.replace("AIR BUS", ""));
  return isSurfaceLeg({ aircraftType, serviceType }) || isNamed(aircraftType) || isNamed(vehicle);
}

function readSheetTable(file: OpenFile, header: SheetHeader, options: ReadOptions): Table<SheetValues> {
  requireHeaderRow(file.name, header);
  const place = { file: file.name, line: header.sheet.rows[header.rowIndex].line };
  const missing = missingColumns(place, header);
  const found = missing.length > 0 ? missing : checkColumns(place, header.assignment);
  const errors = [...checkHeader(file.name, header), ...found].filter(isError);
  if (errors.length > 0) throw new FileError(errors);
  const needed: SheetField[] = {
    legs: ["flight", "origin", "destination", "route"] as const,
    movements: ["flight", "kind", "timeMinutes"] as const,
    turnarounds: [],
  }[layoutOf(header.assignment)].slice();
  const columns = {
    ...SHEET_COLUMNS,
    ...Object.fromEntries(needed.map((field) => [field, { ...SHEET_COLUMNS[field], required: true }])),
  };
  const table = readRows(file, header, columns, options);
  return { ...table, issues: [...table.issues, ...found, ...checkNotes(table, header.assignment)] };
}

/** Read as flights, a sheet's stays on the ground would nearly all take most of a day. */
function looksLikeTurnarounds(
  flights: readonly Flight[],
  legs: readonly FileLeg[],
  { positions }: SheetHeader,
): boolean {
  const isArrivalFirst = (positions.get("arrivalMinutes")?.[0] ?? 0) < (positions.get("departureMinutes")?.[0] ?? 0);
  const isLong = ({ arrivalMinutes = NaN, departureMinutes = NaN, origin, destination }: FileLeg): boolean =>
    arrivalMinutes - departureMinutes > LONGEST_FLIGHT_HOURS * 60 && (isArrivalFirst || origin === destination);
  return (
    legs.filter(isLong).length > legs.length / 2 &&
    flights.every(({ values }) => !values.arrivalMinutes?.dayOffset && !values.arrivalDayOffset)
  );
}

/** An option that many rows need is asked for once. */
function withoutRepeatedOptions(issues: readonly FileIssue[]): FileIssue[] {
  const asked = new Set<string>();
  return issues.filter(
    ({ option, severity }) => !option || (!asked.has(option + severity) && asked.add(option + severity)),
  );
}

/** A sheet of flights, of an airport's movements or of turnarounds, as legs in UTC. */
export async function readFlightSheet(file: OpenFile, options: ReadOptions, scope: SheetScope): Promise<LegFile> {
  const header = chooseSheet(file.name, findSheetHeaders(file, options), options);
  const table = readSheetTable(file, header, options);
  const report = new Report(table);
  const { layout, flights: all } = flightsOf(table, header.assignment, options);
  const surface = new Set(all.filter(isSurface));
  const flights = surface.size > 0 ? all.filter((flight) => !surface.has(flight)) : all;
  const spell = airportSpelling(scope.airports);
  const times = new SheetTimes(header.assignment, table.title, options, report, scope.utcOffsetMinutes);
  const reading: Reading = {
    report,
    times,
    airports: scope.airports,
    defaultAirline: options.airline?.toUpperCase(),
    expectsBothTimes: layout === "legs",
    datesOf: datesReader(table, report, scope.range),
    stationOf: ({ values }, end) => spell(values.route?.[ENDS.indexOf(end)] ?? values[end.station] ?? ""),
  };
  const local = new Set<string>();
  for (const flight of flights)
    for (const end of ENDS) if (times.needsZone(flight.values, end)) local.add(reading.stationOf(flight, end));
  times.clocks = await airportClocks(local, scope.zones);
  const read = flights.flatMap((flight) => tryLine(report.issues, () => legsOf(flight, reading)) ?? []);
  if (layout === "legs" && looksLikeTurnarounds(flights, read, header)) {
    const message = `Most flights would take over ${LONGEST_FLIGHT_HOURS} hours. If the rows are turnarounds, set their airport. Otherwise check the times and their clock.`;
    refuse(table.placeOf(table.headerLine), message, "airport");
  }
  const columns = flights[0]?.columns;
  const placeOf: LegFile["placeOf"] = (line, field = "") =>
    line === undefined ? table.placeOf(line, field) : report.placeOf({ line, columns }, field);
  const { legs, issues } = withoutRepeats(read, placeOf);
  const surfaceLines = [...surface].map(({ line }) => line);
  issues.push(
    ...aboutRows(surfaceLines, placeOf, "Surface legs, by road, rail or water, need no slot and are left out"),
  );
  if (hasNoRows(table)) issues.push(errorIn(table.placeOf(table.headerLine), "The sheet has no flights."));
  return { legs, issues: withoutRepeatedOptions([...report.issues, ...issues]), placeOf };
}
