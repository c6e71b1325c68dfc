import { codesOfAirport } from "./zones/airports.ts";

/** Gives an airport's one code, whether a file has its IATA or ICAO code: the period's own, or else IATA's. */
export function airportSpelling(periodAirports: readonly string[] = []): (code: string) => string {
  return (code) => {
    const codes = codesOfAirport(code);
    return [code, ...codes].find((each) => periodAirports.includes(each)) ?? codes[0];
  };
}
