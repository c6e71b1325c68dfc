import type { MarketRow } from "./tables.ts";

/** As of 2025. Territories with a code of their own, such as Svalbard and Réunion, are outside. */
const SCHENGEN = new Set(
  "AT BE BG CH CZ DE DK EE ES FI FR GR HR HU IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK".split(" "),
);

export const STANDARD_MARKETS = ["domestic", "schengen", "international"];

/** What is known of airports, by any of their codes. */
export interface AirportDirectory {
  canonicalAirport(code: string): string;
  countryOfAirport(code: string): string | undefined;
}

/** The market of a route by the coordinator's lists, in which an airport comes before its country. */
export function listedMarkets(
  rows: readonly MarketRow[],
  { canonicalAirport, countryOfAirport }: AirportDirectory,
): (airport: string, otherAirport: string) => string | undefined {
  const markets = new Map(
    rows.flatMap(({ airport = "", market, places }) =>
      places.map((place) => [`${airport} ${canonicalAirport(place)}`, market] as const),
    ),
  );
  return (airport, otherAirport) => {
    const find = (place = ""): string | undefined => markets.get(`${airport} ${place}`) ?? markets.get(` ${place}`);
    return find(canonicalAirport(otherAirport)) ?? find(countryOfAirport(otherAirport));
  };
}

export function marketBetween(country: string | undefined, otherCountry: string | undefined): string | undefined {
  if (!country || !otherCountry) return undefined;
  if (country === otherCountry) return "domestic";
  return SCHENGEN.has(country) && SCHENGEN.has(otherCountry) ? "schengen" : "international";
}
