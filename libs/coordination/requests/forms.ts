// What airlines fill in, as requests and links.
import { inInput, invalid, type Locate } from "#libs/coordination/core/index.ts";
import {
  MINUTES_PER_DAY,
  type MovementKind,
  normalFlightNumber,
  type PriorityClass,
  type SeriesDates,
  shiftSeries,
  INPUT_LIMITS,
} from "#libs/domain/index.ts";
import { type Addition, datesOf, type NewLink, type RequestChanges, type Terms } from "./store/index.ts";

type Optional<T> = T | null | undefined;

export interface DatesForm extends Omit<SeriesDates, "everyWeeks"> {
  readonly everyWeeks?: Optional<number>;
}

export interface DetailsForm {
  readonly seats?: Optional<number>;
  readonly aircraftType?: Optional<string>;
  readonly serviceType?: Optional<string>;
  readonly maxEarlierMinutes?: Optional<number>;
  readonly maxLaterMinutes?: Optional<number>;
  readonly priorityClass?: Optional<PriorityClass>;
  readonly requestedOrHistoricOnly?: Optional<boolean>;
}

/** What can be amended. Times are minutes after midnight. */
export interface TermsForm {
  readonly flight?: Optional<string>;
  readonly otherAirport?: Optional<string>;
  readonly time?: Optional<number>;
  readonly historicTime?: Optional<number>;
  readonly dates?: Optional<DatesForm>;
  readonly details?: Optional<DetailsForm>;
}

interface Form {
  readonly airline: string;
  readonly dates: DatesForm;
  readonly details?: Optional<DetailsForm>;
}

interface MovementForm extends Form, Pick<TermsForm, "otherAirport" | "historicTime"> {
  readonly flight: string;
  readonly airport: string;
  readonly kind: MovementKind;
  readonly time: number;
}

interface PairForm extends Form {
  readonly departureTime: number;
  readonly arrivalTime: number;
  readonly historicDepartureTime?: Optional<number>;
  readonly historicArrivalTime?: Optional<number>;
  readonly minMinutes?: Optional<number>;
  readonly maxMinutes?: Optional<number>;
}

interface FlightForm extends PairForm {
  readonly flight: string;
  readonly origin: string;
  readonly destination: string;
  readonly arrivalDayOffset?: Optional<number>;
}

interface TurnaroundForm extends PairForm {
  readonly airport: string;
  readonly arrivalFlight: string;
  readonly departureFlight: string;
  readonly origin?: Optional<string>;
  readonly destination?: Optional<string>;
  readonly departureDayOffset?: Optional<number>;
}

export interface Forms {
  readonly flights?: Optional<readonly FlightForm[]>;
  readonly turnarounds?: Optional<readonly TurnaroundForm[]>;
  readonly movements?: Optional<readonly MovementForm[]>;
}

const DETAILS = [
  "seats",
  "aircraftType",
  "serviceType",
  "maxEarlierMinutes",
  "maxLaterMinutes",
  "priorityClass",
  "requestedOrHistoricOnly",
] as const;
const FIELD_NAMES = {
  timeMinutes: "time",
  historicTimeMinutes: "historicTime",
  ...Object.fromEntries(["firstDate", "lastDate", "days", "everyWeeks"].map((name) => [name, `dates.${name}`])),
  ...Object.fromEntries(DETAILS.map((name) => [name, `details.${name}`])),
};

export function inForm(path: string, names: Readonly<Record<string, string>> = {}): Locate {
  return inInput(path, { ...FIELD_NAMES, ...names });
}

function code(text: string): string {
  return text.trim().toUpperCase();
}

function optional<T>(value: T | null): T | undefined {
  return typeof value === "string" ? (code(value) as T) || undefined : (value ?? undefined);
}

/** Only the fields that the form gives. Null clears what is optional, and leaves alone what is not. */
export function givenTerms({ flight, otherAirport, time, historicTime, dates, details }: TermsForm): Partial<Terms> {
  const { priorityClass, requestedOrHistoricOnly, ...values } = details ?? {};
  const clearable = Object.entries({ ...values, otherAirport, historicTimeMinutes: historicTime });
  return {
    ...Object.fromEntries(clearable.flatMap(([name, value]) => (value === undefined ? [] : [[name, optional(value)]]))),
    ...(priorityClass !== undefined && { priorityClass: priorityClass ?? "other" }),
    ...(requestedOrHistoricOnly !== undefined && { requestedOrHistoricOnly: requestedOrHistoricOnly || undefined }),
    ...(flight != null && { flight: normalFlightNumber(flight) }),
    ...(time != null && { timeMinutes: time }),
    ...(dates && datesOf({ ...dates, everyWeeks: dates.everyWeeks ?? undefined })),
  };
}

function movement(form: MovementForm, key: string, locate: Locate, laterDays = 0): Addition {
  const terms = {
    ...givenTerms(form),
    airline: code(form.airline),
    airport: code(form.airport),
    kind: form.kind,
  } as Terms;
  return { key, terms: shiftSeries(terms, laterDays), locate };
}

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
  const locate = inForm(path, { ...names, timeMinutes: time, historicTimeMinutes: historic });
  return movement(
    { ...form, ...own, kind, time: form[time], historicTime: form[historic] },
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
  const asked = Math.max(0, to.terms.timeMinutes + days * MINUTES_PER_DAY - from.terms.timeMinutes);
  const isFlight = from.terms.kind === "departure";
  return {
    from: from.key,
    to: to.key,
    dayOffset: days,
    minMinutes: form.minMinutes ?? Math.min(asked, form.maxMinutes ?? asked),
    maxMinutes: form.maxMinutes ?? (isFlight ? Math.max(asked, form.minMinutes ?? asked) : undefined),
    strict: true,
    locate: inForm(path, { dayOffset: offsetName }),
  };
}

function flight(form: FlightForm, path: string, coordinated: readonly string[]): RequestChanges {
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
  const [only, ...others] = ends.filter(({ terms }) => coordinated.includes(terms.airport));
  // With neither end coordinated, both go on, to be refused each at its field.
  if (!only || others.length > 0) return { add: ends, link: [link] };
  const flightMinutes = form.arrivalTime + days * MINUTES_PER_DAY - form.departureTime;
  if (flightMinutes <= 0) throw invalid(`${path}.arrivalTime`, "The arrival must be after the departure.");
  return { add: [{ ...only, terms: { ...only.terms, flightMinutes } }] };
}

function turnaround(form: TurnaroundForm, path: string): RequestChanges {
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

export function readForms({ flights, turnarounds, movements }: Forms, coordinated: readonly string[]): RequestChanges {
  const parts: RequestChanges[] = [
    ...(flights ?? []).map((form, index) => flight(form, `flights.${index}`, coordinated)),
    ...(turnarounds ?? []).map((form, index) => turnaround(form, `turnarounds.${index}`)),
    ...(movements ?? []).map((form, index) => ({
      add: [movement(form, `movements.${index}`, inForm(`movements.${index}`))],
    })),
  ];
  return { add: parts.flatMap(({ add = [] }) => add), link: parts.flatMap(({ link = [] }) => link) };
}
