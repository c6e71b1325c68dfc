import {
  MINUTES_PER_DAY,
  STEP_MINUTES,
  type CapacityRow,
  type QuotaRow,
  type Scenario,
  type ScenarioRow,
} from "#libs/domain/index.ts";
import { airportSpelling } from "../airport-spelling.ts";
import { date } from "../cells/date.ts";
import { minutes, reducedLimit } from "../cells/number.ts";
import { time } from "../cells/time.ts";
import { choice, freeText, limitKind, limitKindOrAll } from "../cells/words.ts";
import type { ReadOptions } from "../input/issues.ts";
import type { OpenFile } from "../input/open.ts";
import { withClocks } from "../table/clock-names.ts";
import { optional, required, sparse, type Columns, type ValuesOf } from "../table/columns.ts";
import { AIRPORT_COLUMN, EVERY_WEEKS_COLUMN, KIND_SYNONYMS, SERIES_COLUMNS } from "../table/common-columns.ts";
import { findHeaders } from "../table/header.ts";
import { mapRows, readTable, type Row, type Table } from "../table/read.ts";
import { gridOf, type Grid } from "../table/write.ts";
import { hourlyColumns } from "./hourly-columns.ts";
import { hourlyLimitTable, type LimitDefaults } from "./hourly-limits.ts";
import { amount, MEASURE_COLUMNS, withLimits } from "./measures.ts";

const WINDOW_SYNONYMS = "window,window length,window min,window size,interval,duration";
const LIMIT_SYNONYMS = "capacity,max movements,maximum,max,cap,movements,容量";

/** When a limit holds, in every table of limits. */
const WHEN_COLUMNS = {
  ...SERIES_COLUMNS,
  fromMinutes: required("from", time, withClocks("from,from time,time from,start time,开始时间")),
  toMinutes: required("to", time, withClocks("to,to time,time to,end time,结束时间")),
};

/** Each is read into, and written from, the field of a `CapacityRow` that it is keyed by. */
export const CAPACITY_COLUMNS = {
  airport: AIRPORT_COLUMN,
  kind: required("kind", limitKind, KIND_SYNONYMS),
  windowMinutes: required("window_minutes", minutes, WINDOW_SYNONYMS),
  stepMinutes: optional("step_minutes", minutes, "step,step min,step size,every"),
  ...WHEN_COLUMNS,
  limit: required("limit", amount, LIMIT_SYNONYMS),
  everyWeeks: EVERY_WEEKS_COLUMN,
  ...MEASURE_COLUMNS,
  name: sparse("name", freeText),
  bufferMinutes: sparse("buffer_minutes", minutes),
  unlinkedMinutes: sparse("unlinked_minutes", minutes),
};

export const QUOTA_COLUMNS = {
  name: required("name", freeText, "quota name,quota"),
  airport: AIRPORT_COLUMN,
  kind: required("kind", limitKind, KIND_SYNONYMS),
  ...WHEN_COLUMNS,
  per: required("per", choice({ period: "season", week: "weekly" })),
  limit: required("limit", amount, `budget,${LIMIT_SYNONYMS}`),
  everyWeeks: EVERY_WEEKS_COLUMN,
  ...MEASURE_COLUMNS,
  countedFrom: sparse("counted_from", date),
};

/** A scenario's row may leave the kind and the window open, and give its limit as a percentage. */
const SCENARIO_COLUMNS = {
  name: required("scenario", freeText, "scenario name,scenario id,name,场景"),
  airport: AIRPORT_COLUMN,
  kind: optional("kind", limitKindOrAll, KIND_SYNONYMS),
  windowMinutes: optional("window_minutes", minutes, WINDOW_SYNONYMS),
  ...WHEN_COLUMNS,
  limit: required("limit", reducedLimit, `reduced limit,${LIMIT_SYNONYMS}`),
  everyWeeks: EVERY_WEEKS_COLUMN,
};

/** People end a band at 22:59 and a day at 24:00. The last window starts on the step before. */
export function lastStart(toMinutes: number): number {
  const last = Math.min(toMinutes, MINUTES_PER_DAY - 1);
  return (last + 1) % STEP_MINUTES === 0 ? last + 1 - STEP_MINUTES : last;
}

/** A table with no airport column is of the airport that the option names. */
function readAtAirport<C extends Columns>(file: OpenFile, columns: C, options: ReadOptions): Table<ValuesOf<C>> {
  const airport = options.airport?.trim().toUpperCase();
  if (!airport || findHeaders(file, columns, options)[0]?.positions.has("airport"))
    return readTable(file, columns, options);
  const table = readTable(file, { ...columns, airport: { ...AIRPORT_COLUMN, required: false } }, options);
  return mapRows(table, (row) => ({ ...row, airport }) as ValuesOf<C>);
}

/** A row for each limit, or a row for each hour as airports publish it. */
export function capacityTable(file: OpenFile, options: ReadOptions, defaults: LimitDefaults = {}): Table<CapacityRow> {
  const [header] = findHeaders(file, CAPACITY_COLUMNS, options);
  const hasKinds = header?.positions.has("kind") && header.positions.has("limit");
  const hourly = hasKinds ? undefined : hourlyColumns(file, options);
  const table = hourly
    ? hourlyLimitTable(file, hourly, options, defaults)
    : mapRows(withLimits(readAtAirport(file, CAPACITY_COLUMNS, options)), (row) => ({
        ...row,
        stepMinutes: row.stepMinutes ?? STEP_MINUTES,
        toMinutes: lastStart(row.toMinutes),
      }));
  const spell = airportSpelling(defaults.airports);
  return mapRows(table, (row) => ({ ...row, airport: spell(row.airport) }));
}

export function quotaTable(file: OpenFile, options: ReadOptions): Table<QuotaRow> {
  const spell = airportSpelling(undefined);
  return mapRows(withLimits(readAtAirport(file, QUOTA_COLUMNS, options)), (row) => ({
    ...row,
    airport: spell(row.airport),
    toMinutes: lastStart(row.toMinutes),
  }));
}

type NamedScenarioRow = ScenarioRow & { readonly name: string };

export function scenarioTable(
  file: OpenFile,
  options: ReadOptions,
  defaults: LimitDefaults = {},
): Table<NamedScenarioRow> {
  const spell = airportSpelling(defaults.airports);
  return mapRows(readAtAirport(file, SCENARIO_COLUMNS, options), ({ kind, limit, ...row }) => ({
    ...row,
    airport: spell(row.airport),
    ...(kind && kind !== "all" && { kind }),
    ...limit,
    toMinutes: lastStart(row.toMinutes),
  }));
}

/** Scenarios in the order of their first rows, each with the lines that its rows came from. */
export function groupScenarios(rows: readonly Row<NamedScenarioRow>[]): { scenarios: Scenario[]; lines: number[][] } {
  const groups = new Map<string, { rows: ScenarioRow[]; lines: number[] }>();
  for (const { line, values } of rows) {
    const { name, ...row } = values;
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

export function scenarioGrid(scenarios: readonly Scenario[]): Grid {
  const rows = scenarios.flatMap(({ name, rows }) => rows.map((row) => ({ ...row, name, limit: row })));
  return gridOf(SCENARIO_COLUMNS, rows);
}
