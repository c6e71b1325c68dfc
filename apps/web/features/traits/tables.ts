import type { TraitTables } from "#libs/domain/index.ts";

export type TableName = keyof TraitTables;

export interface TableColumn {
  readonly field: string;
  readonly header: string;
  /** One code, unless this says otherwise. */
  readonly holds?: "codes" | "label" | "number";
  /** What a blank cell means. Without it the cell must be filled. */
  readonly blank?: string;
}

const AIRLINE = { field: "airline", header: "Airline", blank: "Any" };
const AIRCRAFT_TYPE = { field: "aircraftType", header: "Aircraft type" };
const MARKET = { field: "market", header: "Market", holds: "label" } as const;

export const TABLES: Record<TableName, { title: string; about: string; columns: readonly TableColumn[] }> = {
  terminals: {
    title: "Terminals",
    about: "The terminal of a request that states none. A row for its airline comes first, then one for its market.",
    columns: [
      { field: "airport", header: "Airport" },
      AIRLINE,
      { ...MARKET, blank: "Any" },
      { field: "terminal", header: "Terminal" },
    ],
  },
  markets: {
    title: "Markets",
    about: "Lists of airports (LHR) and countries (GB). A flight in none is domestic, schengen or international.",
    columns: [
      { field: "airport", header: "Airport", blank: "All" },
      MARKET,
      { field: "places", header: "Flights from or to", holds: "codes" },
    ],
  },
  noise: {
    title: "Noise points",
    about: "What one movement adds to a noise quota, in multiples of 0.125.",
    columns: [
      AIRCRAFT_TYPE,
      AIRLINE,
      { field: "arrivalPoints", header: "Arrival", holds: "number" },
      { field: "departurePoints", header: "Departure", holds: "number" },
    ],
  },
  aircraft: {
    title: "Aircraft",
    about: "The usual types are known. Add others here, or correct a size letter or an airline's seats.",
    columns: [
      AIRCRAFT_TYPE,
      AIRLINE,
      { field: "aircraftSize", header: "Size", blank: "As known" },
      { field: "seats", header: "Seats", holds: "number", blank: "As known" },
    ],
  },
};

export const TABLE_NAMES = Object.keys(TABLES) as TableName[];
