import { Refusal } from "#libs/coordination/platform/index.ts";
import type { Airport, Period, Tx } from "#libs/db/index.ts";
import {
  directoryZone,
  findZone,
  keepSameTime,
  type KnownZones,
  zoneInForce,
  zoneNames,
  type ZoneOffset,
  zoneOffsets,
  zonesAbbreviated,
} from "#libs/formats/index.ts";

const MAX_SUGGESTIONS = 4;

/** The zones that coordinators have set. An airport's is found under either of its codes. */
export async function knownZones(tx: Tx, codes?: string[]): Promise<KnownZones> {
  const airports = await tx.airport.findMany({
    where: { code: codes && { in: codes }, timeZone: { not: null } },
    select: { code: true, timeZone: true },
  });
  return new Map(airports.flatMap(({ code, timeZone }) => (timeZone ? [[code, timeZone]] : [])));
}

export function zoneOf({ code, timeZone }: Pick<Airport, "code" | "timeZone">): string | null {
  return zoneInForce(code, timeZone);
}

/** The zones that go by a text as their city or their abbreviation. */
function zonesLike(text: string): string[] {
  const city = `/${text.split("/").at(-1)!.replaceAll(" ", "_").toLowerCase()}`;
  const alike = [...zoneNames().filter((name) => name.toLowerCase().endsWith(city)), ...zonesAbbreviated(text)];
  return alike.slice(0, MAX_SUGGESTIONS);
}

/** As the rules spell it. They have a few abbreviations, but EST, say, has no summer time and is not New York's clock. */
export function validZone(code: string, given: string): string {
  const text = given.trim();
  const [zone, own] = [findZone(text), directoryZone(code)];
  const isAbbreviation = /^[A-Z]{1,2}[SDEM]T$/i.test(text);
  if (zone && !(isAbbreviation && own && !keepSameTime(zone, own))) return zone;
  const suggestions = own ? [own] : zonesLike(text);
  const fault = isAbbreviation
    ? `${text} is an abbreviation, which does not say when the clocks change at ${code}.`
    : "This is not an IANA time zone.";
  const message = `${fault} Use a name such as ${suggestions.join(" or ") || "Asia/Shanghai"}.`;
  throw new Refusal("invalid_input", message, [{ field: "timeZone", message, suggestions }]);
}

export interface PeriodZone {
  readonly name: string;
  readonly offsets: readonly ZoneOffset[];
}

/** Over the years of all that a period's pages show: its dates, its history and its deadlines. */
export function zonesOfPeriod(period: Period, airports: readonly Airport[]): PeriodZone[] {
  const moments = [period.firstDate, period.lastDate, period.createdAt, Date.now()];
  const years = moments.map((moment) => new Date(moment).getUTCFullYear());
  const [fromUtcMs, toUtcMs] = [Date.UTC(Math.min(...years) - 1, 0), Date.UTC(Math.max(...years) + 2, 0)];
  const names = new Set(airports.flatMap((airport) => zoneOf(airport) ?? []));
  return [...names].map((name) => ({ name, offsets: zoneOffsets(name, fromUtcMs, toUtcMs) }));
}
