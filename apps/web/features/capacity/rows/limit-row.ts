import type { LimitKind, LimitUnit } from "#apps/web/generated/graphql.ts";
import { type CapacityRow, type DateRange, EVERY_DAY, parseTime, type ScenarioRow } from "#libs/domain/index.ts";

/** A declared limit or a scenario's reduction, as it is typed. Only the first has a step, and the second a unit. */
export interface LimitRow {
  /** Stays the same through edits. */
  readonly key: number;
  readonly airport: string;
  /** Empty, in a reduction, for all. */
  readonly kind: LimitKind | "";
  /** Empty, in a reduction, for all. */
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

interface ApiRow extends Pick<LimitRow, "airport" | "firstDate" | "lastDate" | "days" | "from" | "to" | "limitUnit"> {
  readonly kind: LimitKind | null;
  readonly windowMinutes: number | null;
  readonly stepMinutes?: number;
  readonly limit: number;
}

let lastKey = 0;

export function newKey(): number {
  return ++lastKey;
}

export function toLimitRow(row: ApiRow): LimitRow {
  const { airport, firstDate, lastDate, days, from, to, limitUnit } = row;
  const typed = {
    windowMinutes: String(row.windowMinutes ?? ""),
    stepMinutes: row.stepMinutes?.toString(),
    limit: String(row.limit),
  };
  return { key: newKey(), airport, kind: row.kind ?? "", firstDate, lastDate, days, from, to, limitUnit, ...typed };
}

export function toRowInput(row: LimitRow): ApiRow {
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
export function wholePeriod({
  firstDate,
  lastDate,
}: DateRange): Pick<LimitRow, "firstDate" | "lastDate" | "days" | "from" | "to"> {
  return { firstDate, lastDate, days: EVERY_DAY, from: "00:00", to: "23:55" };
}

export function toScenarioRow(row: LimitRow): ScenarioRow {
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

export function toCapacityRow(row: LimitRow): CapacityRow {
  const { kind = "total", windowMinutes = 0, ...rest } = toScenarioRow(row);
  return { ...rest, kind, windowMinutes, stepMinutes: Number(row.stepMinutes) };
}
