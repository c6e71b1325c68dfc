// The columns of capacity as airports publish it: one for the hour or band, and one for each limit.
import type { LimitKind } from "#libs/domain/index.ts";
import { date, dateRange } from "../cells/date.ts";
import { whole } from "../cells/number.ts";
import { weekdays } from "../cells/weekdays.ts";
import { plainName } from "../cells/words.ts";
import type { ReadOptions } from "../input/issues.ts";
import type { OpenFile } from "../input/open.ts";
import { withClocks } from "../table/clock-names.ts";
import { optional, required, type Column, type Columns } from "../table/columns.ts";
import { AIRPORT_COLUMN, DAYS_SYNONYMS, FIRST_DATE_SYNONYMS, LAST_DATE_SYNONYMS } from "../table/common-columns.ts";
import { findHeaders, MAX_TITLE_ROWS, sheetsOf } from "../table/header.ts";
import { limitOfHeading, type HeadedLimit } from "./limit-heading.ts";
import { amountOf, orClosed } from "./measures.ts";
import { timeBand } from "./time-band.ts";

const KIND_NAMES: Readonly<Record<LimitKind, string>> = {
  arrival: "arrivals,arrival,arr,landings,inbound,a,进港",
  departure: "departures,departure,dep,take offs,outbound,d,出港",
  total: "total,totals,tot,total movements,movements,combined,atm,t,合计",
};

const movements = orClosed(whole);

interface LimitColumn {
  readonly field: string;
  readonly column: Column;
  readonly limit: HeadedLimit;
}

/** Each kind has a column with no window in its heading, and one for each usual window. */
const USUAL_LIMITS = Object.entries(KIND_NAMES).flatMap(([kind, names]) =>
  [undefined, 5, 10, 15, 20, 30, 60].map((windowMinutes): LimitColumn => {
    const forms = windowMinutes
      ? "$& #,$& # min,$& # mins,$& # minutes,$& per # min,# min $&,$& r#".replaceAll("#", String(windowMinutes))
      : "$&,max $&,$& per hour,$& hour,$& h,hourly $&,$& capacity,$& limit";
    const [heading, ...synonyms] = names.replace(/[^,]+/g, forms).split(",");
    const column = optional(heading.replace(" ", "_"), movements, synonyms.join());
    return { field: column.heading, column, limit: { kind: kind as LimitKind, windowMinutes } };
  }),
);

const USUAL_NAMES = new Set(USUAL_LIMITS.flatMap(({ column }) => column.plainNames));
const MAX_HEADED_LIMITS = 100;

/** A column for each other heading in the file that spells a limit out. */
function headedLimits(file: OpenFile): LimitColumn[] {
  const cells = sheetsOf(file).flatMap(({ rows }) =>
    rows.slice(0, MAX_TITLE_ROWS).flatMap((row) => row.cells.slice(0, 200)),
  );
  const byName = new Map(cells.map((cell) => [plainName(cell), cell]));
  return [...byName]
    .flatMap(([name, heading]) => {
      const limit = USUAL_NAMES.has(name) ? undefined : limitOfHeading(heading);
      return limit ? { field: `limit ${name}`, column: optional(heading, orClosed(amountOf(limit))), limit } : [];
    })
    .slice(0, MAX_HEADED_LIMITS);
}

export const WHEN_COLUMNS = {
  fromMinutes: required(
    "hour",
    timeBand,
    `${withClocks("hour,hours,time,time band,hour band,time period,time of day,band,from time,start time,from,period")},utc,local,lt,时段`,
  ),
  toMinutes: optional("to", timeBand, withClocks("to,to time,end time")),
  airport: { ...AIRPORT_COLUMN, required: false } as Column<string, false>,
  firstDate: optional("first_date", date, FIRST_DATE_SYNONYMS.replace(",date,", ",")),
  lastDate: optional("last_date", date, LAST_DATE_SYNONYMS),
  dates: optional("dates", dateRange, "date,season,validity,period"),
  days: optional("days", weekdays, `${DAYS_SYNONYMS},weekday`),
};

/** With or without a note in brackets, as a header is matched. */
function isNamed(heading: string, names: ReadonlySet<string>): boolean {
  return [heading, heading.slice(0, 200).replace(/[([（].*/s, "")].some((text) => names.has(plainName(text)));
}

const HOUR_NAMES = new Set(WHEN_COLUMNS.fromMinutes.plainNames);
const WHEN_NAMES = new Set(Object.values(WHEN_COLUMNS).flatMap(({ plainNames }) => plainNames));

export const namesHours = (heading: string): boolean => isNamed(heading, HOUR_NAMES);
export const namesWhen = (heading: string): boolean => isNamed(heading, WHEN_NAMES);
export const namesLimit = (heading: string): boolean =>
  isNamed(heading, USUAL_NAMES) || limitOfHeading(heading) !== undefined;

export interface HourlyColumns {
  readonly limits: readonly LimitColumn[];
  readonly all: Columns;
  /** The same with one limit required, so that a title is not taken for the header. */
  readonly ofHeader: Columns;
}

/** The columns to read a file with, if it has such a table. */
export function hourlyColumns(file: OpenFile, options: ReadOptions): HourlyColumns | undefined {
  const limits = [...USUAL_LIMITS, ...headedLimits(file)];
  const all: Columns = { ...WHEN_COLUMNS, ...Object.fromEntries(limits.map(({ field, column }) => [field, column])) };
  const ofHeader = limits
    .map(({ field, column }) => ({ ...all, [field]: { ...column, required: true } }))
    .find((columns) => findHeaders(file, columns, options)[0]?.missing.length === 0);
  return ofHeader && { limits, all, ofHeader };
}
