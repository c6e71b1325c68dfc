// A declaration as its coordinator states it. The rows that a solve reads are laid out from this.
import type { SeriesDates } from "../season/series.ts";
import { MINUTES_PER_DAY, modulo, STEP_MINUTES } from "../season/time.ts";
import type { CapacityRow, Declaration, Measure, QuotaRow } from "./declaration.ts";
import { measureKey } from "./measure.ts";
import { familyKey } from "./windows.ts";

interface OnClock {
  /** Its dates and times are the airport's own, and not the period's. */
  readonly localTime?: boolean;
}

export type DeclaredWindows = CapacityRow & OnClock;

/** A curfew, or a cap on one band of each day. A band belongs to the date on which it starts. */
export interface DeclaredBand extends SeriesDates, Measure, OnClock {
  readonly fromMinutes: number;
  /** The first minute after the band: on the next day, unless it is later than `fromMinutes`. */
  readonly untilMinutes: number;
  readonly limit: number;
}

export type DeclaredQuota = DeclaredBand & Pick<QuotaRow, "name" | "per" | "countedFrom">;

export type DeclaredLimit = DeclaredWindows | DeclaredBand | DeclaredQuota;

export interface DeclaredCapacity {
  readonly windows: readonly DeclaredWindows[];
  readonly bands: readonly DeclaredBand[];
  readonly quotas: readonly DeclaredQuota[];
}

/** A declaration's rows, on the period's clock. */
export type CapacityRows = Pick<Declaration, "capacities" | "quotas">;

export function isWindows(limit: DeclaredLimit): limit is DeclaredWindows {
  return "windowMinutes" in limit;
}

export function isQuota(limit: DeclaredLimit): limit is DeclaredQuota {
  return "per" in limit;
}

export function sortDeclared(limits: readonly DeclaredLimit[]): DeclaredCapacity {
  return {
    windows: limits.filter(isWindows),
    bands: limits.filter((limit): limit is DeclaredBand => !isWindows(limit) && !isQuota(limit)),
    quotas: limits.filter(isQuota),
  };
}

const DEFAULTS: Readonly<Record<string, unknown>> = {
  counts: "movements",
  enforce: "hard",
  localTime: false,
  everyWeeks: 1,
};

type Stated<T> = { [Field in keyof T]: Exclude<T[Field], null> };

/** A default is left out, so that equal limits are stored alike. */
export function withoutDefaults<T extends object>(fields: T): Stated<T> {
  const isStated = ([field, value]: [string, unknown]): boolean =>
    value != null && value !== DEFAULTS[field] && !(Array.isArray(value) && value.length === 0);
  return Object.fromEntries(Object.entries(fields).filter(isStated)) as Stated<T>;
}

/** Equal for limits that differ at most in their hours and their amount. */
export function declaredKey(limit: DeclaredLimit): string {
  const { name, localTime = false, firstDate, lastDate, days, everyWeeks = 1 } = limit;
  const span = isQuota(limit) ? `${limit.per} ${limit.countedFrom}` : "day";
  const counted = isWindows(limit) ? [familyKey(limit), limit.stepMinutes] : [measureKey(limit), span];
  return [...counted, localTime, firstDate, lastDate, days, everyWeeks, name].join("|");
}

export function bandLengthMinutes({
  fromMinutes,
  untilMinutes,
}: Pick<DeclaredBand, "fromMinutes" | "untilMinutes">): number {
  return modulo(untilMinutes - fromMinutes, MINUTES_PER_DAY) || MINUTES_PER_DAY;
}

function declaredQuota({ toMinutes, ...row }: QuotaRow): DeclaredQuota {
  return { ...row, untilMinutes: (toMinutes + STEP_MINUTES) % MINUTES_PER_DAY };
}

export function asDeclared({ capacities, quotas = [] }: CapacityRows): DeclaredCapacity {
  return { windows: capacities, bands: [], quotas: quotas.map(declaredQuota) };
}
