import { errorAt, type Issue } from "../issue.ts";

/** Whose rules decide who is a new entrant, and which slots may change hands. */
export interface Regime {
  readonly basis: "wasg" | "eu";
  /** A new entrant would hold fewer slots than this at the airport that day. */
  readonly newEntrantSlots: number;
  /** Turning down an offer this near the requested time loses the status for the season. */
  readonly forfeitMinutes: number;
  /** How many equivalent seasons a new slot stays with its airline, its first included. */
  readonly lockSeasons: number;
  /** The rest are the EU's. On a route that qualifies, a new entrant would hold fewer slots than this that day. */
  readonly routeSlots: number;
  /** A route within the EU qualifies where no more other airlines fly it that day. */
  readonly maxRouteRivals: number;
  /** A route to one of these qualifies where nobody else flies it that day. */
  readonly regionalAirports: readonly string[];
  /** No airline with more of the airport's slots that day is a new entrant. */
  readonly maxAirportPercent: number;
  /** Airports that serve one city, and the same bar for all of them together. */
  readonly airportSystem: readonly string[];
  readonly maxSystemPercent: number;
}

/** What is not stated takes the numbers of its basis. */
export function regimeWith(stated: Partial<Regime>): Regime {
  const { basis = "wasg" } = stated;
  return {
    basis,
    newEntrantSlots: basis === "eu" ? 5 : 7,
    forfeitMinutes: 60,
    lockSeasons: 2,
    routeSlots: 5,
    maxRouteRivals: 2,
    regionalAirports: [],
    maxAirportPercent: 5,
    airportSystem: [],
    maxSystemPercent: 4,
    ...stated,
  };
}

const MAXIMA = {
  newEntrantSlots: 1000,
  forfeitMinutes: 720,
  lockSeasons: 10,
  routeSlots: 1000,
  maxRouteRivals: 100,
  maxAirportPercent: 100,
  maxSystemPercent: 100,
} as const;

const MAX_AIRPORTS = 1000;

export function checkRegime(regime: Regime): Issue[] {
  const numbers = Object.entries(MAXIMA).flatMap(([field, max]) => {
    const value = regime[field as keyof typeof MAXIMA];
    return value >= 0 && value <= max ? [] : errorAt(field, "INVALID_VALUE", `Give a number from 0 to ${max}.`);
  });
  const lists = (["regionalAirports", "airportSystem"] as const).flatMap((field) =>
    regime[field].length <= MAX_AIRPORTS && regime[field].every((code) => /^[A-Z\d]{3,4}$/.test(code))
      ? []
      : errorAt(field, "INVALID_VALUE", `Give up to ${MAX_AIRPORTS} airports by their codes, such as LIS.`),
  );
  return [...numbers, ...lists];
}
