import type { Place } from "../../input/issues.ts";

export const RECORD_LENGTH = 200;
export const OPEN_DATE = "00XXX00";

/** A field's first and last column, from 1, and its name. */
export type Field = readonly [first: number, last: number, name: string];

export const RECORD_NUMBER: Field = [195, 200, "record number"];

export const HEADER = {
  title: [2, 35, "title"],
  dataSet: [192, 194, "data set number"],
} as const satisfies Record<string, Field>;

export const CARRIER = {
  timeMode: [2, 2, "time mode"],
  airline: [3, 5, "airline"],
  season: [11, 13, "season"],
  firstDate: [15, 21, "valid from"],
  lastDate: [22, 28, "valid to"],
  created: [29, 35, "creation date"],
  title: [36, 64, "title"],
  status: [72, 72, "status"],
} as const satisfies Record<string, Field>;

export const LEG = {
  suffix: [2, 2, "suffix"],
  airline: [3, 5, "airline"],
  flight: [6, 9, "flight number"],
  variation: [10, 11, "itinerary variation"],
  legNumber: [12, 13, "leg number"],
  serviceType: [14, 14, "service type"],
  firstDate: [15, 21, "period from"],
  lastDate: [22, 28, "period to"],
  days: [29, 35, "days"],
  everyWeeks: [36, 36, "frequency rate"],
  origin: [37, 39, "departure station"],
  passengerDeparture: [40, 43, "passenger departure time"],
  departureMinutes: [44, 47, "departure time"],
  departureOffset: [48, 52, "departure UTC offset"],
  departureTerminal: [53, 54, "departure terminal"],
  destination: [55, 57, "arrival station"],
  arrivalMinutes: [58, 61, "arrival time"],
  passengerArrival: [62, 65, "passenger arrival time"],
  arrivalOffset: [66, 70, "arrival UTC offset"],
  arrivalTerminal: [71, 72, "arrival terminal"],
  aircraftType: [73, 75, "aircraft type"],
  variationOverflow: [128, 128, "itinerary variation overflow"],
  onwardAirline: [138, 140, "onward airline"],
  onward: [141, 144, "onward flight"],
  layover: [145, 145, "rotation layover"],
  onwardSuffix: [146, 146, "onward suffix"],
  transitLayover: [148, 148, "transit layover"],
  codeShare: [149, 149, "code share"],
  seats: [173, 192, "cabin configuration"],
  departureVariation: [193, 193, "departure date variation"],
  arrivalVariation: [194, 194, "arrival date variation"],
} as const satisfies Record<string, Field>;

export const SEGMENT = {
  leg: [2, 13, "flight and leg"],
  element: [31, 33, "data element"],
  data: [40, 194, "data"],
} as const satisfies Record<string, Field>;

export const TRAILER = {
  airline: [3, 5, "airline"],
  check: [188, 193, "check number"],
  continuation: [194, 194, "continuation"],
} as const satisfies Record<string, Field>;

/** One record of a file, in upper case and filled to its length. */
export interface SsimRecord {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

export function rawField({ text }: SsimRecord, [first, last]: Field): string {
  return text.slice(first - 1, last);
}

export function fieldOf(record: SsimRecord, field: Field): string {
  return rawField(record, field).trim();
}

export function placeIn({ file, line }: { file: string; line?: number }, field?: Field): Place {
  return { file, line, column: field?.[0], field: field?.[2] };
}

/** A record of a type, with each text at the left of its field. */
export function recordOf(type: string, values: readonly (readonly [Field, string | undefined])[]): string {
  let record = type;
  for (const [[first, last], text = ""] of values.toSorted(([a], [b]) => a[0] - b[0])) {
    record = record.padEnd(first - 1) + text.slice(0, last - first + 1);
  }
  return record.padEnd(RECORD_NUMBER[0] - 1);
}
