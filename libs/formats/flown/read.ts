import {
  type FlownMovement,
  isError,
  MINUTES_PER_DAY,
  minutesOf,
  operatingDays,
  seasonOf,
} from "#libs/domain/index.ts";
import { SHEET_COLUMNS } from "../flight-sheet/columns.ts";
import { findSheetHeaders, type SheetHeader } from "../flight-sheet/header.ts";
import { readFlightSheet } from "../flight-sheet/read.ts";
import { aboutRows } from "../flight-sheet/repeats.ts";
import { FILE_LIMITS } from "../input/bytes.ts";
import {
  type ColumnChoice,
  errorIn,
  FileError,
  type FileIssue,
  type NamedFile,
  type ReadOptions,
  refuse,
  sortIssues,
  warningIn,
} from "../input/issues.ts";
import { openFile, type OpenFile } from "../input/open.ts";
import type { LegFile } from "../legs/leg.ts";
import { type ColumnPreview, describeColumns } from "../schedule/preview-columns.ts";
import { checkLength } from "../schedule/read.ts";
import type { ScheduleScope } from "../schedule/types.ts";
import { actualColumns, actualRows, MAX_EARLY_MINUTES } from "./actual-times.ts";

export interface FlownFile {
  /** By airport. */
  readonly movements: ReadonlyMap<string, readonly FlownMovement[]>;
  readonly issues: readonly FileIssue[];
  /** Null where the file could not be opened. */
  readonly table: ColumnPreview | null;
  /** Whether it was read with one of the earlier mappings. */
  readonly isRemembered: boolean;
}

function movementsOf({ legs, placeOf }: LegFile, scope: ScheduleScope): Pick<FlownFile, "movements" | "issues"> {
  const { fromMinute, toMinute } = minutesOf(scope);
  const byAirport = new Map(scope.airports.map((code) => [code, new Map<string, FlownMovement>()]));
  const [elsewhere, outside, repeated]: number[][] = [[], [], []];
  let count = 0;
  for (const leg of legs) {
    const { line, airline, flight, origin, destination } = leg;
    const { aircraftType, seats } = leg.details;
    if (!byAirport.has(origin) && !byAirport.has(destination)) elsewhere.push(line);
    for (const [kind, own, minutes] of [
      ["departure", byAirport.get(origin), leg.departureMinutes],
      ["arrival", byAirport.get(destination), leg.arrivalMinutes],
    ] as const) {
      if (!own || minutes === undefined) continue;
      for (const day of operatingDays(leg)) {
        if (++count > FILE_LIMITS.rows) refuse(placeOf(line), `The file has over ${FILE_LIMITS.rows} movements.`);
        const minute = day * MINUTES_PER_DAY + minutes + scope.utcOffsetMinutes;
        const key = `${airline} ${flight} ${kind} ${minute}`;
        // The period's first flights may be early, and its last ones late.
        if (minute < fromMinute - MAX_EARLY_MINUTES || minute > toMinute + MINUTES_PER_DAY) outside.push(line);
        else if (own.has(key)) repeated.push(line);
        else own.set(key, { airline, flight, kind, minute, aircraftType, seats });
      }
    }
  }
  const issues = [
    ...aboutRows(elsewhere, placeOf, `Flights that touch none of ${scope.airports.join(", ")} are left out`),
    ...aboutRows(outside, placeOf, `Movements outside ${scope.firstDate} to ${scope.lastDate} are left out`),
    ...aboutRows(repeated, placeOf, "Movements that are listed twice count once"),
  ];
  const filled = [...byAirport].filter(([, own]) => own.size > 0);
  return { movements: new Map(filled.map(([airport, own]) => [airport, [...own.values()]])), issues };
}

