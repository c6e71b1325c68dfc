import { dayNumber, isoDate, MINUTES_PER_DAY } from "#libs/domain/index.ts";
import { quote, refuse, warningIn, type FileIssue, type ReadOptions } from "../input/issues.ts";
import {
  clockInHeading,
  clockInTitle,
  statedInHeading,
  unreadZone,
  ZONE_NAME,
  zoneIn,
  zoneInTitle,
} from "../table/clock-names.ts";
import { airportClocks, clocksNamed, type Clock, type KnownZones } from "../zones/clock.ts";
import { findZone, zoneClock } from "../zones/rules.ts";
import type { WeatherTable } from "./table.ts";

type ClockAt = (airport: string) => Clock | undefined;

/** A clock that stays on its winter time. */
function standardTime(clock: Clock): Clock {
  const byYear = new Map<string, number>();
  return (utcMinutes) => {
    const year = isoDate(Math.floor(utcMinutes / MINUTES_PER_DAY)).slice(0, 4);
    const offset =
      byYear.get(year) ??
      Math.min(...["01", "07"].map((month) => clock(dayNumber(`${year}-${month}-01`) * MINUTES_PER_DAY)));
    byYear.set(year, offset);
    return offset;
  };
}

/** A zone or an offset that the file states, in its time's heading or above its header. */
function statedClock(table: WeatherTable): Clock | undefined {
  const { utcOffsetMinutes, title } = table;
  if (utcOffsetMinutes !== undefined) return () => utcOffsetMinutes;
  const heading = table.headingOf("time") ?? "";
  const inTitle = /\b(?:time ?zone|times)\b.{0,50}/i.exec(title)?.[0] ?? "";
  for (const text of clockInHeading(heading) === "utc" ? [heading] : [heading, inTitle]) {
    const zone = ZONE_NAME.exec(text)?.[0];
    if (zone) {
      if (findZone(zone)) return zoneClock(zone);
      refuse(table.placeOf(table.headerLine), `The file's time zone, ${quote(zone)}, is not known.`);
    }
    const offset = statedInHeading(text);
    if (typeof offset === "number") return () => offset;
  }
  return /time ?zone\W{1,12}(UTC|GMT)\b/i.test(title) ? () => 0 : undefined;
}

/** The clock of each airport's times that carry no offset; undefined where nothing says. */
export async function weatherClocks(
  table: WeatherTable,
  airports: readonly string[],
  options: ReadOptions,
  zones: KnownZones | undefined,
  issues: FileIssue[],
): Promise<ClockAt | undefined> {
  const place = table.placeOf(table.headerLine, "time");
  const stated = statedClock(table);
  if (stated) {
    if (options.clock) issues.push(warningIn(place, "The file states its own clock, so the clock option is not used."));
    return () => stated;
  }
  const heading = table.headingOf("time");
  const inHeading = /(\b|_)LST\b/i.test(heading ?? "")
    ? "standard"
    : (clockInHeading(heading) ?? clockInHeading(table.headingOf("date")));
  const ofFile = inHeading ?? clockInTitle(table.title) ?? table.source?.clock;
  const name = ofFile === "standard" && options.clock === "local" ? ofFile : (options.clock ?? ofFile);
  const zone = name ? undefined : (zoneIn(heading) ?? zoneInTitle(table.title));
  if (zone) refuse(place, unreadZone(zone), "clock");
  if (name !== "standard") return name && clocksNamed(name, airports, { zones });
  if (!inHeading)
    issues.push(warningIn(place, "Times are read as local standard time, with no summer time, as NOAA gives them."));
  const clocks = new Map(
    [...(await airportClocks(airports, zones))].map(([airport, clock]) => [airport, standardTime(clock)]),
  );
  return (airport) => clocks.get(airport);
}
