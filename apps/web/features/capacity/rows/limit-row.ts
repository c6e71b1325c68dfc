import type { Difference } from "#apps/web/features/drafts/difference-list.tsx";
import type { LimitKind, LimitUnit } from "#apps/web/generated/graphql.ts";
import { formatDateRange } from "#apps/web/ui/format.ts";
import {
  type CapacityRow,
  checkCapacityRow,
  checkScenarioRow,
  type DateRange,
  EVERY_DAY,
  isError,
  parseTime,
  type ScenarioRow,
} from "#libs/domain/index.ts";
import { KIND_NAMES } from "../window-family.ts";

/** A declared limit or a scenario's cut, as it is typed. Only a limit has a step, and only a cut has a unit. */
export interface Row {
  /** Stays the same through edits. */
  readonly key: number;
  readonly airport: string;
  /** Empty, in a cut, for all. */
  readonly kind: LimitKind | "";
  /** Empty, in a cut, for all. */
  readonly windowMinutes: string;
  readonly stepMinutes?: string;
  readonly firstDate: string;
  readonly lastDate: string;
  readonly days: string;
  readonly from: string;
  readonly to: string;
  readonly limit: string;
  readonly limitUnit?: LimitUnit;
}

type RowErrors = Partial<Record<keyof Row, string>>;

interface ApiRow extends Pick<Row, "airport" | "firstDate" | "lastDate" | "days" | "from" | "to" | "limitUnit"> {
  readonly kind: LimitKind | null;
  readonly windowMinutes: number | null;
  readonly stepMinutes?: number;
  readonly limit: number;
}

let lastKey = 0;

export function newKey(): number {
  return ++lastKey;
}

export function rowOf(row: ApiRow): Row {
  const { airport, firstDate, lastDate, days, from, to, limitUnit } = row;
  const typed = {
    windowMinutes: String(row.windowMinutes ?? ""),
    stepMinutes: row.stepMinutes?.toString(),
    limit: String(row.limit),
  };
  return { key: newKey(), airport, kind: row.kind ?? "", firstDate, lastDate, days, from, to, limitUnit, ...typed };
}

export function inputOf(row: Row): ApiRow {
  const { key: _key, kind, windowMinutes, stepMinutes, limit, ...rest } = row;
  const step = stepMinutes === undefined ? {} : { stepMinutes: Number(stepMinutes) };
  return {
    ...rest,
    ...step,
    kind: kind || null,
    windowMinutes: windowMinutes ? Number(windowMinutes) : null,
    limit: Number(limit),
  };
}

/** The whole period, at all hours. */
export function always({
  firstDate,
  lastDate,
}: DateRange): Pick<Row, "firstDate" | "lastDate" | "days" | "from" | "to"> {
  return { firstDate, lastDate, days: EVERY_DAY, from: "00:00", to: "23:55" };
}

export function toScenarioRow(row: Row): ScenarioRow {
  const { airport, firstDate, lastDate, days } = row;
  return {
    airport,
    firstDate,
    lastDate,
    days,
    kind: row.kind ? (row.kind.toLowerCase() as CapacityRow["kind"]) : undefined,
    windowMinutes: row.windowMinutes ? Number(row.windowMinutes) : undefined,
    fromMinutes: parseTime(row.from) ?? 0,
    toMinutes: parseTime(row.to) ?? 0,
    limit: Number(row.limit),
    limitUnit: row.limitUnit === "PERCENT" ? "percent" : "movements",
  };
}

export function toCapacityRow(row: Row): CapacityRow {
  const { kind = "total", windowMinutes = 0, ...rest } = toScenarioRow(row);
  return { ...rest, kind, windowMinutes, stepMinutes: Number(row.stepMinutes) };
}

function typingErrors(row: Row): RowErrors {
  const errors: RowErrors = {};
  for (const field of ["windowMinutes", "stepMinutes", "limit"] as const) {
    const optional = row[field] === undefined || (field === "windowMinutes" && row.limitUnit && !row[field]);
    if (!optional && !/^\d+(\.\d+)?$/.test(row[field]!)) errors[field] = "Give a number.";
  }
  for (const field of ["from", "to"] as const) {
    if (parseTime(row[field]) === null) errors[field] = "Give a time from 00:00 to 23:55.";
  }
  for (const field of ["firstDate", "lastDate"] as const) if (!row[field]) errors[field] = "Give a date.";
  return errors;
}

const FIELDS: Readonly<Record<string, string>> = { fromMinutes: "from", toMinutes: "to" };
/** Rows never change in place, so each is checked once however often the page is drawn. */
const checked = new WeakMap<Row, RowErrors>();

/** By the checks that the server makes on saving. */
export function errorsOf(row: Row, period: DateRange): RowErrors {
  const known = checked.get(row);
  if (known) return known;
  const errors = typingErrors(row);
  if (Object.keys(errors).length === 0) {
    const issues = row.limitUnit
      ? checkScenarioRow(toScenarioRow(row), period)
      : checkCapacityRow(toCapacityRow(row), period);
    for (const { field, message } of issues.filter(isError)) errors[(FIELDS[field] ?? field) as keyof Row] ??= message;
  }
  checked.set(row, errors);
  return errors;
}

export function isSound(row: Row, period: DateRange): boolean {
  return Object.keys(errorsOf(row, period)).length === 0;
}

/** Equal for rows that say the same. */
export function signature(row: Row): string {
  const { airport, kind, windowMinutes, stepMinutes, firstDate, lastDate, days, from, to, limit, limitUnit } = row;
  return [airport, kind, windowMinutes, stepMinutes, firstDate, lastDate, days, from, to, limitUnit, limit].join(" ");
}

export function sameRows(some: readonly Row[], others: readonly Row[]): boolean {
  return some.map(signature).sort().join() === others.map(signature).sort().join();
}

function describeScope(row: Row, period: DateRange, clockLabel: string): string {
  const whole = always(period);
  return [
    `${row.airport}, ${row.kind ? KIND_NAMES[row.kind].toLowerCase() : "every limit"}${row.windowMinutes && ` in ${row.windowMinutes} min`}`,
    row.stepMinutes && row.stepMinutes !== "5" && `every ${row.stepMinutes} min`,
    (row.from !== whole.from || row.to !== whole.to) && `${row.from}–${row.to} ${clockLabel}`,
    (row.firstDate !== whole.firstDate || row.lastDate !== whole.lastDate) && formatDateRange(row),
    row.days !== whole.days && `days ${row.days}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** What turns one list of rows into another, in words. Rows that differ only in their limit are one change. */
export function differences(
  before: readonly Row[],
  after: readonly Row[],
  period: DateRange,
  clockLabel: string,
): Difference[] {
  const without = (rows: readonly Row[], others: readonly Row[]): Row[] => {
    const known = new Set(others.map(signature));
    return rows.filter((row) => !known.has(signature(row)) && isSound(row, period));
  };
  const scope = (row: Row): string => describeScope(row, period, clockLabel);
  const amount = (row: Row): string => `${row.limit}${row.limitUnit === "PERCENT" ? "%" : ""}`;
  const gone = new Set(without(before, after));
  const goneByScope = new Map([...gone].map((row) => [scope(row), row]));
  const come = without(after, before).map((row): Difference => {
    const former = goneByScope.get(scope(row));
    if (!former || !gone.delete(former)) return { kind: "added", text: `${scope(row)}: ${amount(row)}` };
    return { kind: "changed", text: `${scope(row)}: ${amount(former)} → ${amount(row)}` };
  });
  return [...come, ...[...gone].map((row): Difference => ({ kind: "removed", text: `${scope(row)}: ${amount(row)}` }))];
}
