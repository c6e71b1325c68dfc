import { operatingDays, type SeriesDates } from "../series.ts";
import { MINUTES_PER_DAY } from "../time.ts";
import type { CapacityKind, ShiftedRequest } from "./kind.ts";

function sameDates(a: SeriesDates, b: SeriesDates): boolean {
  return a.firstDate === b.firstDate && a.lastDate === b.lastDate && a.days === b.days && a.everyWeeks === b.everyWeeks;
}

/** Counted from the midnight of each operating date, so it may lie on another day. */
function minuteOf({ request, shiftMinutes }: ShiftedRequest): number {
  return request.timeMinutes + shiftMinutes;
}

/** A runway limit counts each operation once, by its airport, its kind and its instant. */
export const runway: CapacityKind = {
  needsNewRoom(held, wanted) {
    if (held.request.airport !== wanted.request.airport || held.request.kind !== wanted.request.kind) return true;
    const daysLater = (minuteOf(wanted) - minuteOf(held)) / MINUTES_PER_DAY;
    if (!Number.isInteger(daysLater)) return true;
    if (daysLater === 0 && sameDates(held.request, wanted.request)) return false;
    const heldDays = new Set(operatingDays(held.request, daysLater));
    return operatingDays(wanted.request).some((day) => !heldDays.has(day));
  },
};
