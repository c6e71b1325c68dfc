// From what was held, and when, to the series that the usage test is applied to.
import { addToGroup, groupBy } from "../groups.ts";
import type { Link, ShiftedRequest } from "../schedule/request.ts";
import { operatingDays } from "../season/series.ts";
import { MINUTES_PER_DAY, MS_PER_MINUTE, weekdayOf } from "../season/time.ts";
import type { UsageRules } from "./rules.ts";

/** A request's slot, for as long as it was in force unchanged. */
export interface SlotHolding extends ShiftedRequest {
  readonly requestId: string;
  /** Shared by a request and all that were split from it. It outlasts a change of time, number or airline. */
  readonly originId: string;
  /** Those that start at it. */
  readonly links: readonly Link[];
  readonly fromMs: number;
  /** Infinity while it is in force. */
  readonly untilMs: number;
}

/** A slot on one date. */
export interface DatedSlot {
  readonly slot: SlotHolding;
  /** The day number among its request's dates. */
  readonly requestDay: number;
  /** The cleared time, in minutes since 1970 on the period's clock. */
  readonly minute: number;
}

export interface SeriesDate {
  /** A day number that stays when a slot moves across midnight. */
  readonly day: number;
  /** As it stood when the date came, so that a later change does not rewrite the past. */
  onTheDay: DatedSlot;
  latest: DatedSlot;
  /** It was handed back before it came, but after the baseline. */
  isReturned: boolean;
}

/** One flight's slots on one weekday. */
export interface HeldSeries {
  /** It names no airline, so it stays when the slots change hands. */
  readonly key: string;
  /** Held at the baseline or given since, in order. */
  readonly dates: readonly SeriesDate[];
  /** The date that stands for the series: the last on regular terms. */
  readonly regular: SeriesDate;
  /** All that its first request has held, oldest first. */
  readonly history: readonly SlotHolding[];
  /** Dates handed back between the series return and the baseline. */
  readonly lateReturns: number;
}

export interface SeasonMoments {
  readonly seriesReturnMs: number;
  readonly baselineMs: number;
  readonly utcOffsetMinutes: number;
}

interface Part {
  readonly key: string;
  readonly history: readonly SlotHolding[];
  readonly dates: Map<number, SeriesDate>;
  /** Its earliest slot that counts. */
  readonly first: SlotHolding;
  lateReturns: number;
}

/** Further than this, another time of day is on the same date and not across midnight. */
const MIDNIGHT_REACH_MINUTES = 6 * 60;

const clearedMinutes = ({ request, shiftMinutes }: SlotHolding): number => request.timeMinutes + shiftMinutes;

/** The parts of one origin's slots, by weekday. */
function partsOf(history: readonly SlotHolding[], moments: SeasonMoments): Part[] {
  const { baselineMs, seriesReturnMs, utcOffsetMinutes } = moments;
  const parts = new Map<number, Part>();
  const heldLate = new Set<number>();
  for (const slot of history) {
    const counts = slot.untilMs > baselineMs;
    if (!counts && slot.untilMs <= seriesReturnMs) continue;
    const movedMinutes = slot.request.timeMinutes - history[0].request.timeMinutes;
    const midnights = Math.abs(movedMinutes) >= MINUTES_PER_DAY - MIDNIGHT_REACH_MINUTES ? Math.sign(movedMinutes) : 0;
    for (const requestDay of operatingDays(slot.request)) {
      const day = requestDay + midnights;
      if (!counts) {
        heldLate.add(day);
        continue;
      }
      const weekday = weekdayOf(day);
      const part =
        parts.get(weekday) ??
        ({ key: `${slot.originId}/${weekday}`, history, dates: new Map(), first: slot, lateReturns: 0 } satisfies Part);
      parts.set(weekday, part);
      const latest = { slot, requestDay, minute: requestDay * MINUTES_PER_DAY + clearedMinutes(slot) };
      const stoodOnTheDay = ({ slot: { fromMs, untilMs }, minute }: DatedSlot): boolean => {
        const atMs = (minute - utcOffsetMinutes) * MS_PER_MINUTE;
        return fromMs <= atMs && atMs < untilMs;
      };
      const before = part.dates.get(day)?.onTheDay;
      const onTheDay = before && stoodOnTheDay(before) ? before : latest;
      part.dates.set(day, { day, onTheDay, latest, isReturned: slot.untilMs < Infinity && !stoodOnTheDay(onTheDay) });
    }
  }
  for (const day of heldLate) {
    const part = parts.get(weekdayOf(day));
    if (part && !part.dates.has(day)) part.lateReturns++;
  }
  return [...parts.values()];
}

