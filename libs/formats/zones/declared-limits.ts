// From a declaration as it is stated to the rows that a solve reads.
import {
  addDays,
  bandLengthMinutes,
  dayNumber,
  MINUTES_PER_DAY,
  STEP_MINUTES,
  type CapacityRow,
  type CapacityRows,
  type DateRange,
  type DeclaredBand,
  type DeclaredCapacity,
  type DeclaredLimit,
  type DeclaredQuota,
  type DeclaredWindows,
  type QuotaRow,
  type SeriesDates,
} from "#libs/domain/index.ts";
import { atTimeOfDay, divideSeries, withDates } from "../series.ts";
import { momentsOf, unknownZone, type Clock } from "./clock.ts";
import { onPeriodClock } from "./local-limits.ts";

export interface ClockedPeriod extends DateRange {
  readonly utcOffsetMinutes: number;
}

/** Whole fortnights, so that a fortnightly row keeps its weeks. */
const MARGIN_DAYS = 14;

/**
 * The period's first and last hours may lie on a local date outside it, or in the night before it.
 * A limit that runs to an end of the period holds in those hours too.
 */
function pastTheEnds<T extends SeriesDates>(row: T, period: DateRange): T {
  if (row.firstDate === row.lastDate && period.firstDate !== period.lastDate) return row;
  return {
    ...row,
    firstDate: addDays(row.firstDate, row.firstDate <= period.firstDate ? -MARGIN_DAYS : 0),
    lastDate: addDays(row.lastDate, row.lastDate >= period.lastDate ? MARGIN_DAYS : 0),
  };
}

/** When a clock first reaches a time, which it may skip or repeat. */
function firstMoment(clock: Clock, localMinutes: number): number {
  const moments = momentsOf(clock, localMinutes);
  return moments.length > 0 ? Math.min(...moments) : firstMoment(clock, localMinutes + STEP_MINUTES);
}

/** Minutes on the period's clock, from the midnight of each of the dates. They may lie on the day before or after. */
interface Span {
  readonly dates: SeriesDates;
  readonly start: number;
  readonly end: number;
}

/** What lies inside the period of each of a band's days. It is shorter or longer on the night of a clock change. */
function spansOf(band: DeclaredBand, clock: Clock, period: ClockedPeriod): Span[] {
  const opening = dayNumber(period.firstDate) * MINUTES_PER_DAY;
  const closing = (dayNumber(period.lastDate) + 1) * MINUTES_PER_DAY;
  // A season ends hours before the clocks change, and that must not set its last night apart.
  const clockInside: Clock = (utcMinutes) => clock(Math.min(utcMinutes, closing - period.utcOffsetMinutes - 1));
  const endsOn = (day: number): number[] => {
    const midnight = day * MINUTES_PER_DAY;
    const [start, end] = [0, bandLengthMinutes(band)].map(
      (minutes) => firstMoment(clockInside, midnight + band.fromMinutes + minutes) + period.utcOffsetMinutes,
    );
    const inside = Math.max(start, opening);
    return inside < end && inside < closing ? [inside - midnight, end - midnight] : [];
  };
  return divideSeries(band, endsOn, String).flatMap(({ dates, value: [start, end] }) =>
    start === undefined ? [] : { dates, start, end },
  );
}

/** The part of a series that starts inside the period. The rest lies at most a day after it. */
function startingAt(
  { dates }: Span,
  minutes: number,
  period: DateRange,
): { dates: SeriesDates; timeMinutes: number; dayOffset: number }[] {
  const moved = atTimeOfDay(dates, minutes);
  if (moved.dates.firstDate > period.lastDate) return [];
  const lastDate = moved.dates.lastDate < period.lastDate ? moved.dates.lastDate : period.lastDate;
  return [{ ...moved, dates: { ...moved.dates, lastDate } }];
}

function rowsOfWindows(declared: DeclaredWindows, clock: Clock, period: ClockedPeriod): CapacityRow[] {
  const { localTime, ...row } = declared;
  return localTime ? onPeriodClock(pastTheEnds(row, period), clock, period, period.utcOffsetMinutes) : [row];
}

