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
} from "#libs/domain/index.ts";
import { errorIn, warningsOrThrow, type FileIssue, type NamedFile, type ReadOptions } from "../input/issues.ts";
import { openFile } from "../input/open.ts";
import { issueInRow } from "../table/read.ts";
import { capacityTable, groupScenarios, scenarioTable, type TableOf } from "./tables.ts";

/** What a table of limits is read for. Without `airports`, any airport is taken. */
export interface LimitScope extends DateRange {
  readonly airports?: readonly string[];
}

function checkTable<T extends { airport: string }>(
  table: TableOf<T>,
  { airports }: LimitScope,
  checkRow: (row: T) => Issue[],
  size: Issue[],
): FileIssue[] {
  const isEmpty = table.rows.length + table.brokenRows.length === 0;
  return warningsOrThrow([
    ...table.issues,
    ...(isEmpty ? [errorIn(table.placeOf(table.headerLine), "The table has no rows.")] : []),
    ...size.map((issue) => issueInRow(table, undefined, issue)),
    ...table.rows.flatMap(({ line, values }) => [
      ...checkRow(values).map((issue) => issueInRow(table, line, issue)),
      ...(airports?.includes(values.airport) === false
        ? [errorIn(table.placeOf(line, "airport"), `The period's airports are ${airports.join(", ")}.`)]
        : []),
    ]),
  ]);
}

/** A table of declared limits on its own. Throws a `FileError` that lists every bad row. */
export async function readCapacities(
  file: NamedFile,
  scope: LimitScope,
  options: ReadOptions = {},
): Promise<{ capacities: CapacityRow[]; warnings: FileIssue[] }> {
  const table = capacityTable(await openFile(file, options), { ...options, sheet: options.sheet ?? "capacities" });
  const capacities = table.rows.map(({ values }) => values);
  return {
    capacities,
    warnings: checkTable(table, scope, (row) => checkCapacityRow(row, scope), checkCapacitySize(capacities, scope)),
  };
}

/** A table of scenarios on its own. Throws a `FileError` that lists every bad row. */
export async function readScenarios(
  file: NamedFile,
  scope: LimitScope,
  options: ReadOptions = {},
): Promise<{ scenarios: Scenario[]; warnings: FileIssue[] }> {
  const table = scenarioTable(await openFile(file, options), { ...options, sheet: options.sheet ?? "scenarios" });
  const { scenarios } = groupScenarios(table.rows);
  const warnings = checkTable(
    table,
    scope,
    (row) => [...checkName("name", row.name), ...checkScenarioRow(row, scope)],
    checkScenarioSize(scenarios),
  );
  return { scenarios, warnings };
}
