import type { Request } from "#libs/db/index.ts";
import { MINUTES_PER_DAY, operatingDays, type SeriesDates, type SlotRequest } from "#libs/domain/index.ts";
import type { Terms } from "./types.ts";

export function datesOf({ firstDate, lastDate, days, everyWeeks }: SeriesDates): SeriesDates {
  return { firstDate, lastDate, days, everyWeeks: everyWeeks === 1 ? undefined : everyWeeks };
}

/** Leaves out the rejection cost, which is the coordinator's. */
export function termsOf(row: Request): Terms {
  return {
    airline: row.airline,
    flight: row.flight,
    airport: row.airport,
    kind: row.kind,
    otherAirport: row.otherAirport ?? undefined,
    timeMinutes: row.timeMinutes,
    ...datesOf(row),
    maxEarlierMinutes: row.maxEarlierMinutes ?? undefined,
    maxLaterMinutes: row.maxLaterMinutes ?? undefined,
    priorityClass: row.priorityClass,
    historicTimeMinutes: row.historicTimeMinutes ?? undefined,
    requestedOrHistoricOnly: row.requestedOrHistoricOnly || undefined,
    seats: row.seats ?? undefined,
    aircraftType: row.aircraftType ?? undefined,
    serviceType: row.serviceType ?? undefined,
    flightMinutes: row.flightMinutes ?? undefined,
  };
}

export function columnsOf(terms: Terms): Pick<Request, Exclude<keyof Terms, "rejectionCost"> | "flightNumber"> {
  return {
    airline: terms.airline,
    flight: terms.flight,
    flightNumber: Number(/^\d{0,9}/.exec(terms.flight)?.[0]),
    airport: terms.airport,
    kind: terms.kind,
    otherAirport: terms.otherAirport ?? null,
    timeMinutes: terms.timeMinutes,
    firstDate: terms.firstDate,
    lastDate: terms.lastDate,
    days: terms.days,
    everyWeeks: terms.everyWeeks ?? 1,
    maxEarlierMinutes: terms.maxEarlierMinutes ?? null,
    maxLaterMinutes: terms.maxLaterMinutes ?? null,
    priorityClass: terms.priorityClass ?? "other",
    historicTimeMinutes: terms.historicTimeMinutes ?? null,
    requestedOrHistoricOnly: terms.requestedOrHistoricOnly ?? false,
    seats: terms.seats ?? null,
    aircraftType: terms.aircraftType ?? null,
    serviceType: terms.serviceType ?? null,
    flightMinutes: terms.flightMinutes ?? null,
  };
}

/** The request as the solver reads it: a class counts only once it is confirmed. */
export function slotRequestOf(row: Request): SlotRequest {
  return {
    id: row.reference,
    ...termsOf(row),
    rejectionCost: row.rejectionCost ?? undefined,
    priorityClass: row.priorityConfirmed ? row.priorityClass : undefined,
  };
}

export function sameDates(a: SeriesDates, b: SeriesDates): boolean {
  return JSON.stringify(datesOf(a)) === JSON.stringify(datesOf(b));
}

export function addsDates(before: SeriesDates, after: SeriesDates): boolean {
  if (sameDates(before, after)) return false;
  const had = new Set(operatingDays(before));
  return operatingDays(after).some((day) => !had.has(day));
}

/** Days that a series gains or loses when its time moves the shorter way round the clock. */
export function midnightsCrossed(before: Pick<Terms, "timeMinutes">, after: Pick<Terms, "timeMinutes">): number {
  return 0 - Math.round((after.timeMinutes - before.timeMinutes) / MINUTES_PER_DAY);
}