/** A curfew is a closed window at each of its steps. A cap is one window as long as its band, or two where that is over a day. */
function rowsOfBand(declared: DeclaredBand, clock: Clock, period: ClockedPeriod): CapacityRow[] {
  const { localTime: _localTime, untilMinutes: _untilMinutes, ...row } = declared;
  return spansOf(pastTheEnds(declared, period), clock, period).flatMap((span) => {
    const { start, end } = span;
    const windowMinutes = row.limit === 0 ? STEP_MINUTES : Math.min(end - start, MINUTES_PER_DAY);
    const rowsFrom = (first: number, last: number): CapacityRow[] =>
      startingAt(span, first, period).map(({ dates, timeMinutes }) => ({
        ...withDates(row, dates),
        windowMinutes,
        stepMinutes: STEP_MINUTES,
        fromMinutes: timeMinutes,
        toMinutes: timeMinutes + last - first,
      }));
    if (row.limit > 0) return [...new Set([start, end - windowMinutes])].flatMap((first) => rowsFrom(first, first));
    const rows: CapacityRow[] = [];
    for (let first = start; first < end;) {
      const midnight = (Math.floor(first / MINUTES_PER_DAY) + 1) * MINUTES_PER_DAY;
      rows.push(...rowsFrom(first, Math.min(midnight, end) - STEP_MINUTES));
      first = midnight;
    }
    return rows;
  });
}

function rowsOfQuota(declared: DeclaredQuota, clock: Clock, period: ClockedPeriod): QuotaRow[] {
  const { localTime, untilMinutes: _untilMinutes, ...row } = declared;
  const lastStep = (from: number, minutes: number): number => (from + minutes - STEP_MINUTES) % MINUTES_PER_DAY;
  if (!localTime) return [{ ...row, toMinutes: lastStep(row.fromMinutes, bandLengthMinutes(declared)) }];
  return spansOf(declared, clock, period).flatMap((span) =>
    [span.start, span.start + MINUTES_PER_DAY]
      .filter((start) => start < span.end)
      .flatMap((start) =>
        startingAt(span, start, period).map(({ dates, timeMinutes, dayOffset }) => ({
          ...withDates(row, dates),
          fromMinutes: timeMinutes,
          toMinutes: lastStep(timeMinutes, Math.min(span.end - start, MINUTES_PER_DAY)),
          countedFrom: addDays(row.countedFrom ?? row.firstDate, dayOffset),
        })),
      ),
  );
}

/** `countedFrom` stays only in quotas whose rows could not do without it. */
function plainWherePossible(rows: readonly QuotaRow[]): QuotaRow[] {
  const firstDates = new Map(rows.map(({ name, firstDate }) => [name, firstDate]));
  const isPlain = ({ name, per, firstDate, countedFrom = firstDate }: QuotaRow): boolean =>
    firstDate === firstDates.get(name) && (per === "period" || countedFrom === firstDate);
  const others = new Set(rows.filter((row) => !isPlain(row)).map(({ name }) => name));
  return rows.map(({ countedFrom, ...row }) => (others.has(row.name) && countedFrom ? { ...row, countedFrom } : row));
}

/** For a declaration that has been checked. `localClocks` has each airport with a limit in local time. */
export function layOutCapacity(
  { windows, bands, quotas }: DeclaredCapacity,
  period: ClockedPeriod,
  localClocks: ReadonlyMap<string, Clock>,
): Required<CapacityRows> {
  const clockOf = ({ airport, localTime }: DeclaredLimit): Clock => {
    const clock = localTime ? localClocks.get(airport) : () => period.utcOffsetMinutes;
    if (!clock) throw new Error(unknownZone(airport));
    return clock;
  };
  return {
    capacities: [
      ...windows.flatMap((entry) => rowsOfWindows(entry, clockOf(entry), period)),
      ...bands.flatMap((entry) => rowsOfBand(entry, clockOf(entry), period)),
    ],
    quotas: plainWherePossible(quotas.flatMap((entry) => rowsOfQuota(entry, clockOf(entry), period))),
  };
}
