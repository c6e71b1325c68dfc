// A declaration as its coordinator states it. The rows that a solve reads are laid out from this.
import type { SeriesDates } from "../season/series.ts";
import { MINUTES_PER_DAY, modulo, STEP_MINUTES } from "../season/time.ts";
import type { CapacityRow, Declaration, Measure, QuotaRow } from "./declaration.ts";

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

export interface DeclaredCapacity {
  readonly windows: readonly DeclaredWindows[];
  readonly bands: readonly DeclaredBand[];
  readonly quotas: readonly DeclaredQuota[];
}

/** A declaration's rows, on the period's clock. */
export type CapacityRows = Pick<Declaration, "capacities" | "quotas">;

export function bandLengthMinutes({
  fromMinutes,
  untilMinutes,
}: Pick<DeclaredBand, "fromMinutes" | "untilMinutes">): number {
  return modulo(untilMinutes - fromMinutes, MINUTES_PER_DAY) || MINUTES_PER_DAY;
}

export function declaredQuota({ toMinutes, ...row }: QuotaRow): DeclaredQuota {
  return { ...row, untilMinutes: (toMinutes + STEP_MINUTES) % MINUTES_PER_DAY };
}

export function asDeclared({ capacities, quotas = [] }: CapacityRows): DeclaredCapacity {
  return { windows: capacities, bands: [], quotas: quotas.map(declaredQuota) };
}
