import { dayNumber, isError, MINUTES_PER_DAY, shiftSeries, type SeriesDates } from "#libs/domain/index.ts";
import type { ClockName, ReadOptions } from "../input/issues.ts";
import { divideSeries, nextOccurrence } from "../series.ts";
import { statedInTitle, unreadZone, zoneIn, zoneInTitle } from "../table/clock-names.ts";
import { unknownZone, type Clock } from "../zones/clock.ts";
import { toUtc, type UtcPart } from "../zones/local-series.ts";
import type { Assignment } from "./assign.ts";
import { DATE_FIELDS, TIME_FIELDS, type SheetField, type SheetValues } from "./columns.ts";
import type { Flight } from "./flights.ts";
import type { Report } from "./report.ts";

export const ENDS = [
  { field: "departureMinutes", station: "origin", offset: "departureDayOffset" },
  { field: "arrivalMinutes", station: "destination", offset: "arrivalDayOffset" },
] as const;
export type End = (typeof ENDS)[number];

/** A number is a fixed offset from UTC, in minutes. */
type SheetClock = ClockName | number;

/** A zone that the headings of the times name, or a zone or an offset from a column that is not read. */
function zoneInColumns(assignment: Assignment): string | undefined {
  const { headings, positions, contents } = assignment;
  const isZone = (text: string): boolean =>
    zoneIn(text) === text || /^((UTC|GMT) ?[+-][\d:]+|[+-](?!00:?30)[01]\d:?[03]0)$/.test(text);
  const mayBeAirports = (position: number): boolean =>
    !/zone|tz|time|clock/i.test(headings[position]) && contents.isFullOf(position, (text) => /^[A-Z]+$/.test(text));
  const column = assignment
    .unexplained()
    .find((position) => contents.isFullOf(position, isZone) && !mayBeAirports(position));
  const headed = TIME_FIELDS.map((field) => zoneIn(headings[positions.get(field) ?? -1])).find(Boolean);
  return headed ?? (column === undefined ? undefined : contents.textsAt(column)[0]);
}

/** Puts the times of a sheet's flights in UTC. */
export class SheetTimes {
  /** The local clocks, by airport. */
  clocks: ReadonlyMap<string, Clock> = new Map();
  private readonly sheetClocks: Record<End["field"], SheetClock | undefined>;
  /** The clock of the dates and weekdays, where that is known apart from the times'. */
  private readonly dateClock?: SheetClock;
  private readonly hasTwoClocks: boolean;
  /** With one, no clock is assumed. */
  private readonly namedZone?: string;
  /** False where the days between the ends are counted on another clock than the times. */
  private readonly readsDayOffsets: boolean;

  constructor(
    assignment: Assignment,
    title: string,
    options: ReadOptions,
    private readonly report: Report,
    private readonly periodOffsetMinutes = 0,
  ) {
    const clockOf = (field: SheetField): SheetClock | undefined => assignment.headingOf(field)?.clock;
    const [departure, arrival] = ENDS.map(({ field }) => clockOf(field) ?? clockOf("timeMinutes"));
    const headed = [...DATE_FIELDS, "days" as const].map(clockOf).find(Boolean);
    const fallback = options.clock ?? departure ?? arrival ?? statedInTitle(title) ?? headed;
    this.sheetClocks = { departureMinutes: departure ?? fallback, arrivalMinutes: arrival ?? fallback };
    this.namedZone = zoneInColumns(assignment) ?? zoneInTitle(title);
    this.hasTwoClocks = assignment.hasTwoClocks;
    this.dateClock = headed ?? (this.hasTwoClocks ? options.clock : undefined);
    const offsetClock = clockOf("arrivalDayOffset") ?? this.dateClock;
    this.readsDayOffsets = offsetClock ? offsetClock === this.sheetClocks.arrivalMinutes : !this.hasTwoClocks;
  }

  needsZone(values: SheetValues, end: End): boolean {
    return this.hasTwoClocks || this.dateClock === "local" || this.clockName(values, end) === "local";
  }

