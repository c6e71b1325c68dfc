// Quotas, night limits and curfews as a declaration lists them. It may leave out what quotas.csv must state.
import {
  EVERY_DAY,
  MINUTES_PER_DAY,
  STEP_MINUTES,
  type DateRange,
  type DeclaredBand,
  type DeclaredQuota,
} from "#libs/domain/index.ts";
import { airportSpelling } from "../airport-spelling.ts";
import { time } from "../cells/time.ts";
import { choice, plainName } from "../cells/words.ts";
import { errorIn, refuse, type ReadOptions } from "../input/issues.ts";
import type { OpenFile } from "../input/open.ts";
import type { SheetRow } from "../input/workbook.ts";
import { withClocks } from "../table/clock-names.ts";
import { optional, required, type Column } from "../table/columns.ts";
import { mapRows, readTable, type Table } from "../table/read.ts";
import type { LimitDefaults } from "./hourly-limits.ts";
import { lastStart, QUOTA_COLUMNS } from "./limits.ts";
import { withLimits } from "./measures.ts";

const mayLack = <T>(column: Column<T>): Column<T, false> => ({ ...column, required: false });

const COLUMNS = {
  untilMinutes: optional("until", time, withClocks("until")),
  ...QUOTA_COLUMNS,
  airport: mayLack(QUOTA_COLUMNS.airport),
  kind: mayLack(QUOTA_COLUMNS.kind),
  firstDate: mayLack(QUOTA_COLUMNS.firstDate),
  lastDate: mayLack(QUOTA_COLUMNS.lastDate),
  days: mayLack(QUOTA_COLUMNS.days),
  fromMinutes: mayLack(QUOTA_COLUMNS.fromMinutes),
  toMinutes: mayLack(QUOTA_COLUMNS.toMinutes),
  per: required("per", choice({ period: "season", week: "weekly", day: "daily,night,nightly" })),
};

/** Such a table is known by its columns `per` and `name`. */
export function isBandHeader({ cells }: SheetRow): boolean {
  const names = cells.slice(0, 100).map(plainName);
  return names.includes("per") && QUOTA_COLUMNS.name.plainNames.some((name) => names.includes(name));
}

export function bandTable(
  file: OpenFile,
  options: ReadOptions,
  { airports, ...period }: DateRange & LimitDefaults,
): Table<DeclaredBand | DeclaredQuota> {
  const table = withLimits(readTable(file, COLUMNS, options));
  const spell = airportSpelling(airports);
  const usualAirport = options.airport?.trim().toUpperCase() || (airports?.length === 1 ? airports[0] : undefined);
  const issues = [...table.issues];
  for (const { line, values } of table.rows) {
    const ends = [values.toMinutes, values.untilMinutes].filter((end) => end !== undefined);
    if (ends.length !== (values.fromMinutes === undefined ? 0 : 1)) {
      const message = "A band has from, and either until or to. Leave them all blank for the whole day.";
      issues.push(errorIn(table.placeOf(line, "fromMinutes"), message));
    }
    if (!values.airport && table.headingOf("airport"))
      issues.push(errorIn(table.placeOf(line, "airport"), "This cell is empty."));
  }
  const placeOf: typeof table.placeOf = (line, field) =>
    table.placeOf(line, field === "untilMinutes" && !table.headingOf(field) ? "toMinutes" : field);
  const noAirport = 'The table names no airport. Name it, or add a column "airport".';
  return mapRows({ ...table, issues, placeOf }, ({ per, toMinutes, untilMinutes = 0, ...row }) => ({
    ...row,
    ...(per !== "day" && { per }),
    airport: spell(
      row.airport ?? usualAirport ?? refuse(table.placeOf(table.headerLine, "airport"), noAirport, "airport"),
    ),
    kind: row.kind ?? "total",
    firstDate: row.firstDate ?? period.firstDate,
    lastDate: row.lastDate ?? period.lastDate,
    days: row.days ?? EVERY_DAY,
    fromMinutes: row.fromMinutes ?? 0,
    untilMinutes: (toMinutes === undefined ? untilMinutes : lastStart(toMinutes) + STEP_MINUTES) % MINUTES_PER_DAY,
  }));
}
