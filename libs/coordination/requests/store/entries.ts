import { randomUUID } from "node:crypto";
import type { Period, Request } from "#libs/db/index.ts";
import { checkSeries, type RequestValues, shiftSeries } from "#libs/domain/index.ts";
import { addsDates, columnsOf, midnightsCrossed } from "./values.ts";
import type { Addition, Entry, RequestEdit } from "./types.ts";

function isPastDeadline({ submissionDeadline }: Period, now: Date): boolean {
  return submissionDeadline !== null && now > submissionDeadline;
}

/** A request that nobody has ruled on. The database gives it its position. */
export function newRow(periodId: string, reference: string, values: RequestValues, now: Date): Request {
  return {
    id: randomUUID(),
    position: 0,
    periodId,
    reference,
    originId: null,
    revision: 1,
    ...columnsOf(values),
    rejectionCost: values.rejectionCost ?? null,
    priorityConfirmed: false,
    late: false,
    status: "pending",
    heldTimeMinutes: null,
    heldShiftMinutes: null,
    waitlistedAt: null,
    swappedAt: null,
    createdAt: now,
    updatedAt: now,
  };
}

/** Its reference is yet to be chosen. */
export function added(period: Period, { key, values, splitFrom, takesOver, locate }: Addition, now: Date): Entry {
  const row = newRow(period.id, "", values, now);
  if (takesOver)
    return { before: null, after: { ...row, ...takesOver, swappedAt: now }, action: "swapped", key, locate };
  const own = { id: row.id, reference: "", revision: 1, createdAt: now, updatedAt: now };
  const after = splitFrom
    ? { ...splitFrom, ...columnsOf(values), ...own, originId: splitFrom.originId ?? splitFrom.id }
    : { ...row, late: isPastDeadline(period, now) };
  return { before: null, after, action: splitFrom ? "split" : "submitted", key, splitFrom, locate };
}

export function touched(before: Request, action: Entry["action"], now: Date): Entry {
  const status = action === "withdrawn" ? action : before.status;
  return { before, after: { ...before, status, revision: before.revision + 1, updatedAt: now }, action };
}

/** The time that a confirmed class gives precedence at. */
function historicTimeOf({ priorityClass, timeMinutes, historicTimeMinutes }: Request): number | null {
  if (priorityClass === "historic") return timeMinutes;
  return priorityClass === "changed_historic" ? historicTimeMinutes : null;
}

/**
 * A confirmation covers one class, historic time and set of dates. A historic that moves is a changed historic, until
 * it moves back.
 */
function classAfter(before: Request, after: Request, hasNewDates: boolean): Partial<Request> {
  if (!before.priorityConfirmed) return {};
  if (hasNewDates) return { priorityConfirmed: false };
  const historicTimeMinutes = historicTimeOf(before);
  const claimsSameTime =
    historicTimeMinutes !== null &&
    ["historic", "changed_historic"].includes(after.priorityClass) &&
    [null, historicTimeMinutes, before.historicTimeMinutes].includes(after.historicTimeMinutes);
  if (claimsSameTime && after.timeMinutes !== historicTimeMinutes) {
    return { priorityClass: "changed_historic", historicTimeMinutes };
  }
  if (claimsSameTime && after.timeMinutes !== before.timeMinutes) {
    return { priorityClass: "historic", historicTimeMinutes: null, requestedOrHistoricOnly: false };
  }
  const same = after.priorityClass === before.priorityClass && after.historicTimeMinutes === before.historicTimeMinutes;
  return { priorityConfirmed: same };
}

/** Dates that only go along with a time across midnight are not new. Faulty ones are refused later, and not walked. */
function asksForNewDates(current: Request, values: RequestValues): boolean {
  if (checkSeries(values).length > 0 || !addsDates(current, values)) return false;
  return addsDates(shiftSeries(current, midnightsCrossed(current, values)), values);
}

export function revised(period: Period, edit: RequestEdit, now: Date): Entry {
  const { current, values, action, ruling, takesOver, locate } = edit;
  const row = { ...touched(current, action, now).after, ...columnsOf(values) };
  const hasNewDates = action === "amended" && asksForNewDates(current, values);
  const asksAnew = hasNewDates || (action === "amended" && values.timeMinutes !== current.timeMinutes);
  const after: Request = {
    ...row,
    ...(ruling?.priorityConfirmed === undefined
      ? classAfter(current, row, hasNewDates)
      : { priorityConfirmed: ruling.priorityConfirmed }),
    ...takesOver,
    swappedAt: action === "swapped" ? now : asksAnew ? null : current.swappedAt,
    asWritten:
      current.asWritten && row.aircraftType === current.aircraftType && row.otherAirport === current.otherAirport,
    late: current.late || (asksAnew && isPastDeadline(period, now)),
    rejectionCost:
      ruling?.rejectionCost === undefined ? (values.rejectionCost ?? current.rejectionCost) : ruling.rejectionCost,
  };
  return { before: current, after, action, locate };
}
