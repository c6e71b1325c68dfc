import {
  checkCapacityRow,
  checkCapacitySize,
  checkName,
  checkScenarioRow,
  checkScenarioSize,
  isError,
  type CapacityRow,
  type DateRange,
  type Issue,
  type Scenario,
  type ScenarioRow,
} from "#libs/domain/index.ts";
import { errorIn, refuse, warningsOrThrow, type FileIssue, type NamedFile, type ReadOptions } from "../input/issues.ts";
import { openFile, type OpenFile } from "../input/open.ts";
import { clockOfColumn } from "../table/clock-names.ts";
import { hasNoRows, issueInRow, type Row, type Table } from "../table/read.ts";
import { clocksNamed, unknownZone, type KnownZones } from "../zones/clock.ts";
import { onPeriodClock } from "../zones/local-limits.ts";
import { capacityTable, groupScenarios, scenarioTable } from "./limits.ts";

/** The period that a table of limits is read for. */
export interface LimitScope extends DateRange {
  /** Without them, any airport is taken. */
  readonly airports?: readonly string[];
  /** Without it, the table is on the period's clock, whatever it says. */
  readonly utcOffsetMinutes?: number;
  readonly zones?: KnownZones;
}

/** What differs between the tables of limits. */
interface LimitTable<T, Limits> {
  /** The worksheet that is read where several fit and none is chosen. */
  readonly sheet: string;
  read(file: OpenFile, options: ReadOptions, scope: LimitScope): Table<T>;
  checkRow(row: T): Issue[];
  collect(rows: readonly Row<T>[]): Limits;
  checkSize(limits: Limits): Issue[];
}

async function rowsOnPeriodClock<T extends CapacityRow | ScenarioRow>(
  table: Table<T>,
  scope: LimitScope,
  options: ReadOptions,
): Promise<readonly Row<T>[]> {
  const { utcOffsetMinutes } = scope;
  if (utcOffsetMinutes === undefined) return table.rows;
  const name = clockOfColumn(table, "fromMinutes", options);
  if (name === "period" || (name === "utc" && utcOffsetMinutes === 0)) return table.rows;
  const airports = table.rows.map(({ values }) => values.airport);
  const clockAt = typeof name === "number" ? () => () => name : await clocksNamed(name, airports, scope);
  return table.rows.flatMap(({ line, values }) => {
    const clock = clockAt(values.airport) ?? refuse(table.placeOf(line, "airport"), unknownZone(values.airport));
    return onPeriodClock(values, clock, scope, utcOffsetMinutes).map((part) => ({ line, values: part }));
  });
}

/** All that is wrong with the rows of a table that is read on its own. */
export function checkLimitTable<T extends { readonly airport: string }>(
  table: Table<T>,
  { airports }: LimitScope,
  checkRow: (row: T) => Issue[],
): FileIssue[] {
  if (hasNoRows(table) && !table.issues.some(isError))
    refuse(table.placeOf(table.headerLine), "The table has no rows.");
  return [
    ...table.issues,
    ...table.rows.flatMap(({ line, values }) => [
      ...checkRow(values).map((issue) => issueInRow(table, line, issue)),
      ...(airports?.includes(values.airport) === false
        ? [errorIn(table.placeOf(line, "airport"), `The period's airports are ${airports.join(", ")}.`)]
        : []),
    ]),
  ];
}

async function readLimits<T extends CapacityRow | ScenarioRow, Limits>(
  file: NamedFile,
  scope: LimitScope,
  options: ReadOptions,
  { sheet, read, checkRow, collect, checkSize }: LimitTable<T, Limits>,
): Promise<Limits & { warnings: FileIssue[] }> {
  const table = read(await openFile(file, options), { ...options, sheet: options.sheet ?? sheet }, scope);
  const warnings = warningsOrThrow(checkLimitTable(table, scope, checkRow));
  const limits = collect(await rowsOnPeriodClock(table, scope, options));
  warningsOrThrow(checkSize(limits).map((issue) => issueInRow(table, undefined, issue)));
  return { ...limits, warnings };
}

/** A table of declared limits on its own. Throws a `FileError` that lists every bad row. */
export function readCapacities(
  file: NamedFile,
  scope: LimitScope,
  options: ReadOptions = {},
): Promise<{ capacities: CapacityRow[]; warnings: FileIssue[] }> {
  return readLimits(file, scope, options, {
    sheet: "capacities",
    read: capacityTable,
    checkRow: (row) => checkCapacityRow(row, scope),
    collect: (rows) => ({ capacities: rows.map(({ values }) => values) }),
    checkSize: ({ capacities }) => checkCapacitySize(capacities, scope),
  });
}

/** A table of scenarios on its own. Throws a `FileError` that lists every bad row. */
export function readScenarios(
  file: NamedFile,
  scope: LimitScope,
  options: ReadOptions = {},
): Promise<{ scenarios: Scenario[]; warnings: FileIssue[] }> {
  return readLimits(file, scope, options, {
    sheet: "scenarios",
    read: scenarioTable,
    checkRow: (row) => [...checkName("name", row.name), ...checkScenarioRow(row, scope)],
    collect: (rows) => ({ scenarios: groupScenarios(rows).scenarios }),
    checkSize: ({ scenarios }) => checkScenarioSize(scenarios),
  });
}