  /** `stations` are the origin and the destination. */
  inUtc(flight: Flight, dates: SeriesDates, ends: readonly End[], stations: Record<End["station"], string>): UtcPart[] {
    const { values } = flight;
    const times = ends.map((end) => {
      const name = this.clockName(values, end);
      const dayOffset = this.dayOffset(values, end);
      if (Math.abs(dayOffset ?? 0) > 9)
        this.report.fail(flight, end.offset, "An arrival is at most 9 days from its departure.");
      if (!name) {
        if (this.namedZone) this.report.fail(flight, end.field, unreadZone(this.namedZone), "clock");
        const message = `The sheet names no clock, so its times are read ${this.periodOffsetMinutes ? "on the period's" : "as UTC"}. If they are local, set the clock to local.`;
        this.report.warnOnce(flight, end.field, message, "clock");
      }
      const airport = stations[end.station];
      const minutes = (values[end.field]?.minutes ?? 0) + (dayOffset ?? 0) * MINUTES_PER_DAY;
      return {
        airport,
        clock: this.clock(flight, name, end, airport),
        minutes,
        isNextOccurrence: dayOffset === undefined,
      };
    });
    const isFixed = ends.every((end) => this.clockName(values, end) !== "local");
    return this.onClockOfTimes(flight, dates, ends[0], times[0]).flatMap((series) => {
      if (isFixed) {
        const utcMinutes = times.map(({ minutes, clock }) => minutes - clock(0));
        if (times[1]?.isNextOccurrence) utcMinutes[1] = nextOccurrence(utcMinutes[1], utcMinutes[0]);
        return [{ dates: series, utcMinutes }];
      }
      const { parts, issues } = toUtc(series, times);
      for (const { index, ...issue } of issues)
        this.report.issues.push({ ...this.report.placeOf(flight, ends[index].field), ...issue });
      return issues.some(isError) ? [] : parts;
    });
  }

  /** The clock that a cell, its row, its heading, the option or the title names, in that order. */
  private clockName(values: SheetValues, { field }: End): SheetClock | undefined {
    return values[field]?.clock ?? values.clock ?? this.sheetClocks[field];
  }

  private clock(flight: Flight, name: SheetClock | undefined, end: End, airport: string): Clock {
    if (name === "local")
      return this.clocks.get(airport) ?? this.report.fail(flight, end.station, unknownZone(airport));
    const offsetMinutes = typeof name === "number" ? name : name === "utc" ? 0 : this.periodOffsetMinutes;
    return () => offsetMinutes;
  }

  private dayOffset(values: SheetValues, { field, offset }: End): number | undefined {
    const { departureMinutes: departure, arrivalMinutes: arrival } = values;
    const stated = values[field]?.dayOffset ?? (this.readsDayOffsets ? values[offset] : undefined);
    if (field === "departureMinutes" || !departure) return stated;
    const arrives = arrival?.date ?? (this.readsDayOffsets ? values.arrivalDate : undefined);
    const leaves = departure.date ?? values.date;
    return arrives && leaves ? dayNumber(arrives) - dayNumber(leaves) : stated;
  }

  /** A local date beside a time in UTC is a day out wherever midnight lies between the two clocks. */
  private onClockOfTimes(
    flight: Flight,
    dates: SeriesDates,
    end: End,
    time: { airport: string; clock: Clock; minutes: number },
  ): SeriesDates[] {
    const name = this.dateClock ?? (this.hasTwoClocks ? "local" : undefined);
    if (!name || flight.values[end.field]?.date || name === this.clockName(flight.values, end)) return [dates];
    const ask = (): never =>
      this.report.fail(
        flight,
        "firstDate",
        "The sheet has local and UTC times, whose dates can differ, and does not say which its dates are. Set the clock of the dates.",
        "clock",
      );
    if (!this.dateClock && !this.clocks.has(time.airport)) ask();
    const dateClock = this.clock(flight, name, end, time.airport);
    const minutes = time.minutes % MINUTES_PER_DAY;
    const daysAhead = (day: number): number => {
      const moment = day * MINUTES_PER_DAY + minutes;
      return Math.floor((minutes - time.clock(moment) + dateClock(moment - time.clock(moment))) / MINUTES_PER_DAY);
    };
    const shiftOn = (day: number): number => [0, -1, 1].find((shift) => daysAhead(day + shift) + shift === 0) ?? 0;
    return divideSeries(dates, shiftOn, Number).map(({ dates: part, value }) =>
      value === 0 ? part : this.dateClock ? shiftSeries(part, value) : ask(),
    );
  }
}
