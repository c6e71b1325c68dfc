import { addToGroup, MINUTES_PER_DAY, operatingDays, type Link, type SlotRequest } from "#libs/domain/index.ts";
import { atTimeOfDay, divideSeries, minutesBetween } from "../series.ts";
import { UNKNOWN_STATION, type Leg, type Onward } from "./leg.ts";

interface LinkedRequest {
  readonly request: SlotRequest;
  readonly link: Link;
}

/** For each request and day, the request that a link joins to it on that day: the next one, or the one before. */
export function linkedRequestFinder(
  requests: readonly SlotRequest[],
  links: readonly Link[],
  way: "next" | "before",
): (request: SlotRequest, day: number) => LinkedRequest | undefined {
  const byId = new Map(requests.map((request) => [request.id, request]));
  const linked = new Map<string, (LinkedRequest & { days: Set<number> })[]>();
  for (const link of links) {
    const [ownId, otherId] = way === "next" ? [link.fromId, link.toId] : [link.toId, link.fromId];
    const request = byId.get(otherId);
    if (!request) continue;
    const days = new Set(operatingDays(request, way === "next" ? link.dayOffset : -link.dayOffset));
    addToGroup(linked, ownId, { request, link, days });
  }
  return (request, day) => linked.get(request.id)?.find(({ days }) => days.has(day));
}

function onwardOf(arrival: SlotRequest, next: LinkedRequest | undefined): Onward | undefined {
  if (!next) return undefined;
  const groundMinutes = minutesBetween(arrival, next.request, next.link.dayOffset);
  const layoverDays = Math.floor(groundMinutes / MINUTES_PER_DAY);
  return layoverDays > 9 ? undefined : { airline: next.request.airline, flight: next.request.flight, layoverDays };
}

/** The times of a request's leg, from the midnight of its dates. */
function timesOf(
  { kind, timeMinutes, flightMinutes }: SlotRequest,
  arrival: LinkedRequest | undefined,
): [departure?: number, arrival?: number] {
  if (kind === "arrival") return [flightMinutes && timeMinutes - flightMinutes, timeMinutes];
  if (arrival) return [timeMinutes, arrival.request.timeMinutes + arrival.link.dayOffset * MINUTES_PER_DAY];
  return [timeMinutes, flightMinutes && timeMinutes + flightMinutes];
}

/**
 * Requests as legs in UTC. A time may lie before or after its request's dates, as that of a slot moved past
 * midnight does. An end that is not coordinated keeps the flight's duration, and has no time where that is not known.
 */
export function legsOfRequests(
  requests: readonly SlotRequest[],
  links: readonly Link[],
  utcOffsetMinutes: number,
): Leg[] {
  const [next, before] = [linkedRequestFinder(requests, links, "next"), linkedRequestFinder(requests, links, "before")];
  return requests.flatMap((request) => {
    const { airline, flight, airport, kind, seats, aircraftType, serviceType } = request;
    const legOn = (day: number): { arrival?: LinkedRequest; onward?: Onward } | null => {
      // An arrival that ends a flight is written with its departure.
      if (kind === "arrival") return before(request, day) ? null : { onward: onwardOf(request, next(request, day)) };
      const arrival = next(request, day);
      return {
        arrival,
        onward: arrival && onwardOf(arrival.request, next(arrival.request, day + arrival.link.dayOffset)),
      };
    };
    const keyOf = (leg: ReturnType<typeof legOn>): string =>
      JSON.stringify(leg && [leg.arrival?.request.id, leg.onward]);
    return divideSeries(request, legOn, keyOf).flatMap(({ dates, value }): Leg[] => {
      if (!value) return [];
      const times = timesOf(request, value.arrival);
      const { dates: utcDates, dayOffset } = atTimeOfDay(dates, (times[0] ?? request.timeMinutes) - utcOffsetMinutes);
      const [departureMinutes, arrivalMinutes] = times.map((minutes) =>
        minutes === undefined ? undefined : minutes - utcOffsetMinutes - dayOffset * MINUTES_PER_DAY,
      );
      const other = value.arrival?.request.airport ?? request.otherAirport ?? UNKNOWN_STATION;
      const [origin, destination] = kind === "departure" ? [airport, other] : [other, airport];
      const leg = { airline, flight, origin, destination, departureMinutes, arrivalMinutes, onward: value.onward };
      const ends = [request, value.arrival?.request].flatMap((end) =>
        end?.terminal ? [[end.kind, { terminal: end.terminal }]] : [],
      );
      const endDetails = ends.length > 0 ? Object.fromEntries(ends) : undefined;
      return [{ ...leg, details: { seats, aircraftType, serviceType }, endDetails, ...utcDates }];
    });
  });
}
