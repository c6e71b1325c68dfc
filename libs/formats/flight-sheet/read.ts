import {
  checkAirlineCode,
  checkAirportCode,
  checkSeries,
  EVERY_DAY,
  isError,
  MINUTES_PER_DAY,
  shiftSeries,
  type DateRange,
  type SeriesDates,
} from "#libs/domain/index.ts";
import { flightNumberOf, splitDesignator, type Designator } from "../cells/flight.ts";
import {
  BadLine,
  errorIn,
  quote,
  refuse,
  tryLine,
  warningIn,
  type ClockName,
  type FileIssue,
  type ReadOptions,
} from "../input/issues.ts";
import type { OpenFile } from "../input/open.ts";
import type { FileLeg, LegFile } from "../legs/leg.ts";
import { nextOccurrence } from "../series.ts";
import { clockInHeading, clockInTitle } from "../table/clock-names.ts";
import type { ValuesOf } from "../table/columns.ts";
import { hasNoRows, issueInRow, readTable, type Row, type Table } from "../table/read.ts";
import { airportClocks, unknownZone, type Clock, type KnownZones } from "../zones/clock.ts";
import { toUtc, type UtcPart } from "../zones/local-series.ts";
import { SHEET_COLUMNS } from "./columns.ts";

type Values = ValuesOf<typeof SHEET_COLUMNS>;

const LONGEST_FLIGHT_HOURS = 20;
const ENDS = [
  { field: "departureMinutes", station: "origin" },
  { field: "arrivalMinutes", station: "destination" },
] as const;
type End = (typeof ENDS)[number];

/** What a sheet is read for. */
interface SheetScope {
  /** The dates of a row that gives none. */
  readonly range?: DateRange;
  /** The period's clock. */
  readonly utcOffsetMinutes?: number;
  readonly zones?: KnownZones;
}

class SheetReader {
  readonly issues: FileIssue[];
  private readonly hasWeekdays: boolean;
  private readonly warned = new Set<string>();
  private readonly sheetClocks: Record<string, ClockName | undefined>;

  constructor(
    private readonly table: Table<Values>,
    private readonly options: ReadOptions,
    private readonly scope: SheetScope,
  ) {
    this.issues = [...table.issues];
    this.hasWeekdays = table.rows.some(({ values }) => values.days);
    const [departure, arrival] = ENDS.map(({ field }) => clockInHeading(table.headingOf(field)));
    const fallback = options.clock ?? departure ?? arrival ?? clockInTitle(table.title);
    this.sheetClocks = { departureMinutes: departure ?? fallback, arrivalMinutes: arrival ?? fallback };
  }

  /** The clock that a cell, its row, its heading, the option or the title names, in that order. */
  clockName(values: Values, { field }: End): ClockName | undefined {
    return values[field]?.clock ?? values.clock ?? this.sheetClocks[field];
  }

