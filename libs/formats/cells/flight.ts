import { normalFlightNumber } from "#libs/domain/index.ts";
import type { CellType } from "./cell-type.ts";
import { code } from "./words.ts";

export interface Designator {
  readonly airline: string;
  readonly flight: string;
}

/** Three letters are an airline; otherwise two characters are, which may hold a digit: `U21234`, `EZY 123`. */
export function splitDesignator(text: string): Designator | null {
  const [, airline, flight] = /^([A-Z]{3}|[A-Z][A-Z0-9]|\d[A-Z])[ -]*(\d{1,4} ?[A-Z]?)$/.exec(text) ?? [];
  return airline ? { airline, flight: normalFlightNumber(flight) } : null;
}

/** The number alone, where the cell repeats the airline: `TP 0101`. */
export function flightNumberOf(airline: string, flight: string): string {
  const repeatsAirline = flight.startsWith(airline) && /^[ -]?\d/.test(flight.slice(airline.length));
  return normalFlightNumber(
    repeatsAirline && !/^\d{1,4}[A-Z]?$/.test(flight) ? flight.slice(airline.length).replace("-", "") : flight,
  );
}

export const flightCode: CellType<string> = {
  ...code,
  marksRecord: (text) => /^\d{1,4}[A-Z]?$/i.test(text) || splitDesignator(text.toUpperCase()) !== null,
};
