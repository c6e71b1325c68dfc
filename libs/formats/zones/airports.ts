import { createRequire } from "node:module";
import type * as AirportData from "airport-data-js";
import { AIRPORTS_BY_ZONE, PLACES_BY_COUNTRY } from "./airports-by-zone.ts";

export interface AirportFacts {
  readonly code: string;
  readonly name: string;
  /** An IANA zone such as `Europe/Lisbon`, or null where the directory has none. */
  readonly timeZone: string | null;
}

interface Listed {
  /** The IATA code first. */
  readonly codes: readonly string[];
  readonly zone: string;
}

let byCode: Map<string, Listed> | undefined;

function listed(code: string): Listed | undefined {
  byCode ??= new Map(
    Object.entries(AIRPORTS_BY_ZONE).flatMap(([zone, airports]) =>
      airports.split(" ").flatMap((airport) => {
        const entry = { codes: airport.split("/"), zone };
        return entry.codes.map((each) => [each, entry] as const);
      }),
    ),
  );
  return byCode.get(code);
}

/** An airport's one code: the IATA code for an upper-case ICAO code that has one, and anything else unchanged. */
export function canonicalAirport(code: string): string {
  return code.length === 4 ? (listed(code)?.codes[0] ?? code) : code;
}

/** Every code of the airport that `code` names, with its one code first. */
export function codesOfAirport(code: string): readonly string[] {
  return listed(code)?.codes ?? [code];
}

/** By IATA or ICAO code; null for an airport that the directory does not list. */
export function directoryZone(code: string): string | null {
  return listed(code)?.zone || null;
}

let countries: Map<string, string> | undefined;

/** The two letters of ISO 3166, for an airport that the directory lists. */
export function countryOfAirport(code: string): string | undefined {
  countries ??= new Map(
    Object.entries(PLACES_BY_COUNTRY).flatMap(([country, places]) =>
      places.split(" ").map((place) => [place, country] as const),
    ),
  );
  const airport = listed(code);
  return airport && (countries.get(airport.codes[0]) ?? countries.get(airport.zone));
}

export function isCountry(code: string): boolean {
  return Object.hasOwn(PLACES_BY_COUNTRY, code);
}

let names: Promise<Map<string, string>> | undefined;

/** The package takes a third of a second and 80 MB, so only those who ask for a name pay for it. */
async function loadNames(): NonNullable<typeof names> {
  // An import would first scan its 5 MB of source for exports.
  const data: typeof AirportData = createRequire(import.meta.url)("airport-data-js");
  const airports = await data.findAirports({});
  return new Map(airports.map(({ iata, icao, airport }) => [String(iata || icao), String(airport)]));
}

/** By IATA or ICAO code; null for an airport that the directory does not list. */
export async function findAirport(code: string): Promise<AirportFacts | null> {
  if (!listed(code)) return null;
  const name = (await (names ??= loadNames())).get(canonicalAirport(code)) ?? code;
  return { code, name, timeZone: directoryZone(code) };
}

export async function airportTimeZone(code: string): Promise<string | null> {
  return directoryZone(code);
}
