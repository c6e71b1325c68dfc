import { checkCount, checkPattern, checkWhole } from "../checks.ts";
import { errorAt, type Issue } from "../issue.ts";
import {
  checkAircraftType,
  checkAirlineCode,
  checkAirportCode,
  checkNoisePoints,
  checkTraits,
} from "../schedule/request-validation.ts";

/** In each row, an absent airport, airline or market stands for any. The row that names the most wins. */
export interface MarketRow {
  readonly airport?: string;
  readonly market: string;
  /** Airports, and countries by their two letters of ISO 3166. */
  readonly places: readonly string[];
}

export interface TerminalRow {
  readonly airport: string;
  readonly airline?: string;
  readonly market?: string;
  readonly terminal: string;
}

export interface NoiseRow {
  readonly aircraftType: string;
  readonly airline?: string;
  readonly arrivalPoints: number;
  readonly departurePoints: number;
}

/** Adds a type to those that are known, or corrects one. */
export interface AircraftRow {
  readonly aircraftType: string;
  readonly airline?: string;
  readonly aircraftSize?: string;
  readonly seats?: number;
}

/** What the coordinator knows of requests, so that airlines need not state it. */
export interface TraitTables {
  readonly markets: readonly MarketRow[];
  readonly terminals: readonly TerminalRow[];
  readonly noise: readonly NoiseRow[];
  readonly aircraft: readonly AircraftRow[];
}

export const NO_TRAIT_TABLES: TraitTables = { markets: [], terminals: [], noise: [], aircraft: [] };

const MAX_ROWS = 5000;
const MAX_PLACES = 2000;

export interface TraitTableIssue extends Issue {
  readonly table: keyof TraitTables;
  /** Absent where the whole table is wrong. */
  readonly index?: number;
}

/** `keysOf` names what a row decides, in words. Two rows may not decide the same. */
function checkTable<Row>(
  table: keyof TraitTables,
  rows: readonly Row[],
  [keyField, keysOf]: [field: string, keysOf: (row: Row) => string[]],
  checkRow: (row: Row) => Issue[],
): TraitTableIssue[] {
  const size = checkCount(table, rows.length, MAX_ROWS, "rows");
  if (size.length > 0) return size.map((issue) => ({ ...issue, table }));
  const decidedIn = new Map<string, number>();
  return rows.flatMap((row, index) => {
    const issues = checkRow(row);
    for (const key of issues.length === 0 ? new Set(keysOf(row)) : []) {
      const earlier = decidedIn.get(key);
      if (earlier === undefined) decidedIn.set(key, index);
      else issues.push(errorAt(keyField, "INVALID_VALUE", `Row ${earlier + 1} has ${key} too.`));
    }
    return issues.map((issue) => ({ ...issue, table, index }));
  });
}

function checkPlaces(places: readonly string[]): Issue[] {
  if (places.length === 0) return [errorAt("places", "INVALID_VALUE", "Name at least one airport or country.")];
  if (places.length > MAX_PLACES) return checkCount("places", places.length, MAX_PLACES, "places");
  const wanted = "an airport such as LHR or a country such as GB";
  return places.flatMap((place) => checkPattern("places", place, /^[A-Z0-9]{2,4}$/, wanted));
}

function checkAircraftRow({ aircraftType, airline, aircraftSize, seats }: AircraftRow): Issue[] {
  const isEmpty = aircraftSize === undefined && seats === undefined;
  return [
    ...checkAircraftType("aircraftType", aircraftType),
    ...checkAirlineCode("airline", airline),
    ...checkTraits({ aircraftSize }),
    ...checkWhole("seats", seats, 0, 999),
    ...(isEmpty ? [errorAt("aircraftSize", "INVALID_VALUE", "Give a size, seats or both.")] : []),
  ];
}

function typeKeys({ aircraftType, airline }: AircraftRow): string[] {
  return [airline ? `the ${aircraftType} of ${airline}` : `the ${aircraftType}`];
}

function marketKeys({ airport, places }: MarketRow): string[] {
  return places.map((place) => (airport ? `${place} at ${airport}` : place));
}

function terminalKeys({ airport, airline = "any airline", market }: TerminalRow): string[] {
  return [`${market ? `the ${market} flights of ` : ""}${airline} at ${airport}`];
}

export function checkTraitTables({ markets, terminals, noise, aircraft }: TraitTables): TraitTableIssue[] {
  return [
    ...checkTable("markets", markets, ["places", marketKeys], (row) => [
      ...checkAirportCode("airport", row.airport),
      ...checkTraits({ market: row.market }),
      ...checkPlaces(row.places),
    ]),
    ...checkTable("terminals", terminals, ["airline", terminalKeys], (row) => [
      ...checkAirportCode("airport", row.airport),
      ...checkAirlineCode("airline", row.airline),
      ...checkTraits({ market: row.market, terminal: row.terminal }),
    ]),
    ...checkTable("noise", noise, ["aircraftType", typeKeys], (row) => [
      ...checkAircraftType("aircraftType", row.aircraftType),
      ...checkAirlineCode("airline", row.airline),
      ...checkNoisePoints("arrivalPoints", row.arrivalPoints),
      ...checkNoisePoints("departurePoints", row.departurePoints),
    ]),
    ...checkTable("aircraft", aircraft, ["aircraftType", typeKeys], checkAircraftRow),
  ];
}