  legsOf(row: Row<Values>, clocks: ReadonlyMap<string, Clock>): FileLeg[] {
    const { line, values } = row;
    const { origin, destination, seats, serviceType, maxEarlierMinutes, maxLaterMinutes, priorityClass } = values;
    const aircraftType = /^[A-Z\d]{2,4}$/.test(values.aircraftType ?? "") ? values.aircraftType : undefined;
    if (aircraftType !== values.aircraftType)
      this.warnOnce(line, "aircraftType", "An aircraft that is not a type code, such as 320, is not read.");
    const designator = this.designator(line, "flight", values.flight, values.airline);
    const onward = values.onward
      ? { ...this.designator(line, "onward", values.onward, designator.airline), layoverDays: 0 }
      : undefined;
    const dates = this.dates(row);
    const issues = [
      ...checkAirlineCode("airline", designator.airline),
      ...checkAirportCode("origin", origin),
      ...checkAirportCode("destination", destination),
      ...checkSeries(dates).map((issue) =>
        values.dates && issue.field.endsWith("Date") ? { ...issue, field: "dates" } : issue,
      ),
    ];
    this.issues.push(...issues.map((issue) => issueInRow(this.table, line, issue)));
    if (issues.some(isError)) return [];
    const ends = ENDS.filter(({ field }) => values[field]);
    if (ends.length === 0) this.fail(line, "departureMinutes", "The row has neither a departure nor an arrival time.");
    if (ends.length === 1)
      this.warnOnce(
        line,
        values.arrivalMinutes ? "departureMinutes" : "arrivalMinutes",
        "A row with one time gives only that movement, on the row's dates.",
      );
    const details = { seats, aircraftType, serviceType, maxEarlierMinutes, maxLaterMinutes, priorityClass };
    return this.inUtc(row, dates, ends, clocks).map(({ dates: part, utcMinutes }) => {
      if (utcMinutes[1] <= utcMinutes[0]) this.fail(line, "arrivalMinutes", "The arrival is not after the departure.");
      if (utcMinutes[1] - utcMinutes[0] > LONGEST_FLIGHT_HOURS * 60) {
        const message = `The flight would take over ${LONGEST_FLIGHT_HOURS} hours. Check its times and their clock.`;
        this.issues.push(warningIn(this.table.placeOf(line, "arrivalMinutes"), message));
      }
      const dayOffset = Math.floor(utcMinutes[0] / MINUTES_PER_DAY);
      const times = Object.fromEntries(
        ends.map(({ field }, i) => [field, utcMinutes[i] - dayOffset * MINUTES_PER_DAY]),
      );
      return { line, ...designator, origin, destination, ...times, onward, details, ...shiftSeries(part, dayOffset) };
    });
  }

  private fail(line: number, field: string, message: string, option?: FileIssue["option"]): never {
    throw new BadLine(this.table.placeOf(line, field), message, option);
  }

  /** For what a sheet does throughout, which its first row is enough to point out. */
  private warnOnce(line: number, field: string, message: string, option?: FileIssue["option"]): void {
    if (!this.warned.has(message)) this.issues.push(warningIn(this.table.placeOf(line, field), message, option));
    this.warned.add(message);
  }

  private designator(line: number, field: string, text: string, stated: string | undefined): Designator {
    const whole = splitDesignator(text);
    if (whole && field === "flight" && stated && whole.airline !== stated && !text.startsWith(stated)) {
      this.fail(line, field, `${quote(text)} is not a flight of the row's airline, ${quote(stated)}.`);
    }
    if (whole) return whole;
    const airline = stated ?? this.options.airline?.toUpperCase();
    const flight = flightNumberOf(airline ?? "", text);
    if (!/^\d{1,4}[A-Z]?$/.test(flight))
      this.fail(line, field, `${quote(text)} is not a flight number such as 101 or ZZ101.`);
    return airline
      ? { airline, flight }
      : this.fail(
          line,
          field,
          "The row names no airline. Write the flight as ZZ101, add an airline column, or set the airline.",
          "airline",
        );
  }

  private dates({ line, values }: Row<Values>): SeriesDates {
    const { firstDate = values.dates?.firstDate, lastDate = values.dates?.lastDate, days, everyWeeks } = values;
    const weeks = { days: days ?? EVERY_DAY, ...(everyWeeks !== undefined && everyWeeks !== 1 && { everyWeeks }) };
    // A sheet with only a column "date" has a row for each day.
    const isOneDate =
      !lastDate && (!days || /^(flight|departure)?.?date$/i.test(this.table.headingOf("firstDate") ?? ""));
    if (firstDate && (isOneDate || firstDate === lastDate)) return { firstDate, lastDate: firstDate, ...weeks };
    if (!days && this.hasWeekdays) this.fail(line, "days", "This cell is empty. Write 1234567 for every day.");
    if (!days) this.warnOnce(line, "days", "The sheet gives no weekdays, so its flights operate every day.");
    if (firstDate && lastDate) return { firstDate, lastDate, ...weeks };
    const field = firstDate ? "lastDate" : "firstDate";
    const range =
      this.scope.range ?? this.fail(line, field, "This date is missing. Fill it in, or name the season.", "season");
    this.warnOnce(
      line,
      field,
      firstDate
        ? `A row with no last date runs to ${range.lastDate}.`
        : `A row with no first date runs from ${range.firstDate}.`,
    );
    return { firstDate: firstDate ?? range.firstDate, lastDate: lastDate ?? range.lastDate, ...weeks };
  }

