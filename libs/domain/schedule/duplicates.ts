import { errorAt, warningAt, type Issue } from "../issue.ts";
import { operatingDays } from "../season/series.ts";
import { formatTime, isoDate } from "../season/time.ts";
import type { RequestValues } from "./request.ts";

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
