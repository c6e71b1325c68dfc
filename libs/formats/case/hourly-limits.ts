import {
  checkCapacityRow,
  EVERY_DAY,
  formatTime,
  isError,
  MINUTES_PER_DAY,
  parseSeason,
  STEP_MINUTES,
  type CapacityRow,
  type DateRange,
} from "#libs/domain/index.ts";
import { errorIn, quote, refuse, warningIn, type FileIssue, type ReadOptions } from "../input/issues.ts";
import type { OpenFile } from "../input/open.ts";
import { clockInHeading } from "../table/clock-names.ts";
import type { Columns, ValuesOf } from "../table/columns.ts";
import { chooseHeader } from "../table/header.ts";
import { readRows, type Row, type Table } from "../table/read.ts";
import { WHEN_COLUMNS, type HourlyColumns } from "./hourly-columns.ts";
import { isBeyondRunway, limitOfHeading } from "./limit-heading.ts";
import { bandMinutes } from "./time-band.ts";

// Capacity as airports publish it: a row for each hour or band, and a column for each limit.

const HOUR_MINUTES = 60;
const HOW_TO_HEAD = 'Head it as in "Arrivals", "Total 15 min", "T2 departing passengers" or "Stands D-F"';

type HourlyRow = ValuesOf<typeof WHEN_COLUMNS> & Readonly<Record<string, unknown>>;

type LimitCell = Row<CapacityRow> & { readonly field: string };

/** What stands in for the dates and the airport that a table leaves out. */
export interface LimitDefaults extends Partial<DateRange> {
  readonly airports?: readonly string[];
}