  private inUtc(
    { line, values }: Row<Values>,
    dates: SeriesDates,
    ends: readonly End[],
    clocks: ReadonlyMap<string, Clock>,
  ): UtcPart[] {
    const { utcOffsetMinutes = 0 } = this.scope;
    const times = ends.map((end) => {
      const { minutes = 0, dayOffset = end.station === "destination" ? values.arrivalDayOffset : undefined } =
        values[end.field] ?? {};
      const [name, airport] = [this.clockName(values, end), values[end.station]];
      if (Math.abs(dayOffset ?? 0) > 9)
        this.fail(line, "arrivalDayOffset", "An arrival is at most 9 days from its departure.");
      if (!name)
        this.warnOnce(
          line,
          end.field,
          `The sheet names no clock, so its times are read ${utcOffsetMinutes ? "on the period's" : "as UTC"}. If they are local, set the clock to local.`,
          "clock",
        );
      const clock =
        name === "local"
          ? (clocks.get(airport) ?? this.fail(line, end.station, unknownZone(airport)))
          : () => (name === "utc" ? 0 : utcOffsetMinutes);
      return {
        airport,
        clock,
        minutes: minutes + (dayOffset ?? 0) * MINUTES_PER_DAY,
        isNextOccurrence: dayOffset === undefined,
      };
    });
    if (ends.every((end) => this.clockName(values, end) !== "local")) {
      const utcMinutes = times.map(({ minutes, clock }) => minutes - clock(0));
      if (times[1]?.isNextOccurrence) utcMinutes[1] = nextOccurrence(utcMinutes[1], utcMinutes[0]);
      return [{ dates, utcMinutes }];
    }
    const { parts, issues } = toUtc(dates, times);
    for (const { index, ...issue } of issues)
      this.issues.push({ ...this.table.placeOf(line, ends[index].field), ...issue });
    return issues.some(isError) ? [] : parts;
  }
}

/** An option that many rows need is asked for once. */
function withoutRepeatedOptions(issues: readonly FileIssue[]): FileIssue[] {
  const asked = new Set<string>();
  return issues.filter(({ option }) => !option || (!asked.has(option) && asked.add(option)));
}

/** An airline's sheet of one row per flight, as legs in UTC. */
export async function readFlightSheet(file: OpenFile, options: ReadOptions, scope: SheetScope): Promise<LegFile> {
  const table = readTable(file, SHEET_COLUMNS, options);
  if (ENDS.every(({ field }) => !table.headingOf(field))) {
    refuse(table.placeOf(table.headerLine), 'The header has no column "departure_time" or "arrival_time".');
  }
  const reader = new SheetReader(table, options, scope);
  const localAirports = table.rows.flatMap(({ values }) =>
    ENDS.filter((end) => reader.clockName(values, end) === "local").map((end) => values[end.station]),
  );
  const clocks = await airportClocks(localAirports, scope.zones);
  const legs = table.rows.flatMap((row) => tryLine(reader.issues, () => reader.legsOf(row, clocks)) ?? []);
  if (hasNoRows(table)) reader.issues.push(errorIn(table.placeOf(table.headerLine), "The sheet has no flights."));
  return { legs, issues: withoutRepeatedOptions(reader.issues), placeOf: table.placeOf };
}