function headerOf(file: OpenFile, options: ReadOptions): SheetHeader {
  const headers = findSheetHeaders(file, options);
  if (options.sheet === undefined || "text" in file)
    return headers[0] ?? refuse({ file: file.name }, "The file is empty.");
  const named = headers.find(({ sheet }) => sheet.name.toLowerCase() === options.sheet?.toLowerCase());
  return named ?? refuse({ file: file.name }, "No worksheet of that name has any rows.", "sheet");
}

/**
 * What was flown at a period's airports, from any flight sheet. It does not throw: what is wrong is in `issues`.
 * Without a mapping in the options, it takes the first of `earlierColumns` whose headings the file has.
 */
export async function readFlown(
  source: NamedFile,
  scope: ScheduleScope,
  given: ReadOptions = {},
  earlierColumns: readonly (readonly ColumnChoice[])[] = [],
): Promise<FlownFile> {
  let [table, isRemembered]: [ColumnPreview | null, boolean] = [null, false];
  try {
    const file = await openFile(source, given);
    checkLength(file);
    const { headings } = headerOf(file, given);
    const fits = (choices: readonly ColumnChoice[]): boolean =>
      choices.length > 0 && choices.every(({ heading, position = 0 }) => headings[position - 1]?.trim() === heading);
    const mapped = given.columns ?? earlierColumns.find(fits);
    isRemembered = mapped !== given.columns;
    const actual = actualColumns(headerOf(file, { ...given, columns: mapped }));
    const season = given.season ?? seasonOf(scope.firstDate).code;
    const options = { ...given, season, columns: [...(mapped ?? []), ...actual] };
    const header = headerOf(file, options);
    const { rows, cancelledLines, movedLines, scheduledFields, spent } = actualRows(header, options);
    const reasons = new Map(header.reasons);
    for (const { position = 0 } of [...actual, ...spent]) reasons.set(position - 1, "heading");
    table = describeColumns("Flight sheet", { ...header, reasons }, SHEET_COLUMNS);
    if (rows.length === header.rowIndex + 1) {
      const fault =
        cancelledLines.length > 0 ? "Every flight is cancelled or has no actual time." : "It has no flights.";
      refuse({ file: file.name, line: table.headerLine }, `Nothing under these headings was flown. ${fault}`);
    }

    const only = scope.airports.length === 1 && !header.assignment.has("airport") ? scope.airports[0] : undefined;
    const sheets = [{ name: header.sheet.name, rows }];
    const legs = await readFlightSheet(
      { name: file.name, issues: file.issues, sheets },
      { ...options, columns: [...options.columns, ...spent], sheet: undefined, airport: options.airport ?? only },
      scope,
    );
    const { movements, issues: leftOut } = movementsOf(legs, scope);
    const headerLine = table.headerLine;
    const others = findSheetHeaders(file, options).filter(({ missing }) => missing.length === 0).length - 1;
    const issues = [
      // A season stands in for a timetable's dates, but not for a log's.
      ...legs.issues.map((issue) =>
        issue.settledBy === "season"
          ? { ...issue, message: "Give the date on which it was flown.", settledBy: undefined, option: undefined }
          : issue,
      ),
      ...leftOut,
      ...aboutRows(cancelledLines, legs.placeOf, "Flights that are cancelled or have no actual time are left out"),
      ...aboutRows(movedLines, legs.placeOf, "A time across midnight from the scheduled one is put on that other day"),
      ...scheduledFields.map((field) =>
        warningIn(legs.placeOf(headerLine, field), "No column of actual times is known, so these are taken as flown."),
      ),
    ];
    if (others > 0 && given.sheet === undefined)
      issues.push(errorIn({ file: file.name }, "Several worksheets hold flights. Name the one to read.", "sheet"));
    if (movements.size === 0 && !issues.some(isError)) {
      const message = `Nothing in the file is at ${scope.airports.join(", ")} from ${scope.firstDate} to ${scope.lastDate}.`;
      issues.push(errorIn({ file: file.name }, message));
    }
    return { movements, issues: sortIssues(issues), table, isRemembered };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { movements: new Map(), issues: error.issues, table, isRemembered };
  }
}
