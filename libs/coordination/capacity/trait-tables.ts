import {
  airportAmong,
  inInput,
  IssueList,
  normalCode,
  type PeriodAccess,
  readsAirline,
} from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";
import { checkTraitTables, NO_TRAIT_TABLES, type TraitTables } from "#libs/domain/index.ts";
import { canonicalAirport, isCountry } from "#libs/formats/index.ts";
import type { Given } from "./form.ts";

export type TraitTablesForm = {
  readonly [Table in keyof TraitTables]?: readonly Given<TraitTables[Table][number]>[] | null;
};

const OPTIONAL_FIELDS: Record<keyof TraitTables, readonly string[]> = {
  markets: ["airport"],
  terminals: ["airline", "market"],
  noise: ["airline"],
  aircraft: ["airline", "aircraftSize"],
};

function spelled(field: string, value: unknown, { airportCodes }: Period): unknown {
  if (Array.isArray(value)) return value.map((place: string) => canonicalAirport(normalCode(place)));
  if (typeof value !== "string") return value ?? undefined;
  if (field === "market") return value.trim().toLowerCase();
  return field === "airport" ? airportAmong(airportCodes, value) : normalCode(value);
}

/** Refuses tables with errors. A table that the form leaves out stays as it is in `before`. */
export function validTraitTables(form: TraitTablesForm, period: Period, before = NO_TRAIT_TABLES): TraitTables {
  function rowsOf<Table extends keyof TraitTables>(table: Table): TraitTables[Table] {
    const rows = form[table]?.map((row: object) => {
      const fields = Object.entries(row).map(([field, value]) => [field, spelled(field, value, period)] as const);
      return Object.fromEntries(
        fields.filter(([field, value]) => value !== "" || !OPTIONAL_FIELDS[table].includes(field)),
      );
    });
    return (rows as TraitTables[Table] | undefined) ?? before[table];
  }
  const tables = {
    markets: rowsOf("markets"),
    terminals: rowsOf("terminals"),
    noise: rowsOf("noise"),
    aircraft: rowsOf("aircraft"),
  };
  const issueList = new IssueList();
  const locate = (table: string, index?: number): ReturnType<typeof inInput> =>
    inInput(index === undefined ? "traitTables" : `traitTables.${table}.${index}`);
  for (const issue of checkTraitTables(tables)) issueList.add([issue], locate(issue.table, issue.index));
  issueList.refuseErrors();
  for (const table of (["markets", "terminals"] as const).filter((name) => form[name])) {
    tables[table].forEach(({ airport }, index) => {
      if (airport === undefined || period.airportCodes.includes(airport)) return;
      issueList.error(locate(table, index)("airport"), `${airport} is not coordinated in this period.`);
    });
  }
  tables.markets.forEach(({ places }, index) => {
    for (const place of places.filter((code) => code.length === 2 && !isCountry(code))) {
      const message = `${place} is not a country's ISO code${place === "UK" ? ". The United Kingdom's is GB" : ""}.`;
      issueList.error(locate("markets", index)("places"), message);
    }
  });
  issueList.refuseErrors();
  return tables;
}

/** An airline reads the rows for all airlines, and its own. */
export function readableTables(access: PeriodAccess, tables = NO_TRAIT_TABLES): TraitTables {
  const isReadable = ({ airline, airport = "" }: { airline?: string; airport?: string }): boolean =>
    airline === undefined || readsAirline(access, airline) || access.airportCodes.includes(airport);
  const { markets, terminals, noise, aircraft } = tables;
  return {
    markets,
    terminals: terminals.filter(isReadable),
    noise: noise.filter(isReadable),
    aircraft: aircraft.filter(isReadable),
  };
}
