// A flight or a turnaround is two requests and the link between them.
import { airportAmong, invalid } from "#libs/coordination/platform/index.ts";
import { INPUT_LIMITS, MINUTES_PER_DAY, type MovementKind } from "#libs/domain/index.ts";
import type { Addition, NewLink, RequestChanges } from "../store/index.ts";
import { inForm, readMovement } from "./movement.ts";
import type { FlightForm, MovementForm, Optional, PairForm, TurnaroundForm } from "./types.ts";

/** One end of a flight or turnaround. `names` says what the form calls its airports and flight number. */
function pairEnd(
  form: PairForm,
  path: string,
  kind: MovementKind,
  own: Pick<MovementForm, "flight" | "airport" | "otherAirport">,
  names: Record<string, string>,
  laterDays = 0,
): Addition {
  const [time, historic] =
    kind === "arrival"
      ? (["arrivalTime", "historicArrivalTime"] as const)
      : (["departureTime", "historicDepartureTime"] as const);
  const ownDetails = form[`${kind}Details`] ?? {};
  const ownNames = Object.fromEntries(Object.keys(ownDetails).map((name) => [name, `${kind}Details.${name}`]));
  const details = { ...form.details, ...ownDetails };
  const locate = inForm(path, { ...names, ...ownNames, timeMinutes: time, historicTimeMinutes: historic });
  return readMovement(
    { ...form, ...own, kind, details, time: form[time], historicTime: form[historic] },
    `${path}.${kind}`,
    locate,
    laterDays,
  );
}

/** Days from the first end to the second. Checked here, since the second end's dates are made from it. */
function dayOffset(given: Optional<number>, firstTime: number, secondTime: number, field: string): number {
  if (given != null && (given < 0 || given > INPUT_LIMITS.linkDays)) {
    throw invalid(field, `${given} must be from 0 to ${INPUT_LIMITS.linkDays} days.`);
  }
  return given ?? (secondTime > firstTime ? 0 : 1);
}

function pairLink(
  form: PairForm,
  path: string,
  [from, to]: readonly Addition[],
  days: number,
  offsetName: string,
): NewLink {
  const askedMinutes = Math.max(0, to.values.timeMinutes + days * MINUTES_PER_DAY - from.values.timeMinutes);
  const isFlight = from.values.kind === "departure";
  return {
    from: from.key,
    to: to.key,
    dayOffset: days,
    minMinutes: form.minMinutes ?? Math.min(askedMinutes, form.maxMinutes ?? askedMinutes),
    maxMinutes: form.maxMinutes ?? (isFlight ? Math.max(askedMinutes, form.minMinutes ?? askedMinutes) : undefined),
    strict: true,
    locate: inForm(path, { dayOffset: offsetName }),
  };
}

export function readFlight(form: FlightForm, path: string, coordinated: readonly string[]): RequestChanges {
  const { origin, destination } = form;
  const days = dayOffset(form.arrivalDayOffset, form.departureTime, form.arrivalTime, `${path}.arrivalDayOffset`);
  const ends = [
    pairEnd(
      form,
      path,
      "departure",
      { flight: form.flight, airport: origin, otherAirport: destination },
      { airport: "origin", otherAirport: "destination" },
    ),
    pairEnd(
      form,
      path,
      "arrival",
      { flight: form.flight, airport: destination, otherAirport: origin },
      { airport: "destination", otherAirport: "origin" },
      days,
    ),
  ];
  const link = pairLink(form, path, ends, days, "arrivalDayOffset");
  const [only, ...others] = ends.filter(({ values }) =>
    coordinated.includes(airportAmong(coordinated, values.airport)),
  );
  // With neither end coordinated, both go on, to be refused each at its field.
  if (!only || others.length > 0) return { add: ends, link: [link] };
  const flightMinutes = form.arrivalTime + days * MINUTES_PER_DAY - form.departureTime;
  if (flightMinutes <= 0) throw invalid(`${path}.arrivalTime`, "The arrival must be after the departure.");
  return { add: [{ ...only, values: { ...only.values, flightMinutes } }] };
}

export function readTurnaround(form: TurnaroundForm, path: string): RequestChanges {
  const { airport } = form;
  const days = dayOffset(form.departureDayOffset, form.arrivalTime, form.departureTime, `${path}.departureDayOffset`);
  const ends = [
    pairEnd(
      form,
      path,
      "arrival",
      { flight: form.arrivalFlight, airport, otherAirport: form.origin },
      { flight: "arrivalFlight", otherAirport: "origin" },
    ),
    pairEnd(
      form,
      path,
      "departure",
      { flight: form.departureFlight, airport, otherAirport: form.destination },
      { flight: "departureFlight", otherAirport: "destination" },
      days,
    ),
  ];
  return { add: ends, link: [pairLink(form, path, ends, days, "departureDayOffset")] };
}
