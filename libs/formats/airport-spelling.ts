import { canonicalAirport } from "./zones/airports.ts";

/** Gives an airport's one code, whether a file has its IATA or ICAO code: the period's own, or else IATA's. */
export function airportSpelling(periodAirports: readonly string[] = []): (code: string) => string {
  const own = new Map(periodAirports.map((code) => [canonicalAirport(code), code]));
  return (code) => (periodAirports.includes(code) ? code : (own.get(canonicalAirport(code)) ?? canonicalAirport(code)));
}
