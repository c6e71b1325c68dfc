import {
  MINUTES_PER_DAY,
  normalFlightNumber,
  STEP_MINUTES,
  type CapacityRow,
  type Link,
  type Scenario,
  type ScenarioRow,
  type SlotRequest,
} from "#libs/domain/index.ts";
import type { ReadOptions } from "../input/issues.ts";
import type { OpenFile } from "../input/open.ts";
import { readTable, type Row, type Table } from "../table/read.ts";
import { CAPACITY_COLUMNS, LINK_COLUMNS, REQUEST_COLUMNS, SCENARIO_COLUMNS } from "./columns.ts";

/** A table whose rows are domain values. Its broken rows keep what could be read of them. */
export type TableOf<T> = Omit<Table<Record<string, unknown>>, "rows"> & { readonly rows: readonly Row<T>[] };

function mapped<V extends Record<string, unknown>, T>(table: Table<V>, convert: (values: V) => T): TableOf<T> {
  return { ...table, rows: table.rows.map(({ line, values }) => ({ line, values: convert(values) })) };
}

/** The number alone, where the cell repeats the airline: `TP 0101`. */
export function flightNumberOf(airline: string, flight: string): string {
  const repeatsAirline = flight.startsWith(airline) && /^[ -]?\d/.test(flight.slice(airline.length));
  return normalFlightNumber(
    repeatsAirline && !/^\d{1,4}[A-Z]?$/.test(flight) ? flight.slice(airline.length).replace("-", "") : flight,
  );
}

/** People end a day at 24:00, and its last window starts a step before that. */
function lastStart(toMinutes: number): number {
  return toMinutes >= MINUTES_PER_DAY - 1 ? MINUTES_PER_DAY - STEP_MINUTES : toMinutes;
}

export function requestTable(file: OpenFile, options: ReadOptions): TableOf<SlotRequest> {
  return mapped(readTable(file, REQUEST_COLUMNS, options), (row) =>
    Object.assign(row, { flight: flightNumberOf(row.airline, row.flight) }),
  );
}

export function linkTable(file: OpenFile, options: ReadOptions): TableOf<Link> {
  return mapped(readTable(file, LINK_COLUMNS, options), (row) =>
    Object.assign(row, { dayOffset: row.dayOffset ?? 0, minMinutes: row.minMinutes ?? 0 }),
  );
}

export function capacityTable(file: OpenFile, options: ReadOptions): TableOf<CapacityRow> {
  return mapped(readTable(file, CAPACITY_COLUMNS, options), (row) => ({
    ...row,
    stepMinutes: row.stepMinutes ?? STEP_MINUTES,
    toMinutes: lastStart(row.toMinutes),
  }));
}

type NamedScenarioRow = ScenarioRow & { readonly name: string };

export function scenarioTable(file: OpenFile, options: ReadOptions): TableOf<NamedScenarioRow> {
  return mapped(readTable(file, SCENARIO_COLUMNS, options), ({ kind, limit, ...row }) => ({
    ...row,
    ...(kind && kind !== "all" && { kind }),
    ...limit,
    toMinutes: lastStart(row.toMinutes),
  }));
}

/** Scenarios in the order of their first rows, each with the lines that its rows came from. */
export function groupScenarios(rows: readonly Row<NamedScenarioRow>[]): { scenarios: Scenario[]; lines: number[][] } {
  const groups = new Map<string, { rows: ScenarioRow[]; lines: number[] }>();
  for (const {
    line,
    values: { name, ...row },
  } of rows) {
    const group = groups.get(name) ?? { rows: [], lines: [] };
    group.rows.push(row);
    group.lines.push(line);
    groups.set(name, group);
  }
  return {
    scenarios: [...groups].map(([name, group]) => ({ name, rows: group.rows })),
    lines: [...groups.values()].map((group) => group.lines),
  };
}
