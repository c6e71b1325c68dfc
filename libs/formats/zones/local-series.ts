import { formatTime, isoDate, MINUTES_PER_DAY, type SeriesDates } from "#libs/domain/index.ts";
import { divideSeries } from "../series.ts";
import { momentsOf, type Clock } from "./clock.ts";

/** A time on an airport's clock, on each date of a series. */
interface LocalTime {
  readonly airport: string;
  readonly clock: Clock;
  /** From the midnight that opens the date. */
  readonly minutes: number;
  /** Set where the day is not stated: it is then the first such time after the one before it in the list. */
  readonly isNextOccurrence?: boolean;
}

interface ClockIssue {
  /** Which of the times it is about. */
  readonly index: number;
  readonly severity: "error" | "warning";
  readonly message: string;
}

export interface UtcPart {
  readonly dates: SeriesDates;
  /** Each time in UTC, from the midnight that opens the part's dates. The first may be negative. */
  readonly utcMinutes: readonly number[];
}

function clockIssue({ airport }: LocalTime, index: number, localMinutes: number, exists: boolean): ClockIssue {
  const when = `${formatTime(localMinutes)} on ${isoDate(Math.floor(localMinutes / MINUTES_PER_DAY))}`;
  return exists
    ? {
        index,
        severity: "warning",
        message: `${when} occurs twice at ${airport}, as the clocks go back. The first is taken.`,
      }
    : {
        index,
        severity: "error",
        message: `${when} does not exist at ${airport}: the clocks go forward. Give that date a time of its own.`,
      };
}

function localMinutesOn(day: number, time: LocalTime, afterUtcMinutes: number | undefined): number {
  const stated = day * MINUTES_PER_DAY + time.minutes;
  if (!time.isNextOccurrence || afterUtcMinutes === undefined) return stated;
  let local = stated - 2 * MINUTES_PER_DAY;
  const latestUtc = (): number => momentsOf(time.clock, local).at(-1) ?? local - time.clock(local - MINUTES_PER_DAY);
  while (latestUtc() <= afterUtcMinutes) local += MINUTES_PER_DAY;
  return local;
}

/** Local times as UTC. A series that crosses a clock change comes back in parts. */
export function toUtc(series: SeriesDates, times: readonly LocalTime[]): { parts: UtcPart[]; issues: ClockIssue[] } {
  const issues = new Map<string, ClockIssue>();
  const utcOn = (day: number): number[] => {
    let previous: number | undefined;
    return times.map((time, index) => {
      const local = localMinutesOn(day, time, previous);
      const moments = momentsOf(time.clock, local);
      if (moments.length !== 1) issues.set(`${index} ${local}`, clockIssue(time, index, local, moments.length > 1));
      previous = moments.find((moment) => moment > (previous ?? -Infinity)) ?? moments[0] ?? local - time.clock(local);
      return previous - day * MINUTES_PER_DAY;
    });
  };
  let last = { key: "", utcMinutes: [] as number[], untilDay: -Infinity };
  const partOn = (day: number): typeof last => {
    if (day <= last.untilDay) return last;
    const utcMinutes = utcOn(day);
    // With no clock change near, the rest of the week needs no working out.
    const isSteady = times.every(
      ({ clock, minutes }) =>
        clock((day - 3) * MINUTES_PER_DAY + minutes) === clock((day + 10) * MINUTES_PER_DAY + minutes),
    );
    return (last = { key: utcMinutes.join(), utcMinutes, untilDay: isSteady ? day + 7 : day });
  };
  const parts = divideSeries(series, partOn, ({ key }) => key).map(({ dates, value }) => ({
    dates,
    utcMinutes: value.utcMinutes,
  }));
  return { parts, issues: [...issues.values()] };
}