/** The minutes that a heading or a title names, as "Arrivals (per 15 mins)" does. */
function minutesIn(text: string): number | undefined {
  const [, count, unit] = /(\d+)[ -]?(min|['′]|h(?:ours?|rs?)?\b)/i.exec(text) ?? [];
  if (count) return Number(count) * (/^h/i.test(unit) ? HOUR_MINUTES : 1);
  if (/quarter/i.test(text)) return 15;
  if (/half.?h/i.test(text)) return 30;
  return /hour|\/ ?h\b/i.test(text) ? HOUR_MINUTES : undefined;
}

export function windowInTitle(title: string): number | undefined {
  return minutesIn(/\b(per|rolling|every|each) .{0,20}/i.exec(title)?.[0] ?? "");
}

/** Each row's length, or why it has none. */
function lengthsOf(rows: readonly Row<HourlyRow>[]): (number | string)[] {
  const starts = rows.map(({ values }) => values.fromMinutes.fromMinutes);
  const isOnHours = starts.every((start) => start % HOUR_MINUTES === 0);
  return rows.map(({ values }, row) => {
    const to = values.fromMinutes.toMinutes ?? values.toMinutes?.fromMinutes;
    if (starts[row] === MINUTES_PER_DAY && to === undefined)
      return "Hours run from 0 to 23, each named by its start. If these are named by their ends, write bands such as 23:00-24:00.";
    if (to === undefined)
      return isOnHours
        ? HOUR_MINUTES
        : "Not every row starts on the hour, so give each its end too, as in 06:00-06:14.";
    const length = bandMinutes(starts[row], to);
    return length > 0 && length % STEP_MINUTES === 0
      ? length
      : "The band must end on the 5-minute grid or a minute before, and not where it starts.";
  });
}

/** The first and last starts of a band's windows, on each side of midnight. */
function windowStarts(
  fromMinutes: number,
  length: number,
  stepMinutes: number,
): Pick<CapacityRow, "fromMinutes" | "toMinutes">[] {
  const starts = Array.from({ length: length / stepMinutes }, (_, step) => fromMinutes + step * stepMinutes);
  return [0, MINUTES_PER_DAY].flatMap((midnight) => {
    const ofDay = starts.map((start) => start - midnight).filter((start) => start >= 0 && start < MINUTES_PER_DAY);
    return ofDay.length > 0 ? { fromMinutes: ofDay[0], toMinutes: ofDay[ofDay.length - 1] } : [];
  });
}

/** The hours of the day in which no window starts or runs, as `00:00-06:00`. */
function uncoveredHours(rows: readonly Row<CapacityRow>[]): string[] {
  const isCovered = new Array<boolean>(MINUTES_PER_DAY / STEP_MINUTES).fill(false);
  for (const { values } of rows) {
    const end = Math.min(values.toMinutes + values.stepMinutes, values.fromMinutes + MINUTES_PER_DAY);
    for (let at = values.fromMinutes; at < end; at += STEP_MINUTES)
      isCovered[Math.floor(at / STEP_MINUTES) % isCovered.length] = true;
  }
  const marks = isCovered.map((covered) => (covered ? " " : "x")).join("");
  const timeAt = (step: number): string => (step < marks.length ? formatTime(step * STEP_MINUTES) : "24:00");
  return [...marks.matchAll(/x+/g)].map(({ index, 0: gap }) => `${timeAt(index)}-${timeAt(index + gap.length)}`);
}

function defaultAirport(
  table: Table<HourlyRow>,
  options: ReadOptions,
  { airports }: LimitDefaults,
  assumed: Set<string>,
): string {
  if (options.airport) return options.airport.trim().toUpperCase();
  if (airports?.length !== 1)
    refuse(
      table.placeOf(table.headerLine, "airport"),
      'The table names no airport. Name it, or add a column "airport".',
      "airport",
    );
  assumed.add(`The table names no airport, and is taken to be of ${airports[0]}.`);
  return airports[0];
}

function defaultDates(
  table: Table<HourlyRow>,
  options: ReadOptions,
  defaults: LimitDefaults,
  assumed: Set<string>,
): DateRange {
  const season = parseSeason(options.season ?? "");
  const [firstDate, lastDate] = [defaults.firstDate ?? season?.firstDate, defaults.lastDate ?? season?.lastDate];
  if (!firstDate || !lastDate)
    refuse(
      table.placeOf(table.headerLine, "firstDate"),
      "The limits have no dates, and those give a case its period. Name the season, or add first_date and last_date.",
      "season",
    );
  assumed.add(`Limits with no dates hold from ${firstDate} to ${lastDate}.`);
  return { firstDate, lastDate };
}

/** A column that is not read and holds only numbers may be a limit, which would then not hold. */
function checkUnread(file: OpenFile, columns: Columns, options: ReadOptions): FileIssue[] {
  const { sheet, rowIndex, positions, reasons } = chooseHeader(file, columns, options);
  const used = new Set([...[...positions.values()].flat(), ...reasons.keys()]);
  const { line, cells } = sheet.rows[rowIndex];
  return cells.flatMap((heading, index) => {
    const texts = sheet.rows
      .slice(rowIndex + 1, rowIndex + 50)
      .map((row) => row.cells[index]?.trim() ?? "")
      .filter(Boolean);
    if (
      used.has(index) ||
      clockInHeading(heading) ||
      texts.length === 0 ||
      !texts.every((text) => /^(\d[\d,. ]*|closed|curfew)$/i.test(text))
    )
      return [];
    const message = `${quote(heading.trim())} holds numbers, but is not known. ${HOW_TO_HEAD}, or map it to "ignore".`;
    return errorIn(
      { file: file.name, line, column: index + 1, field: heading.trim() || undefined },
      message,
      "columns",
    );
  });
}

/** What is wrong with an amount stands at its cell, and what is wrong with its limit at the heading. */
function checkCell(table: Table<unknown>, { line, field, values }: LimitCell): FileIssue[] {
  return checkCapacityRow(values, values)
    .filter((issue) => isError(issue) && !(issue.field in WHEN_COLUMNS))
    .map((issue) => errorIn(table.placeOf(issue.field === "limit" ? line : table.headerLine, field), issue.message));
}

export function hourlyLimitTable(
  file: OpenFile,
  found: HourlyColumns,
  options: ReadOptions,
  defaults: LimitDefaults,
): Table<CapacityRow> {
  const table = readRows(file, chooseHeader(file, found.ofHeader, options), found.all, options) as Table<HourlyRow>;
  const { title } = table;
  const issues = [...table.issues, ...checkUnread(file, found.ofHeader, options)];
  const columnOf = (field: string): number => table.placeOf(undefined, field).column ?? 0;
  const limits = found.limits
    .filter(({ field }) => table.headingOf(field))
    .sort((a, b) => columnOf(a.field) - columnOf(b.field));
  const assumed = new Set<string>();
  for (const { field, limit } of limits) {
    if (limit.markets?.join() === "schengen")
      assumed.add('"Schengen" leaves out domestic flights, which "Domestic/Schengen" counts too.');
    const heading = table.headingOf(field) ?? "";
    if (limitOfHeading(heading) || Object.keys(options.columns ?? {}).length > 0) continue;
    const place = table.placeOf(table.headerLine, field);
    if (isBeyondRunway(heading))
      issues.push(errorIn(place, `${quote(heading)} is not understood in full. ${HOW_TO_HEAD}.`));
    else if (/[([（]/.test(heading) && minutesIn(heading) === undefined)
      issues.push(warningIn(place, `${quote(heading)} is read without its note in brackets.`));
  }
  const lengths = lengthsOf(table.rows);
  const shortest = lengths.reduce<number>((least, length) => Math.min(least, Number(length) || least), HOUR_MINUTES);
  const windowOfTitle = windowInTitle(title);
  const byHour = table.rows.flatMap(({ line, values }, index): LimitCell[] => {
    const fail = (message: string, field = "fromMinutes"): [] => {
      issues.push(errorIn(table.placeOf(line, field), message));
      return [];
    };
    const length = lengths[index];
    if (typeof length === "string") return fail(length);
    if (!values.airport && table.headingOf("airport")) return fail("This cell is empty.", "airport");
    const airport = values.airport ?? defaultAirport(table, options, defaults, assumed);
    const { firstDate, lastDate } = { ...values.dates, ...values };
    const range = firstDate && lastDate ? { firstDate, lastDate } : defaultDates(table, options, defaults, assumed);
    const series = {
      firstDate: firstDate ?? range.firstDate,
      lastDate: lastDate ?? range.lastDate,
      days: values.days ?? EVERY_DAY,
    };
    if (!values.days) assumed.add("Limits with no weekdays hold every day.");
    return limits.flatMap(({ field, limit: headed }) => {
      const [limit, heading = ""] = [values[field], table.headingOf(field)];
      if (typeof limit !== "number") {
        assumed.add("A blank cell is no limit.");
        return [];
      }
      const windowMinutes =
        headed.windowMinutes ?? minutesIn(heading.replace(/every \d+ ?\w*/i, "")) ?? windowOfTitle ?? shortest;
      const isRolling = /\brolling\b|\br\d+\b/i.test(`${heading} ${title}`);
      const stepMinutes = headed.stepMinutes ?? (isRolling ? STEP_MINUTES : windowMinutes);
      if (!stepMinutes || length % stepMinutes !== 0)
        return fail(
          `The band is not a whole number of ${stepMinutes}-minute windows of ${quote(heading)}. Head that "rolling" or "every 15 min", or give it in a table with kind, window_minutes, from, to and limit.`,
        );
      if (headed.stepMinutes === undefined)
        assumed.add(
          isRolling
            ? `${quote(heading)} is per rolling ${windowMinutes} minutes, counted every ${STEP_MINUTES}.`
            : headed.windowMinutes
              ? "Windows are fixed, unless their heading says rolling."
              : `Limits that say no more are per ${windowMinutes === HOUR_MINUTES ? "clock hour" : `fixed ${windowMinutes} minutes`} of their band, not rolling.`,
        );
      // A closed window that overlapped the next band would close that too.
      const isClosed = limit === 0 && windowMinutes !== stepMinutes;
      const windows = isClosed
        ? { windowMinutes: STEP_MINUTES, stepMinutes: STEP_MINUTES }
        : { windowMinutes, stepMinutes };
      const starts = windowStarts(values.fromMinutes.fromMinutes, length, windows.stepMinutes);
      if (starts.length > 1) assumed.add("A band past midnight holds at both ends of each of its own dates.");
      const cells = starts.map((hours) => ({
        line,
        field,
        values: { airport, ...headed, ...windows, ...series, ...hours, limit },
      }));
      const faults = checkCell(table, cells[0]);
      issues.push(...faults);
      return faults.length > 0 ? [] : cells;
    });
  });
  const rows = limits.flatMap(({ field }) => byHour.filter((cell) => cell.field === field));
  const gaps = rows.length > 0 ? uncoveredHours(rows) : [];
  if (gaps.length > 0) assumed.add(`The table sets no limit for ${gaps.join(", ")}.`);
  if (assumed.size > 0) issues.push(warningIn({ file: file.name, line: table.headerLine }, [...assumed].join(" ")));
  return { ...table, rows, issues };
}
