import type { Request } from "#libs/db/index.ts";
import {
  MINUTES_PER_DAY,
  modulo,
  operatingDays,
  type RequestValues,
  type SeriesDates,
  type SlotRequest,
} from "#libs/domain/index.ts";

export function datesOf({ firstDate, lastDate, days, everyWeeks }: SeriesDates): SeriesDates {
  return { firstDate, lastDate, days, everyWeeks: everyWeeks === 1 ? undefined : everyWeeks };
}

/** Leaves out the rejection cost, which is the coordinator's. */
export function valuesOf(row: Request): RequestValues {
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
    timesMayDiffer: row.timesMayDiffer || undefined,
    yearRound: row.yearRound || undefined,
    seats: row.seats ?? undefined,
    aircraftType: row.aircraftType ?? undefined,
    serviceType: row.serviceType ?? undefined,
    passengers: row.passengers ?? undefined,
    terminal: row.terminal ?? undefined,
    market: row.market ?? undefined,
    aircraftSize: row.aircraftSize ?? undefined,
    noisePoints: row.noisePoints ?? undefined,
    asWritten: row.asWritten || undefined,
    flightMinutes: row.flightMinutes ?? undefined,
  };
}

export function columnsOf(
  values: RequestValues,
): Pick<Request, Exclude<keyof RequestValues, "rejectionCost" | "derived"> | "flightNumber"> {
  return {
    airline: values.airline,
    flight: values.flight,
    flightNumber: Number(/^\d{0,9}/.exec(values.flight)?.[0]),
    airport: values.airport,
    kind: values.kind,
    otherAirport: values.otherAirport ?? null,
    timeMinutes: values.timeMinutes,
    firstDate: values.firstDate,
    lastDate: values.lastDate,
    days: values.days,
    everyWeeks: values.everyWeeks ?? 1,
    maxEarlierMinutes: values.maxEarlierMinutes ?? null,
    maxLaterMinutes: values.maxLaterMinutes ?? null,
    priorityClass: values.priorityClass ?? "other",
    historicTimeMinutes: values.historicTimeMinutes ?? null,
    requestedOrHistoricOnly: values.requestedOrHistoricOnly ?? false,
    timesMayDiffer: values.timesMayDiffer ?? false,
    yearRound: values.yearRound ?? false,
    seats: values.seats ?? null,
    aircraftType: values.aircraftType ?? null,
    serviceType: values.serviceType ?? null,
    passengers: values.passengers ?? null,
    terminal: values.terminal ?? null,
    market: values.market ?? null,
    aircraftSize: values.aircraftSize ?? null,
    noisePoints: values.noisePoints ?? null,
    asWritten: values.asWritten ?? false,
    flightMinutes: values.flightMinutes ?? null,
  };
}

/** The request as the solver reads it: a class counts only once it is confirmed. */
export function slotRequestOf(row: Request): SlotRequest {
  return {
    id: row.reference,
    ...valuesOf(row),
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
export function midnightsCrossed(
  before: Pick<RequestValues, "timeMinutes">,
  after: Pick<RequestValues, "timeMinutes">,
): number {
  return 0 - Math.round((after.timeMinutes - before.timeMinutes) / MINUTES_PER_DAY);
}

/** How far from its requested time a request stays when those that wait get theirs. */
export function keptShiftMinutes({ timeMinutes, heldTimeMinutes, heldShiftMinutes, waitlistedAt }: Request): number {
  if (waitlistedAt !== null || heldTimeMinutes === null || heldShiftMinutes === null) return 0;
  if (modulo(timeMinutes + heldShiftMinutes, MINUTES_PER_DAY) === heldTimeMinutes) return heldShiftMinutes;
  // After a refusal, the slot answers an earlier wish.
  return (
    heldTimeMinutes -
    timeMinutes +
    midnightsCrossed({ timeMinutes }, { timeMinutes: heldTimeMinutes }) * MINUTES_PER_DAY
  );
}
