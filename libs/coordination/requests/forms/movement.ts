import { inInput, type Locate, normalCode } from "#libs/coordination/platform/index.ts";
import { normalFlightNumber, type RequestValues, shiftSeries } from "#libs/domain/index.ts";
import { type Addition, datesOf } from "../store/index.ts";
import type { MovementForm, ValuesForm } from "./types.ts";

const DETAILS = [
  "seats",
  "aircraftType",
  "serviceType",
  "passengers",
  "terminal",
  "market",
  "aircraftSize",
  "noisePoints",
  "maxEarlierMinutes",
  "maxLaterMinutes",
  "priorityClass",
  "requestedOrHistoricOnly",
  "timesMayDiffer",
  "yearRound",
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

/** Every optional text of a form but the market is a code, and a blank one means none. */
function optional<T>(value: T | null): T | undefined {
  return typeof value === "string" ? (normalCode(value) as T) || undefined : (value ?? undefined);
}

/** Only the fields that the form gives. Null clears what is optional, and leaves alone what is not. */
export function givenValues({
  flight,
  otherAirport,
  time,
  historicTime,
  dates,
  details,
}: ValuesForm): Partial<RequestValues> {
  const { priorityClass, requestedOrHistoricOnly, timesMayDiffer, yearRound, market, ...others } = details ?? {};
  const clearable = Object.entries({ ...others, otherAirport, historicTimeMinutes: historicTime });
  return {
    ...Object.fromEntries(clearable.flatMap(([name, value]) => (value === undefined ? [] : [[name, optional(value)]]))),
    ...(market !== undefined && { market: market?.trim().toLowerCase() || undefined }),
    ...(priorityClass !== undefined && { priorityClass: priorityClass ?? "other" }),
    ...(requestedOrHistoricOnly !== undefined && { requestedOrHistoricOnly: requestedOrHistoricOnly || undefined }),
    ...(timesMayDiffer !== undefined && { timesMayDiffer: timesMayDiffer || undefined }),
    ...(yearRound !== undefined && { yearRound: yearRound || undefined }),
    ...(flight != null && { flight: normalFlightNumber(flight) }),
    ...(time != null && { timeMinutes: time }),
    ...(dates && datesOf({ ...dates, everyWeeks: dates.everyWeeks ?? undefined })),
  };
}

export function readMovement(form: MovementForm, key: string, locate: Locate, laterDays = 0): Addition {
  const values = {
    ...givenValues(form),
    airline: normalCode(form.airline),
    airport: normalCode(form.airport),
    kind: form.kind,
  } as RequestValues;
  return { key, values: shiftSeries(values, laterDays), locate };
}
