// What an airport has reported as flown, and how a further report joins it.
import { groupBy } from "../groups.ts";
import type { MovementKind } from "../schedule/request.ts";
import type { DateRange } from "../season/series.ts";
import { dayNumber, MINUTES_PER_DAY } from "../season/time.ts";

/** An arrival or a departure that took place. */
export interface FlownMovement {
  readonly airline: string;
  readonly flight: string;
  readonly kind: MovementKind;
  /** At the stand, in minutes since 1970 on the period's clock. */
  readonly minute: number;
  readonly aircraftType?: string;
  readonly seats?: number;
}

/** A stretch of time in which every movement of one kind has been reported. Both ends are included. */
export interface ReportedSpan {
  readonly kind: MovementKind;
  readonly fromMinute: number;
  readonly toMinute: number;
}

/** One airport's. A slot with no flight is missed only inside a span: elsewhere nothing is known yet. */
export interface FlownReport {
  readonly movements: readonly FlownMovement[];
  readonly spans: readonly ReportedSpan[];
}

export interface MergedReport extends FlownReport {
  readonly added: number;
  readonly corrected: number;
  /** Reported earlier, inside what the new report covers, and not in it. They stay. */
  readonly unrepeated: readonly FlownMovement[];
}

/** Two reports of one flight this near in time are of one movement. */
const CORRECTION_MINUTES = 6 * 60;
/** Well under a day, so that one flight delayed past midnight does not cover a day whose report is missing. */
const NIGHT_MINUTES = 12 * 60;

export const flightOf = ({ airline, flight, kind }: Omit<FlownMovement, "minute">): string =>
  `${airline} ${flight} ${kind}`;

export function minutesOf({ firstDate, lastDate }: DateRange): Omit<ReportedSpan, "kind"> {
  return {
    fromMinute: dayNumber(firstDate) * MINUTES_PER_DAY,
    toMinute: (dayNumber(lastDate) + 1) * MINUTES_PER_DAY - 1,
  };
}

/** What movements cover, for each kind among them: the dates that are stated, or else from the first to the last. */
export function spansOf(movements: readonly FlownMovement[], stated?: DateRange): ReportedSpan[] {
  return [...groupBy(movements, ({ kind }) => kind).values()].map((own) => ({
    kind: own[0].kind,
    fromMinute: own.reduce((first, { minute }) => Math.min(first, minute), Infinity),
    toMinute: own.reduce((last, { minute }) => Math.max(last, minute), -Infinity),
    ...(stated && minutesOf(stated)),
  }));
}

/** A night between two reports, or between one and the period's start or end, is no missing report. */
function joinSpans(spans: readonly ReportedSpan[], period: DateRange): ReportedSpan[] {
  const ends = minutesOf(period);
  const joined: ReportedSpan[] = [];
  for (const span of spans.toSorted((a, b) => a.kind.localeCompare(b.kind) || a.fromMinute - b.fromMinute)) {
    const last = joined.at(-1);
    const joins = last?.kind === span.kind && span.fromMinute - last.toMinute <= NIGHT_MINUTES;
    const { fromMinute, toMinute } = joins
      ? { fromMinute: last.fromMinute, toMinute: Math.max(last.toMinute, span.toMinute) }
      : span;
    joined[joined.length - Number(joins)] = {
      kind: span.kind,
      fromMinute: fromMinute - ends.fromMinute <= NIGHT_MINUTES ? ends.fromMinute : fromMinute,
      toMinute: ends.toMinute - toMinute <= NIGHT_MINUTES ? ends.toMinute : toMinute,
    };
  }
  return joined.filter(({ fromMinute, toMinute }) => fromMinute <= toMinute);
}

export function isCovered(spans: readonly ReportedSpan[], kind: MovementKind, minute: number): boolean {
  return spans.some((span) => span.kind === kind && span.fromMinute <= minute && minute <= span.toMinute);
}

/** Pairs items one to one, the nearest in time first. Returns each left item's partner. */
export function pairNearest<A, B>(
  left: readonly A[],
  right: readonly B[],
  minuteOf: (item: A | B) => number,
  maxMinutes: number,
): Map<A, B> {
  const sorted = right.toSorted((a, b) => minuteOf(a) - minuteOf(b));
  const pairs: { a: A; b: B; apart: number }[] = [];
  let start = 0;
  for (const a of left.toSorted((one, other) => minuteOf(one) - minuteOf(other))) {
    const minute = minuteOf(a);
    while (start < sorted.length && minuteOf(sorted[start]) < minute - maxMinutes) start++;
    for (let at = start; at < sorted.length && minuteOf(sorted[at]) <= minute + maxMinutes; at++)
      pairs.push({ a, b: sorted[at], apart: Math.abs(minuteOf(sorted[at]) - minute) });
  }
  const [partners, taken] = [new Map<A, B>(), new Set<B>()];
  for (const { a, b } of pairs.sort((one, other) => one.apart - other.apart)) {
    if (partners.has(a) || taken.has(b)) continue;
    partners.set(a, b);
    taken.add(b);
  }
  return partners;
}

/** A movement that is reported again replaces its earlier report, so the same report twice changes nothing. */
export function mergeReports(stored: FlownReport, incoming: FlownReport, period: DateRange): MergedReport {
  const earlier = groupBy(stored.movements, flightOf);
  const replaced = new Set<FlownMovement>();
  let corrected = 0;
  for (const [flight, own] of groupBy(incoming.movements, flightOf)) {
    for (const [now, was] of pairNearest(own, earlier.get(flight) ?? [], ({ minute }) => minute, CORRECTION_MINUTES)) {
      replaced.add(was);
      if (now.minute !== was.minute || now.aircraftType !== was.aircraftType || now.seats !== was.seats) corrected++;
    }
  }
  const kept = stored.movements.filter((movement) => !replaced.has(movement));
  return {
    movements: [...kept, ...incoming.movements],
    unrepeated: kept.filter(({ kind, minute }) => isCovered(incoming.spans, kind, minute)),
    spans: joinSpans([...stored.spans, ...incoming.spans], period),
    added: incoming.movements.length - replaced.size,
    corrected,
  };
}

/** As if nothing had been reported for these dates. */
export function withoutDates({ movements, spans }: FlownReport, dates: DateRange): FlownReport {
  const { fromMinute, toMinute } = minutesOf(dates);
  return {
    movements: movements.filter(({ minute }) => minute < fromMinute || minute > toMinute),
    spans: spans
      .flatMap((span) => [
        { ...span, toMinute: Math.min(span.toMinute, fromMinute - 1) },
        { ...span, fromMinute: Math.max(span.fromMinute, toMinute + 1) },
      ])
      .filter((span) => span.fromMinute <= span.toMinute),
  };
}
