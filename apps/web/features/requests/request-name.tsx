import { Text } from "@mantine/core";
import { IconPlaneArrival, IconPlaneDeparture } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { MovementKind, RequestNameFragment, RequestRef } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Time } from "#apps/web/shell/index.ts";
import { inWords } from "#apps/web/ui/format.ts";
import { counted, MINUTES_PER_DAY, modulo, parseTime } from "#libs/domain/index.ts";

graphql(`
  fragment RequestName on SlotRequest {
    id
    revision
    airline
    flight
    airport
    kind
    otherAirport
    time
    firstDate
    lastDate
    days
    everyWeeks
  }
`);

export type NamedRequest = RequestNameFragment;
/** A request, or what a file would make one. */
export type Series = Omit<NamedRequest, "id" | "revision" | "everyWeeks">;
type Movement = Pick<NamedRequest, "airline" | "flight" | "airport" | "kind">;

export function flightName({ airline, flight }: Pick<Movement, "airline" | "flight">): string {
  return `${airline}${flight}`;
}

/** `TP1350 departure at LIS` */
export function requestName(request: Movement): string {
  return `${flightName(request)} ${request.kind.toLowerCase()} at ${request.airport}`;
}

/** `TP1349/TP1350 turnaround at LIS`, from its two legs in either order. */
export function turnaroundName(leg: Movement, other: Movement): string {
  const legs = leg.kind === "ARRIVAL" ? [leg, other] : [other, leg];
  return `${legs.map(flightName).join("/")} turnaround at ${leg.airport}`;
}

/** One by its name, and several by their number. */
export function requestsName(requests: readonly Movement[], noun = "request"): string {
  return requests.length === 1 ? requestName(requests[0]) : counted(requests.length, noun);
}

export function refTo({ id, revision }: { id: string; revision: number }): RequestRef {
  return { id, expectedRevision: revision };
}

/** `LIS to OPO` or `LIS from OPO`: the airport of the slot always comes first. */
export function Route({ request }: { request: Movement & { otherAirport?: string | null } }): ReactNode {
  const { kind, airport, otherAirport } = request;
  const Icon = kind === "ARRIVAL" ? IconPlaneArrival : IconPlaneDeparture;
  return (
    <span className="route">
      <Icon size={15} stroke={1.6} role="img" aria-label={inWords(kind)} />
      {airport}{" "}
      <Text span inherit c="dimmed">
        {otherAirport ? `${kind === "ARRIVAL" ? "from" : "to"} ${otherAirport}` : kind.toLowerCase()}
      </Text>
    </span>
  );
}

interface RequestTimeProps {
  readonly request: Series;
  readonly value: string | null | undefined;
  /** Give a slot's, so that one which was moved across midnight says so. */
  readonly shiftMinutes?: number | null;
}

/** A time of day at a request's airport. */
export function RequestTime({ request, value, shiftMinutes }: RequestTimeProps): ReactNode {
  const time =
    value && shiftMinutes ? modulo((parseTime(value) ?? 0) - shiftMinutes, MINUTES_PER_DAY) + shiftMinutes : value;
  return <Time value={time} airport={request.airport} date={request.firstDate} />;
}

export function describeRoute({ kind, otherAirport }: { kind: MovementKind; otherAirport: string | null }): string {
  if (!otherAirport) return kind === "ARRIVAL" ? "Arrival" : "Departure";
  return kind === "ARRIVAL" ? `from ${otherAirport}` : `to ${otherAirport}`;
}
