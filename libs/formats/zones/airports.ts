import { createRequire } from "node:module";
import type * as AirportData from "airport-data-js";
import iataCodes from "./iata-codes.json" with { type: "json" };

export interface AirportFacts {
  readonly code: string;
  readonly name: string;
  /** An IANA zone such as `Europe/Lisbon`, or null where the directory has none that this runtime knows. */
  readonly timeZone: string | null;
}

/** Airports that the directory puts in a zone which none of their neighbours is in. */
const CORRECTED_ZONES: Readonly<Record<string, string | undefined>> = {
  BWT: "Australia/Hobart",
  DEE: "Asia/Sakhalin",
  IBB: "Pacific/Galapagos",
  MLG: "Asia/Jakarta",
  OVS: "Asia/Yekaterinburg",
  PSC: "America/Los_Angeles",
  RMT: "Pacific/Tahiti",
  TOF: "Asia/Tomsk",
  ULK: "Asia/Yakutsk",
};

let iataByIcao: Map<string, string> | undefined;

/** An airport's one code: the IATA code for an upper-case ICAO code that has one, and anything else unchanged. */
export function canonicalAirport(code: string): string {
  if (code.length !== 4) return code;
  iataByIcao ??= new Map(iataCodes.flatMap((line) => line.split(" ")).map((pair) => [pair.slice(0, 4), pair.slice(5)]));
  return iataByIcao.get(code) ?? code;
}

const knownZones = new Set<string>();
let directory: Promise<Map<string, AirportData.Airport>> | undefined;

/** The directory takes a third of a second and 80 MB, so only those who ask pay for it. */
async function loadDirectory(): NonNullable<typeof directory> {
  // An import would first scan its 5 MB of source for exports.
  const data: typeof AirportData = createRequire(import.meta.url)("airport-data-js");
  const airports = await data.findAirports({});
  return new Map(
    airports.flatMap((airport) => [airport.icao, airport.iata].filter(Boolean).map((code) => [code, airport])),
  );
}

/** The zone without the stray spaces that the directory has, or null if this runtime does not know it. */
function knownTimeZone(name: string): string | null {
  // Timetables keep Beijing time throughout China.
  const zone = name.replaceAll(" ", "").replace(/^Asia\/(Urumqi|Kashgar)$/, "Asia/Shanghai");
  try {
    if (!knownZones.has(zone)) new Intl.DateTimeFormat("en", { timeZone: zone });
  } catch {
    return null;
  }
  knownZones.add(zone);
  return zone;
}

/** By IATA or ICAO code; null for an airport that the directory does not list. */
export async function findAirport(code: string): Promise<AirportFacts | null> {
  const airport = (await (directory ??= loadDirectory())).get(code);
  if (!airport) return null;
  const timeZone = knownTimeZone(CORRECTED_ZONES[airport.iata] ?? String(airport.time));
  return { code, name: String(airport.airport), timeZone };
}

export async function airportTimeZone(code: string): Promise<string | null> {
  return (await findAirport(code))?.timeZone ?? null;
}
