// What the request forms hold, and the API's inputs that it becomes. Fields have the names of the inputs' own.
import type {
  MovementKind,
  PriorityClass,
  RequestDetailsInput,
  SeriesInput,
  SubmitRequestsInput,
} from "#apps/web/generated/graphql.ts";
import {
  type DateRange,
  EVERY_DAY,
  isIsoDate,
  MINUTES_PER_DAY,
  parseTime,
  type SeriesDates,
  shiftSeries,
} from "#libs/domain/index.ts";

/** What a number field holds: the empty string where it is blank. */
type Count = number | string;

export const SHAPES = ["flight", "turnaround", "movement"] as const;
export type Shape = (typeof SHAPES)[number];

/** What may differ between the two ends of a flight or a turnaround. Blank ones are derived. */
export interface EndValues {
  terminal: string;
  market: string;
  passengers: Count;
  noisePoints: Count;
}

export const BLANK_END: EndValues = { terminal: "", market: "", passengers: "", noisePoints: "" };

export interface SharedValues {
  dates: { firstDate: string; lastDate: string; days: string; everyWeeks: string };
  details: EndValues & {
    aircraftType: string;
    aircraftSize: string;
    seats: Count;
    serviceType: string;
    maxEarlierMinutes: Count;
    maxLaterMinutes: Count;
    priorityClass: PriorityClass;
    requestedOrHistoricOnly: boolean;
    timesMayDiffer: boolean;
    yearRound: boolean;
  };
}

const TIMES = ["time", "departureTime", "arrivalTime"] as const;
const HISTORIC_TIMES = ["historicTime", "historicDepartureTime", "historicArrivalTime"] as const;
const NAMES = ["flight", "arrivalFlight", "departureFlight", "origin", "destination", "otherAirport"] as const;
type TextField = (typeof TIMES | typeof HISTORIC_TIMES | typeof NAMES)[number] | "airline" | "airport";

export type RequestValues = SharedValues &
  Record<TextField, string> &
  Record<"departureDetails" | "arrivalDetails", EndValues> &
  Record<"dayOffset" | "minMinutes" | "maxMinutes", Count> & { kind: MovementKind };

export const REQUIRED: Readonly<Record<Shape, readonly TextField[]>> = {
  flight: ["airline", "flight", "origin", "destination", "departureTime", "arrivalTime"],
  turnaround: ["airline", "arrivalFlight", "departureFlight", "arrivalTime", "departureTime"],
  movement: ["airline", "flight", "time"],
};

export function blankValues({ firstDate, lastDate }: DateRange, airline: string, airport: string): RequestValues {
  const texts = Object.fromEntries([...TIMES, ...HISTORIC_TIMES, ...NAMES].map((name) => [name, ""]));
  return {
    ...(texts as Record<TextField, string>),
    airline,
    airport,
    kind: "DEPARTURE",
    dayOffset: "",
    minMinutes: "",
    maxMinutes: "",
    dates: { firstDate, lastDate, days: EVERY_DAY, everyWeeks: "1" },
    departureDetails: BLANK_END,
    arrivalDetails: BLANK_END,
    details: {
      ...BLANK_END,
      aircraftType: "",
      aircraftSize: "",
      seats: "",
      serviceType: "",
      maxEarlierMinutes: "",
      maxLaterMinutes: "",
      priorityClass: "OTHER",
      requestedOrHistoricOnly: false,
      timesMayDiffer: false,
      yearRound: false,
    },
  };
}

/** What cannot be sent at all, by field. The server judges the rest. */
export function checkForm(
  values: SharedValues & Partial<Record<TextField, string>>,
  required: readonly TextField[],
): Record<string, string> {
  const errors: Record<string, string> = {};
  const historic = values.details.priorityClass === "CHANGED_HISTORIC" ? HISTORIC_TIMES : [];
  for (const name of required) if (!values[name]?.trim()) errors[name] = "Fill this in.";
  for (const name of [...TIMES.filter((time) => required.includes(time)), ...historic]) {
    if (values[name] && parseTime(values[name]) === null) errors[name] = "Give a time as HH:MM, such as 07:45.";
  }
  for (const name of ["firstDate", "lastDate"] as const) {
    if (!isIsoDate(values.dates[name])) errors[`dates.${name}`] = "Give a date.";
  }
  if (values.dates.days === "") errors["dates.days"] = "Choose at least one day.";
  return errors;
}

export function toCode(text: string): string {
  return text.trim().toUpperCase();
}

function count(value: Count): number | null {
  return value === "" ? null : Number(value);
}

