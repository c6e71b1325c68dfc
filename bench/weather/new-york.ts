import { gunzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import {
  addDays,
  dayNumber,
  EVERY_DAY,
  MINUTES_PER_DAY,
  modulo,
  parseTime,
  STEP_MINUTES,
  type CapacityRow,
  type Link,
  type Problem,
  type SlotRequest,
} from "#libs/domain/index.ts";
import { percentile } from "../support.ts";

export const AIRPORTS = ["EWR", "JFK", "LGA"];
export const UTC_OFFSET_MINUTES = -300;

/** The busiest day of the timetable. The period has a second, empty one, so that late queues are counted in full. */
const DATE = "2015-01-02";
const PERIOD = { firstDate: DATE, lastDate: addDays(DATE, 1) };
const GROUND_MINUTES = { least: 30, longestLinked: 240 };
const LIMIT_PERCENTILE = 0.9;

type Flight = Record<
  "airline" | "flight" | "origin" | "destination" | "departure" | "arrival" | "first_date" | "tail",
  string
>;
type Movement = SlotRequest & { readonly tail: string };

function movementsOf(row: Flight, index: number): Movement[] {
  const [leaves, lands] = [parseTime(row.departure) ?? NaN, parseTime(row.arrival) ?? NaN];
  const departs = (dayNumber(row.first_date) - dayNumber(DATE)) * MINUTES_PER_DAY + leaves + UTC_OFFSET_MINUTES;
  const ends = [
    { kind: "departure", airport: row.origin, minutes: departs },
    { kind: "arrival", airport: row.destination, minutes: departs + modulo(lands - leaves, MINUTES_PER_DAY) },
  ] as const;
  return ends.flatMap(({ kind, airport, minutes }) => {
    const timeMinutes = Math.round(minutes / STEP_MINUTES) * STEP_MINUTES;
    if (!AIRPORTS.includes(airport) || !(timeMinutes >= 0 && timeMinutes < MINUTES_PER_DAY)) return [];
    const { airline, flight, tail } = row;
    return {
      id: `${kind} ${index}`,
      airline,
      flight,
      tail,
      airport,
      kind,
      timeMinutes,
      firstDate: DATE,
      lastDate: DATE,
      days: EVERY_DAY,
    };
  });
}

/** An arrival is tied to the next departure of its aircraft. The movements are in order of time. */
function turnarounds(movements: readonly Movement[]): Link[] {
  return movements.flatMap((from, index) => {
    const to = movements.slice(index + 1).find(({ tail }) => tail === from.tail);
    if (!from.tail || from.kind !== "arrival" || to?.kind !== "departure" || to.airport !== from.airport) return [];
    const minutes = to.timeMinutes - from.timeMinutes;
    if (minutes > GROUND_MINUTES.longestLinked) return [];
    return { fromId: from.id, toId: to.id, dayOffset: 0, minMinutes: Math.min(minutes, GROUND_MINUTES.least) };
  });
}

/** The timetable has only the large carriers' domestic flights, which the airports' real limits would never bind. */
function simulatedLimit(movements: readonly Movement[], airport: string, windowMinutes: number): CapacityRow {
  const times = movements.filter((movement) => movement.airport === airport).map(({ timeMinutes }) => timeMinutes);
  const loads = [];
  for (let start = 6 * 60; start < 22 * 60; start += STEP_MINUTES) {
    loads.push(times.filter((minutes) => minutes >= start && minutes < start + windowMinutes).length);
  }
  const allDay = { ...PERIOD, days: EVERY_DAY, fromMinutes: 0, toMinutes: MINUTES_PER_DAY - STEP_MINUTES };
  return {
    airport,
    kind: "total",
    windowMinutes,
    stepMinutes: STEP_MINUTES,
    ...allDay,
    limit: percentile(loads, LIMIT_PERCENTILE),
  };
}

/** One day at New York's three airports, from a gzipped table of flights in UTC. It has no scenarios yet. */
export function newYorkCase(timetable: Uint8Array): Problem {
  const flights = parse<Flight>(gunzipSync(timetable), { columns: true });
  const requests = flights.flatMap(movementsOf).sort((a, b) => a.timeMinutes - b.timeMinutes);
  const capacities = AIRPORTS.flatMap((airport) =>
    [15, 60].map((minutes) => simulatedLimit(requests, airport, minutes)),
  );
  return { ...PERIOD, requests, links: turnarounds(requests), capacities, scenarios: [] };
}
