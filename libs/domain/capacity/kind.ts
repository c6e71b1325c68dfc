import type { ShiftedRequest } from "../schedule/request.ts";
import { operatingDays, type SeriesDates } from "../season/series.ts";
import { MINUTES_PER_DAY } from "../season/time.ts";
import type { Declaration, Measure } from "./declaration.ts";
import { unitsOf, type CountedTraits } from "./measure.ts";

export type LimitRows = Pick<Declaration, "capacities" | "quotas">;

/** What one kind of limit says of a change to a request. Each has a file in this folder and a place in kinds.ts. */
export interface CapacityKind {
  /** Whether `wanted` adds more to a limit of this kind than `held` would at the same instants. */
  addsMore(rows: LimitRows, held: CountedTraits, wanted: ShiftedRequest): boolean;
  /** A test that passes at least every request that counts toward such a limit together with one of `changed`. */
  canShareLimit(rows: LimitRows, changed: readonly ShiftedRequest[]): (other: ShiftedRequest) => boolean;
}

/** An advisory limit refuses nothing, so it has no room to give. */
export function binds({ enforce }: Measure): boolean {
  return enforce !== "advisory";
}

export function weighsMore(measure: Measure, held: CountedTraits, wanted: CountedTraits): boolean {
  return binds(measure) && unitsOf(measure, wanted) > unitsOf(measure, held);
}

/** Counted from the midnight of each operating date, so it may lie on another day. */
export function minuteOf({ request, shiftMinutes }: ShiftedRequest): number {
  return request.timeMinutes + shiftMinutes;
}

/** Whether a series operates from `fromMinutes` up to `untilMinutes` after the midnight of one of these dates. */
export function operatesDuring(
  shifted: ShiftedRequest,
  dates: SeriesDates,
  fromMinutes: number,
  untilMinutes: number,
): boolean {
  const minute = minuteOf(shifted);
  const first = Math.ceil((fromMinutes - minute) / MINUTES_PER_DAY);
  for (let daysBefore = first; minute + daysBefore * MINUTES_PER_DAY < untilMinutes; daysBefore++) {
    const days = new Set(operatingDays(dates));
    if (operatingDays(shifted.request, daysBefore).some((day) => days.has(day))) return true;
  }
  return false;
}
