import type { LimitKind, LimitUnit } from "#apps/web/generated/graphql.ts";
import { type DateRange, EVERY_DAY, parseTime, type ScenarioRow } from "#libs/domain/index.ts";

/** A scenario's reduction, as it is typed. */
export interface Cut {
  /** Stays the same through edits. */
  readonly key: number;
  readonly airport: string;
  /** Empty for all. */
  readonly kind: LimitKind | "";
  /** Empty for all. */
  readonly windowMinutes: string;
  readonly firstDate: string;
  readonly lastDate: string;
  readonly days: string;
  readonly from: string;
  readonly to: string;
  readonly limit: string;
  readonly limitUnit: LimitUnit;
}

interface ApiCut extends Pick<Cut, "airport" | "firstDate" | "lastDate" | "days" | "from" | "to" | "limitUnit"> {
  readonly kind: LimitKind | null;
  readonly windowMinutes: number | null;
  readonly limit: number;
}

let lastKey = 0;

export function newKey(): number {
  return ++lastKey;
}

export function toCut(row: ApiCut): Cut {
  const { airport, firstDate, lastDate, days, from, to, limitUnit } = row;
  const typed = {
    windowMinutes: String(row.windowMinutes ?? ""),
    limit: String(row.limit),
  };
  return { key: newKey(), airport, kind: row.kind ?? "", firstDate, lastDate, days, from, to, limitUnit, ...typed };
}

export function toCutInput(row: Cut): ApiCut {
  const { key: _key, kind, windowMinutes, limit, ...rest } = row;
  return {
    ...rest,
    kind: kind || null,
    windowMinutes: windowMinutes ? Number(windowMinutes) : null,
    limit: Number(limit),
  };
}

/** The whole period, at all hours. */
export function wholePeriod({
  firstDate,
  lastDate,
}: DateRange): Pick<Cut, "firstDate" | "lastDate" | "days" | "from" | "to"> {
  return { firstDate, lastDate, days: EVERY_DAY, from: "00:00", to: "23:55" };
}

export function toScenarioRow(row: Cut): ScenarioRow {
  const { airport, firstDate, lastDate, days } = row;
  return {
    airport,
    firstDate,
    lastDate,
    days,
    kind: row.kind ? (row.kind.toLowerCase() as ScenarioRow["kind"]) : undefined,
    windowMinutes: row.windowMinutes ? Number(row.windowMinutes) : undefined,
    fromMinutes: parseTime(row.from) ?? 0,
    toMinutes: parseTime(row.to) ?? 0,
    limit: Number(row.limit),
    limitUnit: row.limitUnit === "PERCENT" ? "percent" : "movements",
  };
}