/** The minutes from one time of day to another, which is `givenDays` later, or else the next such time. */
export function spanBetween(from: string, to: string, givenDays: Count = ""): { days: number; minutes: number } | null {
  const [start, end] = [parseTime(from), parseTime(to)];
  if (start === null || end === null) return null;
  const days = count(givenDays) ?? (end > start ? 0 : 1);
  return { days, minutes: end + days * MINUTES_PER_DAY - start };
}

export function toSeries(dates: SharedValues["dates"], laterDays = 0): SeriesDates & SeriesInput {
  const series = { ...dates, everyWeeks: Number(dates.everyWeeks) };
  return isIsoDate(dates.firstDate) && isIsoDate(dates.lastDate) ? shiftSeries(series, laterDays) : series;
}

function toEndDetails({ terminal, market, passengers, noisePoints }: EndValues): RequestDetailsInput {
  return {
    terminal: terminal.trim() || null,
    market: market.trim() || null,
    passengers: count(passengers),
    noisePoints: count(noisePoints),
  };
}

export function toDetails({ details }: SharedValues): RequestDetailsInput {
  return {
    ...toEndDetails(details),
    aircraftSize: details.aircraftSize || null,
    aircraftType: toCode(details.aircraftType) || null,
    seats: count(details.seats),
    serviceType: toCode(details.serviceType) || null,
    maxEarlierMinutes: count(details.maxEarlierMinutes),
    maxLaterMinutes: count(details.maxLaterMinutes),
    priorityClass: details.priorityClass,
    requestedOrHistoricOnly: details.priorityClass === "CHANGED_HISTORIC" && details.requestedOrHistoricOnly,
    timesMayDiffer: details.timesMayDiffer,
    yearRound: details.yearRound,
  };
}

/** A historic time that was typed and then hidden, by choosing another class, is not sent. */
export function historicTimeOf({ details }: SharedValues, time: string): string | null {
  return (details.priorityClass === "CHANGED_HISTORIC" && time) || null;
}

/** One movement that a form asks for. `path` is where the form holds its own values. */
export interface End {
  readonly path: "details" | "departureDetails" | "arrivalDetails";
  readonly kind: MovementKind;
  readonly airport: string;
  readonly otherAirport: string;
}

/** What a form states of one of its ends. */
export function detailsOfEnd(
  values: SharedValues & Partial<Record<Exclude<End["path"], "details">, EndValues>>,
  path: End["path"],
): RequestDetailsInput {
  return toDetails({ ...values, details: { ...values.details, ...BLANK_END, ...values[path] } });
}

/** In the order in which they operate. */
export function endsOf(shape: Shape, values: RequestValues): End[] {
  const { airport, kind } = values;
  const [origin, destination] = [toCode(values.origin), toCode(values.destination)];
  if (shape === "movement") return [{ path: "details", kind, airport, otherAirport: toCode(values.otherAirport) }];
  const departure = { path: "departureDetails", kind: "DEPARTURE", otherAirport: destination } as const;
  const arrival = { path: "arrivalDetails", kind: "ARRIVAL", otherAirport: origin } as const;
  return shape === "flight"
    ? [
        { ...departure, airport: origin },
        { ...arrival, airport: destination },
      ]
    : [
        { ...arrival, airport },
        { ...departure, airport },
      ];
}

export function submissionOf(shape: Shape, values: RequestValues): Omit<SubmitRequestsInput, "periodId"> {
  const { flight, airport, departureTime, arrivalTime } = values;
  const [origin, destination] = [toCode(values.origin), toCode(values.destination)];
  const shared = { airline: values.airline, dates: toSeries(values.dates), details: toDetails(values) };
  if (shape === "movement") {
    const otherAirport = toCode(values.otherAirport) || null;
    const times = { time: values.time, historicTime: historicTimeOf(values, values.historicTime) };
    return { movements: [{ ...shared, ...times, flight, airport, kind: values.kind, otherAirport }] };
  }
  const pair = {
    ...shared,
    departureDetails: toEndDetails(values.departureDetails),
    arrivalDetails: toEndDetails(values.arrivalDetails),
    departureTime,
    arrivalTime,
    minMinutes: count(values.minMinutes),
    maxMinutes: count(values.maxMinutes),
    historicDepartureTime: historicTimeOf(values, values.historicDepartureTime),
    historicArrivalTime: historicTimeOf(values, values.historicArrivalTime),
  };
  const days = count(values.dayOffset);
  if (shape === "flight") return { flights: [{ ...pair, flight, origin, destination, arrivalDayOffset: days }] };
  const { arrivalFlight, departureFlight } = values;
  const route = { airport, origin: origin || null, destination: destination || null };
  return { turnarounds: [{ ...pair, ...route, arrivalFlight, departureFlight, departureDayOffset: days }] };
}
