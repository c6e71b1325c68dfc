import { MINUTES_PER_DAY } from "#libs/domain/index.ts";
import type { ClockName } from "../input/issues.ts";
import { codesOfAirport, directoryZone } from "./airports.ts";
import { type Clock, findZone, zoneClock } from "./rules.ts";

export type { Clock };

/** Zones by airport, for those that a coordinator has set. They come before the directory's. */
export type KnownZones = ReadonlyMap<string, string>;

/** The zone in force at an airport. One that was set, but that the rules do not have, gives way to the directory's. */
export function zoneInForce(airport: string, setZone: string | null | undefined): string | null {
  return (setZone && findZone(setZone)) || directoryZone(airport);
}

/** The clocks of those airports whose zone is known. */
export async function airportClocks(airports: Iterable<string>, known?: KnownZones): Promise<Map<string, Clock>> {
  const byZone = new Map<string, Clock>();
  const clocks = new Map<string, Clock>();
  for (const airport of new Set(airports)) {
    const setZone = [airport, ...codesOfAirport(airport)].map((code) => known?.get(code)).find(Boolean);
    const zone = zoneInForce(airport, setZone);
    if (!zone) continue;
    const clock = byZone.get(zone) ?? zoneClock(zone);
    byZone.set(zone, clock);
    clocks.set(airport, clock);
  }
  return clocks;
}

/** What a clock's name means at each of these airports; undefined for the local clock of one whose zone is not known. */
export async function clocksNamed(
  name: ClockName,
  airports: Iterable<string>,
  { utcOffsetMinutes = 0, zones }: { readonly utcOffsetMinutes?: number; readonly zones?: KnownZones },
): Promise<(airport: string) => Clock | undefined> {
  if (name !== "local") return () => () => (name === "utc" ? 0 : utcOffsetMinutes);
  const clocks = await airportClocks(airports, zones);
  return (airport) => clocks.get(airport);
}

export function unknownZone(airport: string): string {
  return `The time zone of ${airport} is not known. Give its times in UTC.`;
}

/** The moments at which a clock shows a time: none where it skips that time, and two where it repeats it. */
export function momentsOf(clock: Clock, localMinutes: number): number[] {
  const [before, after] = [clock(localMinutes - MINUTES_PER_DAY), clock(localMinutes + MINUTES_PER_DAY)];
  if (before === after) return [localMinutes - before];
  return [before, after]
    .filter((offset) => clock(localMinutes - offset) === offset)
    .map((offset) => localMinutes - offset);
}
