import type { ShiftedRequest, SlotRequest } from "../schedule/request.ts";
import { operatingDays, type SeriesDates } from "../season/series.ts";
import { MINUTES_PER_DAY } from "../season/time.ts";
import { binds, minuteOf, type CapacityKind, type LimitRows } from "./kind.ts";
import { countsAlike, unitsOf } from "./measure.ts";
import { quotaKind } from "./quotas.ts";
import { standKind } from "./stands.ts";
import { windowKind } from "./windows.ts";

const KINDS: readonly CapacityKind[] = [windowKind, standKind, quotaKind];

function sameDates(a: SeriesDates, b: SeriesDates): boolean {
  return a.firstDate === b.firstDate && a.lastDate === b.lastDate && a.days === b.days && a.everyWeeks === b.everyWeeks;
}

function hasNewOperation(held: ShiftedRequest, wanted: ShiftedRequest): boolean {
  if (held.request.airport !== wanted.request.airport || held.request.kind !== wanted.request.kind) return true;
  const daysLater = (minuteOf(wanted) - minuteOf(held)) / MINUTES_PER_DAY;
  if (!Number.isInteger(daysLater)) return true;
  if (daysLater === 0 && sameDates(held.request, wanted.request)) return false;
  const heldDays = new Set(operatingDays(held.request, daysLater));
  return operatingDays(wanted.request).some((day) => !heldDays.has(day));
}

/** Whether `wanted` operates at an instant that `held` does not, or would add more than it to a declared limit. */
export function needsNewRoom(rows: LimitRows, held: ShiftedRequest, wanted: ShiftedRequest): boolean {
  if (hasNewOperation(held, wanted)) return true;
  return !countsAlike(held.request, wanted.request) && KINDS.some((kind) => kind.addsMore(rows, held.request, wanted));
}

export function usesSameRoom(rows: LimitRows, a: ShiftedRequest, b: ShiftedRequest): boolean {
  return !needsNewRoom(rows, a, b) && !needsNewRoom(rows, b, a);
}

/** A test of whether a request can count toward a limit together with one of `changed`. It may say yes too often. */
export function canShareLimit(rows: LimitRows, changed: readonly ShiftedRequest[]): (other: ShiftedRequest) => boolean {
  const tests = KINDS.map((kind) => kind.canShareLimit(rows, changed));
  return (other) => tests.some((test) => test(other));
}

/** These airports, and those that have a quota in common with one of them. */
export function airportsSharingLimits({ quotas = [] }: LimitRows, airports: readonly string[]): Set<string> {
  const names = new Set(quotas.filter(({ airport }) => airports.includes(airport)).map(({ name }) => name));
  return new Set([...airports, ...quotas.filter(({ name }) => names.has(name)).map(({ airport }) => airport)]);
}

/**
 * Where a request's part in a limit is more than its own weight at its own time, so that even taking it away can break
 * one. A stand is held from one end of a turnaround to the other, and a `new_only` limit rises with each historic.
 */
export function airportsWithIndirectLimits({ capacities, quotas = [] }: LimitRows): Set<string> {
  const indirect = [...capacities, ...quotas].filter(
    (row) => binds(row) && (row.counts === "stands" || row.enforce === "new_only"),
  );
  return new Set(indirect.map(({ airport }) => airport));
}

/** Whether a `new_only` limit may rise where the request asks to be. */
export function raisesLimit({ capacities, quotas = [] }: LimitRows, request: SlotRequest): boolean {
  if (request.priorityClass !== "historic") return false;
  return [...capacities, ...quotas].some(
    (row) =>
      row.enforce === "new_only" &&
      (row.counts === "stands" ? row.airport === request.airport : unitsOf(row, request) > 0),
  );
}
