// Checks the zones of airport-data-js against its coordinates, with the boundaries of geo-tz.
import { createRequire } from "node:module";
import type * as AirportData from "airport-data-js";
import { find } from "geo-tz/all";
import moment from "moment-timezone";
import { addToGroup } from "#libs/domain/index.ts";
import { findZone, keepSameTime } from "#libs/formats/zones/rules.ts";

const KM_PER_DEGREE = 111;
/** Neither coordinates nor boundaries are exact enough to overrule the directory this near to its zone. */
const BORDER_KM = 3;
/** Rough coordinates this far from the stated zone are more often a namesake town's than a sign of a wrong zone. */
const NAMESAKE_KM = 500;

interface Place {
  readonly latitude: number;
  readonly longitude: number;
}

interface Airport extends Place {
  /** The IATA code first. */
  readonly codes: readonly string[];
  readonly country: string;
  readonly statedZone: string | null;
  readonly isScheduled: boolean;
}

/** Timetables keep Beijing time throughout China. */
function timetableZone(name: string): string | null {
  return findZone(name.replaceAll(" ", "").replace(/^Asia\/(Urumqi|Kashgar)$/, "Asia/Shanghai"));
}

function zonesAt({ latitude, longitude }: Place): string[] {
  const isOnEarth = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
  return isOnEarth ? find(latitude, longitude).flatMap((name) => timetableZone(name) ?? []) : [];
}

function eastKmPerDegree({ latitude }: Place): number {
  return KM_PER_DEGREE * Math.cos((latitude * Math.PI) / 180);
}

function around(place: Place, km: number): Place[] {
  return Array.from({ length: 8 }, (_, eighth) => ({
    latitude: place.latitude + (km * Math.cos((eighth * Math.PI) / 4)) / KM_PER_DEGREE,
    longitude: place.longitude + (km * Math.sin((eighth * Math.PI) / 4)) / eastKmPerDegree(place),
  }));
}

function distanceKm(a: Place, b: Place): number {
  return Math.hypot((a.latitude - b.latitude) * KM_PER_DEGREE, (a.longitude - b.longitude) * eastKmPerDegree(a));
}

/** Given only to the minute of arc. */
function isRough({ latitude, longitude }: Place): boolean {
  return [latitude, longitude].every((degrees) => Math.abs(degrees * 60 - Math.round(degrees * 60)) < 0.001);
}

function mayBeMisplaced(airport: Airport, all: readonly Airport[]): boolean {
  if (!isRough(airport) || (airport.isScheduled && airport.codes.length === 2)) return false;
  return !all.some(
    (other) => other.statedZone === airport.statedZone && !isRough(other) && distanceKm(airport, other) < NAMESAKE_KM,
  );
}

function checkedZone(airport: Airport, all: readonly Airport[]): string | null {
  const { statedZone, country } = airport;
  const agrees = (place: Place): boolean =>
    zonesAt(place).some((zone) => statedZone && (zone === statedZone || keepSameTime(zone, statedZone)));
  if (agrees(airport)) return statedZone;
  // Coordinates at sea or in another country are wrong themselves.
  const located = zonesAt(airport).find((zone) => moment.tz.zonesForCountry(country)?.includes(zone));
  if (!located || !statedZone) return located ?? statedZone;
  return around(airport, BORDER_KM).some(agrees) || mayBeMisplaced(airport, all) ? statedZone : located;
}

async function readDirectory(): Promise<Airport[]> {
  const data: typeof AirportData = createRequire(import.meta.url)("airport-data-js");
  const airports = (await data.findAirports({})).map((airport) => ({
    // Some ICAO fields hold a national code of three characters, which could pass for an IATA code.
    codes: [airport.iata, /^[A-Z0-9]{4}$/.test(airport.icao) && airport.icao].filter(Boolean).map(String),
    country: airport.country_code,
    latitude: Number(airport.latitude),
    longitude: Number(airport.longitude),
    statedZone: timetableZone(String(airport.time)),
    isScheduled: String(airport.scheduled_service) === "TRUE",
  }));
  return airports.filter(({ codes }) => codes.length > 0);
}

/** A zone has the country of most of its airports, and only the others are listed by their codes. */
function placesByCountry(airports: readonly Airport[], zones: readonly string[]): Record<string, string> {
  // Åland has a code of its own, but flights to Finland are domestic.
  const countries = airports.map(({ country }) => (country === "AX" ? "FI" : country));
  const places = new Map<string, string[]>();
  const add = (country: string, place: string): void => addToGroup(places, country, place);
  for (const zone of [...new Set(zones)].sort()) {
    const members = [...zones.keys()].filter((at) => zones[at] === zone);
    const share = (country: string): number => members.filter((at) => countries[at] === country).length;
    const [usual] = zone ? [...new Set(members.map((at) => countries[at]))].sort((a, b) => share(b) - share(a)) : [];
    if (usual) add(usual, zone);
    for (const at of members) if (countries[at] && countries[at] !== usual) add(countries[at], airports[at].codes[0]);
  }
  return Object.fromEntries([...places.keys()].sort().map((country) => [country, places.get(country)!.join(" ")]));
}

/** The tables of libs/formats/zones/airports-by-zone.ts, and a line for each zone that was corrected. */
export async function checkDirectory(): Promise<
  Record<"byZone" | "byCountry", Record<string, string>> & { corrections: string[] }
> {
  const airports = await readDirectory();
  const byZone = new Map<string, string[]>();
  const corrections: string[] = [];
  const checked = airports.map((airport) => checkedZone(airport, airports));
  for (const [at, airport] of airports.entries()) {
    const [zone, codes] = [checked[at], airport.codes.join("/")];
    addToGroup(byZone, zone ?? "", codes);
    if (zone !== airport.statedZone) corrections.push(`${codes} ${airport.statedZone} ${zone}`);
  }
  const zones = [...byZone.keys()].sort();
  return {
    byZone: Object.fromEntries(zones.map((zone) => [zone, byZone.get(zone)!.sort().join(" ")])),
    byCountry: placesByCountry(
      airports,
      checked.map((zone) => zone ?? ""),
    ),
    corrections,
  };
}
