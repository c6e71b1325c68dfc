// Quotas, night limits and curfews as a declaration lists them. It may leave out what quotas.csv must state.
import {
  EVERY_DAY,
  formatTime,
  MINUTES_PER_DAY,
  STEP_MINUTES,
  type DateRange,
  type DeclaredBand,
  type DeclaredQuota,
} from "#libs/domain/index.ts";
import { airportSpelling } from "../airport-spelling.ts";
import { time } from "../cells/time.ts";
import { choice, plainName } from "../cells/words.ts";
import { errorIn, quote, refuse, warningIn, type ReadOptions } from "../input/issues.ts";
import type { OpenFile } from "../input/open.ts";
import type { SheetRow } from "../input/workbook.ts";
import { withClocks } from "../table/clock-names.ts";
import { optional, type Column } from "../table/columns.ts";
import { mapRows, readTable, type Table } from "../table/read.ts";
import type { LimitDefaults } from "./hourly-limits.ts";
import { CAPACITY_COLUMNS, lastStart, QUOTA_COLUMNS } from "./limits.ts";
import { amount, orClosed, withLimits } from "./measures.ts";
import { timeBand } from "./time-band.ts";

function mayLack<T>(column: Column<T>, synonyms = ""): Column<T, false> {
  const plainNames = [...column.plainNames, ...synonyms.split(",").filter(Boolean).map(plainName)];
  return { ...column, plainNames, required: false };
}

/** A row's name is never read as its rule. Where the row leaves out what its name speaks of, that is said. */
const UNSTATED = [
  ["counts", /noise|\bqc\b|quota count|passenger|\bpax\b|\bseat/i, 'counts each movement as 1. Add a column "counts"'],
  ["kind", /arriv|depart|landing|take.?off/i, 'holds for arrivals and departures alike. Add a column "kind"'],
] as const;

const COLUMNS = {
  untilMinutes: optional("until", time, withClocks("until")),
  ...QUOTA_COLUMNS,
  airport: mayLack(QUOTA_COLUMNS.airport),
  hours: optional("hours", timeBand, withClocks("hours,time,times,time band,band")),
  kind: mayLack(QUOTA_COLUMNS.kind, "applies to"),
  counts: mayLack(QUOTA_COLUMNS.counts, "unit,units"),
  firstDate: mayLack(QUOTA_COLUMNS.firstDate),
  lastDate: mayLack(QUOTA_COLUMNS.lastDate),
  days: mayLack(QUOTA_COLUMNS.days),
  fromMinutes: mayLack(QUOTA_COLUMNS.fromMinutes),
  toMinutes: mayLack(QUOTA_COLUMNS.toMinutes),
  per: optional("per", choice({ period: "season", week: "weekly", day: "daily,night,nightly" })),
  limit: { ...QUOTA_COLUMNS.limit, type: orClosed(amount) },
};

/** Such a table is known by its column `name`, with `per` or `until`. */
export function isBandHeader({ cells }: SheetRow): boolean {
  const names = cells.slice(0, 100).map(plainName);
  const has = ({ plainNames }: Column<unknown, boolean>): boolean => plainNames.some((name) => names.includes(name));
  const isOfWindows = has(CAPACITY_COLUMNS.windowMinutes);
  return has(COLUMNS.name) && (has(COLUMNS.per) || (has(COLUMNS.untilMinutes) && !isOfWindows));
}

export function bandTable(
  file: OpenFile,
  options: ReadOptions,
  { airports, ...period }: DateRange & LimitDefaults,
): Table<DeclaredBand | DeclaredQuota> {
  const table = mapRows(withLimits(readTable(file, COLUMNS, options)), ({ hours, ...row }) => ({
    ...row,
    ...(row.fromMinutes === undefined && hours),
  }));
  const spell = airportSpelling(airports);
  const usualAirport = options.airport?.trim().toUpperCase() || (airports?.length === 1 ? airports[0] : undefined);
  const issues = [...table.issues];
  // In quotas.csv, `to` is the band's last step. Elsewhere, "23:00 to 06:00" is over at six.
  const isCaseTable = ["airport", "kind", "firstDate", "lastDate", "days"].every((field) => table.headingOf(field));
  const isOverAt = (toMinutes: number): boolean => !isCaseTable && toMinutes % 15 === 0;
  const endOf = (toMinutes: number): number => (isOverAt(toMinutes) ? toMinutes : lastStart(toMinutes) + STEP_MINUTES);
  for (const { line, values } of table.rows) {
    const ends = [values.toMinutes, values.untilMinutes].filter((end) => end !== undefined);
    if (ends.length !== (values.fromMinutes === undefined ? 0 : 1)) {
      const message = "A band has from, and either until or to. Leave them all blank for the whole day.";
      issues.push(errorIn(table.placeOf(line, "fromMinutes"), message));
    }
    if (values.toMinutes !== undefined && isOverAt(values.toMinutes)) {
      const message = `The band is over at ${formatTime(values.toMinutes)}: a slot at that time is outside it.`;
      issues.push(warningIn(table.placeOf(line, "toMinutes"), message));
    }
    for (const [field, words, reading] of UNSTATED) {
      if (!values[field] && words.test(values.name) && (field === "kind" || values.limit > 0))
        issues.push(warningIn(table.placeOf(line, "name"), `${quote(values.name)} ${reading} to say otherwise.`));
    }
    if (!values.per && values.limit > 0)
      issues.push(errorIn(table.placeOf(line, "per"), "Say whether the limit is per night, day, week or season."));
    if (!values.airport && table.headingOf("airport"))
      issues.push(errorIn(table.placeOf(line, "airport"), "This cell is empty."));
  }
  const placeOf: typeof table.placeOf = (line, field) =>
    table.placeOf(line, field === "untilMinutes" && !table.headingOf(field) ? "toMinutes" : field);
  const noAirport = 'The table names no airport. Name it, or add a column "airport".';
  return mapRows({ ...table, issues, placeOf }, ({ per, toMinutes, untilMinutes = 0, ...row }) => ({
    ...row,
    ...(per && per !== "day" && { per }),
    airport: spell(
      row.airport ?? usualAirport ?? refuse(table.placeOf(table.headerLine, "airport"), noAirport, "airport"),
    ),
    kind: row.kind ?? "total",
    firstDate: row.firstDate ?? period.firstDate,
    lastDate: row.lastDate ?? period.lastDate,
    days: row.days ?? EVERY_DAY,
    fromMinutes: row.fromMinutes ?? 0,
    untilMinutes: (toMinutes === undefined ? untilMinutes : endOf(toMinutes)) % MINUTES_PER_DAY,
  }));
}
