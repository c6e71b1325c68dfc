import {
  checkCapacityRow,
  checkCapacitySize,
  checkName,
  checkScenarioRow,
  checkScenarioSize,
  type CapacityRow,
  type DateRange,
  type Issue,
  type Scenario,
  type ScenarioRow,
} from "#libs/domain/index.ts";
import { errorIn, refuse, warningsOrThrow, type FileIssue, type NamedFile, type ReadOptions } from "../input/issues.ts";
import { openFile } from "../input/open.ts";
import { issueInRow, type Row } from "../table/read.ts";
import { airportClocks, clockInHeading, clockInTitle, type KnownZones } from "../zones/clock.ts";
import { onPeriodClock } from "../zones/local-limits.ts";
import { unknownZone } from "../zones/local-series.ts";
import { capacityTable, groupScenarios, scenarioTable, type TableOf } from "./tables.ts";

/** The period that a table of limits is read for. */
export interface LimitScope extends DateRange {
  /** Without them, any airport is taken. */
  readonly airports?: readonly string[];
  /** Without it, the table is on the period's clock, whatever it says. */
  readonly utcOffsetMinutes?: number;
  readonly zones?: KnownZones;
}

/** The rows on the period's clock. Throws a `FileError` that lists every bad one. */
async function soundRows<T extends CapacityRow | ScenarioRow>(
  table: TableOf<T>,
  scope: LimitScope,
  options: ReadOptions,
  checkRow: (row: T) => Issue[],
): Promise<{ rows: readonly Row<T>[]; warnings: FileIssue[] }> {
  const { airports, utcOffsetMinutes, zones } = scope;
  if (table.rows.length + table.brokenRows.length === 0)
    refuse(table.placeOf(table.headerLine), "The table has no rows.");
  const warnings = warningsOrThrow([
    ...table.issues,
    ...table.rows.flatMap(({ line, values }) => [
      ...checkRow(values).map((issue) => issueInRow(table, line, issue)),
      ...(airports?.includes(values.airport) === false
        ? [errorIn(table.placeOf(line, "airport"), `The period's airports are ${airports.join(", ")}.`)]
        : []),
    ]),
  ]);
  const name = clockInHeading(table.headingOf("fromMinutes")) ?? options.clock ?? clockInTitle(table.title) ?? "period";
  if (utcOffsetMinutes === undefined || name === "period" || (name === "utc" && utcOffsetMinutes === 0))
    return { rows: table.rows, warnings };
  const clocks = await airportClocks(name === "local" ? table.rows.map(({ values }) => values.airport) : [], zones);
  const rows = table.rows.flatMap(({ line, values }) => {
    const clock =
      name === "utc"
        ? () => 0
        : (clocks.get(values.airport) ?? refuse(table.placeOf(line, "airport"), unknownZone(values.airport)));
    return onPeriodClock(values, clock, scope, utcOffsetMinutes).map((part) => ({ line, values: part }));
  });
  return { rows, warnings };
}

/** A table of declared limits on its own. Throws a `FileError` that lists every bad row. */
export async function readCapacities(
  file: NamedFile,
  scope: LimitScope,
  options: ReadOptions = {},
): Promise<{ capacities: CapacityRow[]; warnings: FileIssue[] }> {
  const table = capacityTable(await openFile(file, options), { ...options, sheet: options.sheet ?? "capacities" });
  const { rows, warnings } = await soundRows(table, scope, options, (row) => checkCapacityRow(row, scope));
  const capacities = rows.map(({ values }) => values);
  warningsOrThrow(checkCapacitySize(capacities, scope).map((issue) => issueInRow(table, undefined, issue)));
  return { capacities, warnings };
}

/** A table of scenarios on its own. Throws a `FileError` that lists every bad row. */
export async function readScenarios(
  file: NamedFile,
  scope: LimitScope,
  options: ReadOptions = {},
): Promise<{ scenarios: Scenario[]; warnings: FileIssue[] }> {
  const table = scenarioTable(await openFile(file, options), { ...options, sheet: options.sheet ?? "scenarios" });
  const { rows, warnings } = await soundRows(table, scope, options, (row) => [
    ...checkName("name", row.name),
    ...checkScenarioRow(row, scope),
  ]);
  const { scenarios } = groupScenarios(rows);
  warningsOrThrow(checkScenarioSize(scenarios).map((issue) => issueInRow(table, undefined, issue)));
  return { scenarios, warnings };
}
