import { MINUTES_PER_DAY, modulo } from "#libs/domain/index.ts";
import { isAirportCode } from "../cells/airport.ts";
import { refuse, type ReadOptions } from "../input/issues.ts";
import { UNKNOWN_STATION } from "../legs/leg.ts";
import type { Row, Table } from "../table/read.ts";
import { canonicalAirport } from "../zones/airports.ts";
import type { Assignment } from "./assign.ts";
import type { SheetField, SheetValues } from "./columns.ts";

/** One flight from an origin to a destination, whatever the layout of the row that it came from. */
export interface Flight extends Row<SheetValues> {
  /** The columns that its fields came from, where those are others than their own. */
  readonly columns?: Partial<Record<string, SheetField>>;
}

/** A row is a leg; one movement at the file's airport; or an arrival there with the departure that follows. */
type Layout = "legs" | "movements" | "turnarounds";

const LONGEST_TURNAROUND_MINUTES = 12 * 60;

export function layoutOf(assignment: Assignment): Layout {
  if (assignment.has("arrivalFlight", "departureFlight")) return "turnarounds";
  const hasBothEnds = assignment.has("route") || (assignment.has("origin") && assignment.has("destination"));
  return hasBothEnds && !assignment.has("timeMinutes") ? "legs" : "movements";
}

/** Whether rows with one flight number are stays at the given airport: none names it, and most leave soon after arriving. */
function areTurnarounds(rows: readonly Row<SheetValues>[], airport: string): boolean {
  const isShortStay = ({
    values: { arrivalMinutes: arrival, departureMinutes: departure },
  }: Row<SheetValues>): boolean =>
    !!arrival &&
    !!departure &&
    modulo(departure.minutes - arrival.minutes, MINUTES_PER_DAY) < LONGEST_TURNAROUND_MINUTES;
  const namesIt = rows.some(({ values: { origin = "", destination = "", route } }) =>
    [origin, destination, ...(route ?? [])].some((code) => canonicalAirport(code) === canonicalAirport(airport)),
  );
  return !namesIt && rows.filter(isShortStay).length > rows.length / 2;
}

function movement({ line, values }: Row<SheetValues>, airport: string | undefined, isTimed: boolean): Flight {
  const { kind, timeMinutes, departureMinutes, arrivalMinutes, otherAirport, origin, destination } = values;
  const isArrival = kind ? kind === "arrival" : isTimed ? !destination : !departureMinutes;
  const other = (isArrival ? origin : destination) ?? otherAirport ?? origin ?? destination;
  const own = (origin && destination && (isArrival ? destination : origin)) || airport || values.airport;
  // Beside the airport that the user names, a column "airport" is the other end.
  const far =
    other ??
    (values.airport && own && canonicalAirport(values.airport) !== canonicalAirport(own)
      ? values.airport
      : UNKNOWN_STATION);
  const columns = isTimed ? ({ departureMinutes: "timeMinutes", arrivalMinutes: "timeMinutes" } as const) : {};
  const ends = isArrival
    ? { origin: far, destination: own, arrivalMinutes: timeMinutes ?? arrivalMinutes, departureMinutes: undefined }
    : { origin: own, destination: far, departureMinutes: timeMinutes ?? departureMinutes, arrivalMinutes: undefined };
  const otherColumn = otherAirport ? ({ [isArrival ? "origin" : "destination"]: "otherAirport" } as const) : {};
  return { line, values: { ...values, ...ends }, columns: { ...columns, ...otherColumn } };
}

/** The row's dates are the arrival's, and a departure at an earlier time of day is on the next. */
function turnaround({ line, values }: Row<SheetValues>, airport: string | undefined): Flight[] {
  const { arrivalMinutes: arrival, departureMinutes: departure, departureDayOffset, flight } = values;
  const [, first = flight, airline = "", second] =
    /^(([A-Z]{3}|\w\w)?[ -]?\d+) ?\/ ?(\w{2,})$/.exec(flight ?? "") ?? [];
  const inbound = values.arrivalFlight ?? first;
  const outbound =
    values.departureFlight ?? (second ? (/^\d+$/.test(second) && /\D/.test(airline) ? airline : "") + second : flight);
  const station = (code = ""): string => (code === "" ? UNKNOWN_STATION : code);
  const here = values.airport ?? airport;
  // A night stop has a mark such as N/S in place of the half that it lacks.
  const arrives = !!arrival || /\d/.test(values.arrivalFlight ?? "") || isAirportCode(values.origin ?? "");
  const departs = !!departure || /\d/.test(values.departureFlight ?? "") || !arrives;
  const isOvernight = arrival && departure && departure.minutes < arrival.minutes;
  const dayOffset =
    departure?.dayOffset ??
    departureDayOffset ??
    (isOvernight && !departure.date && !values.arrivalDate ? 1 : undefined);
  const groundMinutes =
    arrival && departure ? departure.minutes + (dayOffset ?? 0) * MINUTES_PER_DAY - arrival.minutes : 0;
  const layover = groundMinutes >= MINUTES_PER_DAY ? Math.floor(groundMinutes / MINUTES_PER_DAY) : undefined;
  const [origin, destination] = values.route ?? [values.origin, values.destination];
  const shared = { ...values, route: undefined, departureDayOffset: undefined };
  const flights: Flight[] = [];
  if (arrives) {
    const onward = departs && departure ? outbound : values.onward;
    const ends = { origin: station(origin), destination: here, departureMinutes: undefined };
    flights.push({
      line,
      values: { ...shared, ...ends, flight: inbound, onward, layoverDays: layover },
      columns: { flight: flight ? "flight" : "arrivalFlight" },
    });
  }
  if (departs) {
    const ends = {
      origin: here,
      destination: station(destination),
      arrivalMinutes: undefined,
      arrivalDate: undefined,
      date: values.date ?? values.arrivalDate,
    };
    const departureMinutes = departure && {
      ...departure,
      dayOffset: dayOffset ?? (isOvernight && !departure.date && !values.date ? 1 : undefined),
    };
    flights.push({
      line,
      values: { ...shared, ...ends, departureMinutes, flight: outbound, onward: undefined },
      columns: { flight: flight ? "flight" : "departureFlight" },
    });
  }
  return flights;
}

/** The flights of a sheet's rows, and the layout that they were read in. */
export function flightsOf(
  table: Table<SheetValues>,
  assignment: Assignment,
  options: ReadOptions,
): { layout: Layout; flights: readonly Flight[] } {
  const airport = options.airport?.trim().toUpperCase() || undefined;
  const headed = layoutOf(assignment);
  const layout = headed === "legs" && airport && areTurnarounds(table.rows, airport) ? "turnarounds" : headed;
  if (layout === "legs") return { layout, flights: table.rows };
  const namesAirport =
    assignment.has("airport") || (layout === "movements" && assignment.has("origin") && assignment.has("destination"));
  if (!airport && !namesAirport) {
    const what = layout === "movements" ? "an airport's own list of arrivals or departures" : "a sheet of turnarounds";
    refuse(
      table.placeOf(table.headerLine),
      `This is ${what}, and does not name its airport. Set the airport, or add a column "airport".`,
      "airport",
    );
  }
  const isTimed = assignment.has("timeMinutes");
  const hasOtherEnd = assignment.has("origin", "destination", "otherAirport");
  const flights = table.rows.flatMap((row) =>
    layout === "movements"
      ? movement(row, hasOtherEnd ? (row.values.airport ?? airport) : airport, isTimed)
      : turnaround(row, airport),
  );
  return { layout, flights };
}