/** The dates that share the last value to hold on a series' worth of them, or else the commonest value. */
function regularAmong(dates: SeriesDate[], minDates: number, keyOf: (slot: SlotHolding) => string): SeriesDate[] {
  if (dates.every(({ latest }) => latest.slot === dates[0].latest.slot)) return dates;
  const groups = [...groupBy(dates.toReversed(), ({ latest }) => keyOf(latest.slot)).values()];
  const regular = groups.find(({ length }) => length >= minDates) ?? groups.sort((a, b) => b.length - a.length)[0];
  return regular.reverse();
}

function seriesOf({ key, history, lateReturns, ...part }: Part, { minSeriesDates }: UsageRules): HeldSeries {
  const dates = [...part.dates.values()].sort((a, b) => a.day - b.day);
  const terms: ((slot: SlotHolding) => string)[] = [
    (slot) => `${slot.request.airline} ${clearedMinutes(slot)}`,
    ({ request }) => `${request.flight} ${request.otherAirport} ${request.serviceType}`,
    ({ request }) => `${request.aircraftType} ${request.seats}`,
  ];
  const regular = terms.reduce((among, keyOf) => regularAmong(among, minSeriesDates, keyOf), dates).at(-1);
  return { key, dates, regular: regular as SeriesDate, history, lateReturns };
}

/** Joins the parts of one flight on one weekday. Those that overlap stay apart, and so do dates given ad hoc. */
function joined(parts: readonly Part[], { baselineMs }: SeasonMoments, rules: UsageRules): Part[] {
  const wholes: Part[] = [];
  for (const part of parts) {
    // A date that was handed back and then asked for again is held after all.
    for (const date of [...part.dates.values()].filter(({ isReturned }) => !isReturned)) {
      const whole = wholes.find(({ dates }) => dates.get(date.day)?.isReturned);
      whole?.dates.set(date.day, date);
      if (whole) part.dates.delete(date.day);
    }
    if (part.dates.size === 0) continue;
    const isAdHoc = ({ first, dates }: Part): boolean => first.fromMs > baselineMs && dates.size < rules.minSeriesDates;
    const whole = wholes.find(
      (other) =>
        !isAdHoc(part) &&
        !isAdHoc(other) &&
        Math.abs(clearedMinutes(other.first) - clearedMinutes(part.first)) <= rules.sameSeriesMinutes &&
        [...part.dates.keys()].every((day) => !other.dates.has(day)),
    );
    if (!whole) wholes.push(part);
    else {
      for (const [day, date] of part.dates) whole.dates.set(day, date);
      whole.lateReturns += part.lateReturns;
    }
  }
  return wholes;
}

/** `slots` are in the order in which they came into force. */
export function heldSeries(slots: readonly SlotHolding[], given: SeasonMoments, rules: UsageRules): HeldSeries[] {
  // A season that is first allocated after its baseline is measured from that allocation.
  const moments = { ...given, baselineMs: Math.max(given.baselineMs, slots[0]?.fromMs ?? 0) };
  const byFlight = new Map<string, Part[]>();
  for (const history of groupBy(slots, ({ originId }) => originId).values()) {
    for (const part of partsOf(history, moments)) {
      const { airline, flight, airport, kind } = part.first.request;
      const holder = seriesOf(part, rules).regular.latest.slot.request.airline;
      addToGroup(byFlight, [airline, flight, airport, kind, holder, part.key.at(-1)].join(), part);
    }
  }
  // What was given after the baseline and handed back whole, as a declined offer is, never became a series.
  const wasKept = ({ first, dates }: Part): boolean =>
    first.fromMs <= moments.baselineMs || [...dates.values()].some(({ isReturned }) => !isReturned);
  return [...byFlight.values()]
    .flatMap((parts) => joined(parts.filter(wasKept), moments, rules))
    .map((part) => seriesOf(part, rules));
}
