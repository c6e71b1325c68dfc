import { Temporal } from "temporal-polyfill";
import { MINUTES_PER_DAY, MS_PER_MINUTE } from "#libs/domain/index.ts";
import type { ClockName } from "../input/issues.ts";
import { airportTimeZone } from "./airports.ts";

/** The minutes by which a clock is ahead of UTC, at a moment given in minutes since 1970. */
export type Clock = (utcMinutes: number) => number;

/** Zones by airport, for those that a coordinator has set. They come before the directory's. */
export type KnownZones = ReadonlyMap<string, string>;

const MINUTES_PER_WEEK = 7 * MINUTES_PER_DAY;

interface Week {
  readonly before: number;
  readonly after: number;
  readonly changeMinutes: number;
}

function weekOf(zone: string, week: number): Week {
  const [start, end] = [week, week + 1].map((each) =>
    Temporal.Instant.fromEpochMilliseconds(each * MINUTES_PER_WEEK * MS_PER_MINUTE).toZonedDateTimeISO(zone),
  );
  const [before, after] = [start, end].map((moment) => Math.round(moment.offsetNanoseconds / 6e10));
  const change = before === after ? null : start.getTimeZoneTransition("next");
  return { before, after, changeMinutes: (change ?? end).epochMilliseconds / MS_PER_MINUTE };
}

/** Asking the zone rules is slow, and no zone changes twice in a week, so each week is looked up once. */
function zoneClock(zone: string): Clock {
  const weeks = new Map<number, Week>();
  return (utcMinutes) => {
    const index = Math.floor(utcMinutes / MINUTES_PER_WEEK);
    let week = weeks.get(index);
    if (!week) weeks.set(index, (week = weekOf(zone, index)));
    return utcMinutes < week.changeMinutes ? week.before : week.after;
  };
}

/** The clocks of those airports whose zone is known. */
export async function airportClocks(airports: Iterable<string>, known?: KnownZones): Promise<Map<string, Clock>> {
  const byZone = new Map<string, Clock>();
  const clocks = new Map<string, Clock>();
  for (const airport of new Set(airports)) {
    const zone = known?.get(airport) ?? (await airportTimeZone(airport));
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
