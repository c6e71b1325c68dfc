import type { SlotRequest } from "../problem.ts";
import { operatingDays, type DateRange } from "../series.ts";
import { formatTime, isoDate } from "../time.ts";
import {
  checkAirlineCode,
  checkAirportCode,
  checkMinutes,
  checkPattern,
  checkSeries,
  checkTimeOfDay,
  checkWhole,
} from "./fields.ts";
import { errorAt, INPUT_LIMITS, warningAt, type Issue } from "./issue.ts";

/** A request that may not have been given its id yet. */
export type RequestValues = Omit<SlotRequest, "id">;

const MAX_REJECTION_COST = 1_000_000_000;

/** ` 0101a` as `101A`: no leading zeros, and any suffix in upper case. */
export function normalFlightNumber(text: string): string {
  return text
    .replace(/\s/g, "")
    .toUpperCase()
    .replace(/^0+(?=\d)/, "");
}

function checkFlightNumber(flight: string): Issue[] {
  if (/^(0|[1-9]\d{0,3})[A-Z]?$/.test(flight)) return [];
  const message = `"${flight.slice(0, 40)}" is not a flight number: up to four digits, then at most one letter.`;
  return [errorAt("flight", "INVALID_FLIGHT_NUMBER", message)];
}

function checkRejectionCost(cost: number | undefined): Issue[] {
  if (cost === undefined || (cost >= 0 && cost <= MAX_REJECTION_COST)) return [];
  return [errorAt("rejectionCost", "INVALID_VALUE", `${cost} must be a number from 0 to ${MAX_REJECTION_COST}.`)];
}

export function checkRequest(request: RequestValues, period: DateRange): Issue[] {
  return [
    ...checkAirlineCode("airline", request.airline),
    ...checkFlightNumber(request.flight),
    ...checkAirportCode("airport", request.airport),
    ...checkAirportCode("otherAirport", request.otherAirport),
    ...checkTimeOfDay("timeMinutes", request.timeMinutes),
    ...checkSeries(request, period),
    ...checkMinutes("maxEarlierMinutes", request.maxEarlierMinutes, 0, INPUT_LIMITS.shiftMinutes),
    ...checkMinutes("maxLaterMinutes", request.maxLaterMinutes, 0, INPUT_LIMITS.shiftMinutes),
    ...checkRejectionCost(request.rejectionCost),
    ...checkTimeOfDay("historicTimeMinutes", request.historicTimeMinutes),
    ...checkWhole("seats", request.seats, 0, 999),
    ...checkPattern("aircraftType", request.aircraftType, /^[A-Z0-9]{2,4}$/, "an aircraft type such as 320 or 73H"),
    ...checkPattern("serviceType", request.serviceType, /^[A-Z]$/, "a service type: one letter, such as J"),
  ];
}

export interface Duplicate extends Issue {
  /** Where the later of the two is in `requests`. */
  readonly index: number;
  /** The earlier one, from `existing` or `requests`. */
  readonly other: RequestValues;
}

function duplicateOf(request: RequestValues, other: RequestValues, day: number): Issue {
  const what = `The ${request.kind} of ${request.airline}${request.flight} at ${request.airport} on ${isoDate(day)}`;
  const time = formatTime(other.timeMinutes);
  return sameMovement(request, other)
    ? errorAt("flight", "DUPLICATE_REQUEST", `${what} at ${time} is already requested.`)
    : warningAt("flight", "DUPLICATE_FLIGHT_NUMBER", `${what} is also requested at ${time}.`);
}

function sameMovement(a: RequestValues, b: RequestValues): boolean {
  return a.timeMinutes === b.timeMinutes && a.otherAirport === b.otherAirport;
}

/** Among requests with one flight number, airport and kind: the first earlier one that shares a date with each. */
function clashesIn(group: readonly { request: RequestValues; index: number }[]): Duplicate[] {
  const anyOn = new Map<number, RequestValues>();
  const byMovement = new Map<string, Map<number, RequestValues>>();
  return group.flatMap(({ request, index }) => {
    const days = operatingDays(request);
    const movement = `${request.timeMinutes} ${request.otherAirport}`;
    const sameOn = byMovement.get(movement) ?? new Map<number, RequestValues>();
    const day = days.find((each) => sameOn.has(each)) ?? days.find((each) => anyOn.has(each));
    const other = day === undefined ? undefined : (sameOn.get(day) ?? anyOn.get(day));
    for (const each of days) anyOn.set(each, request);
    for (const each of days) sameOn.set(each, request);
    byMovement.set(movement, sameOn);
    return index < 0 || day === undefined || !other ? [] : [{ ...duplicateOf(request, other, day), index, other }];
  });
}

/**
 * The same movement twice on a date is an error. One flight number at two times is only a warning, since real
 * timetables have them. Give it requests whose dates passed `checkRequest`.
 */
export function findDuplicates(
  requests: readonly RequestValues[],
  existing: readonly RequestValues[] = [],
): Duplicate[] {
  const groups = new Map<string, { request: RequestValues; index: number }[]>();
  [...existing, ...requests].forEach((request, position) => {
    const key = `${request.airline} ${request.flight} ${request.airport} ${request.kind}`;
    const group = groups.get(key) ?? [];
    group.push({ request, index: position - existing.length });
    groups.set(key, group);
  });
  return [...groups.values()]
    .filter((group) => group.length > 1)
    .flatMap(clashesIn)
    .sort((a, b) => a.index - b.index);
}
