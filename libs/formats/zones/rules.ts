// The one source of time zone rules. Those in Node and in browsers stay as they were when each was built.
import { createRequire } from "node:module";
import type Moment from "moment-timezone";
import { MS_PER_MINUTE } from "#libs/domain/index.ts";

/** The minutes by which a clock is ahead of UTC, at a moment given in minutes since 1970. */
export type Clock = (utcMinutes: number) => number;

/** A zone's offset, from a moment until the next in its list. */
export interface ZoneOffset {
  readonly fromUtcMs: number;
  readonly offsetMinutes: number;
}

let loaded: { tz: typeof Moment.tz; names: Map<string, string> } | undefined;

/** Only those who ask pay for loading them. */
function rules(): NonNullable<typeof loaded> {
  if (loaded) return loaded;
  const { tz }: typeof Moment = createRequire(import.meta.url)("moment-timezone");
  return (loaded = { tz, names: new Map(tz.names().map((name) => [name.toLowerCase(), name])) });
}

/** The release of the IANA time zone database, such as `2026f`. */
export function zoneRulesVersion(): string {
  return rules().tz.dataVersion;
}

/** The zones to choose from: those that a country uses, without their older names. */
export function zoneNames(): string[] {
  const { tz } = rules();
  return [...new Set([...tz.countries().flatMap((country) => tz.zonesForCountry(country)), "UTC"])].sort();
}

/** A zone's name as the rules spell it, or null if they have no such zone. */
export function findZone(name: string): string | null {
  return rules().names.get(name.trim().toLowerCase()) ?? null;
}

function zoneNamed(name: string): Moment.MomentZone {
  const zone = rules().tz.zone(findZone(name) ?? "");
  if (!zone) throw new RangeError(`${name} is not a time zone.`);
  return zone;
}

export function zoneClock(name: string): Clock {
  const zone = zoneNamed(name);
  // The package counts minutes behind UTC. Taking them from 0 avoids a negative zero.
  return (utcMinutes) => 0 - Math.round(zone.utcOffset(utcMinutes * MS_PER_MINUTE));
}

/** The offset at `fromUtcMs`, and each change of it up to `toUtcMs`. */
export function zoneOffsets(name: string, fromUtcMs: number, toUtcMs: number): ZoneOffset[] {
  const clock = zoneClock(name);
  return [fromUtcMs, ...zoneNamed(name).untils.filter((until) => until > fromUtcMs && until <= toUtcMs)]
    .map((moment) => ({ fromUtcMs: moment, offsetMinutes: clock(moment / MS_PER_MINUTE) }))
    .filter(({ offsetMinutes }, index, all) => offsetMinutes !== all[index - 1]?.offsetMinutes);
}

/** Fixed, so that a comparison does not depend on the day on which it is made. */
const COMPARED_YEARS = [Date.UTC(2026, 0), Date.UTC(2036, 0)] as const;

/** Whether two zones differ only in name, or only in the past. */
export function keepSameTime(a: string, b: string): boolean {
  const [first, second] = [a, b].map((name) => JSON.stringify(zoneOffsets(name, ...COMPARED_YEARS)));
  return first === second;
}

/** The zones whose clocks go by an abbreviation such as BST. */
export function zonesAbbreviated(abbreviation: string): string[] {
  return zoneNames().filter((name) => {
    const zone = zoneNamed(name);
    const offsets = zoneOffsets(name, ...COMPARED_YEARS);
    return offsets.some(({ fromUtcMs }) => zone.abbr(fromUtcMs) === abbreviation.toUpperCase());
  });
}
