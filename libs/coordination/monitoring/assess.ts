// A season's records, judged. Nothing here needs a database.
import {
  type DateUse,
  type Finding,
  type HeldSeries,
  heldSeries,
  isoDate,
  type IsoDate,
  type Matching,
  matchFlown,
  MINUTES_PER_DAY,
  minutesOf,
  modulo,
  type SlotRequest,
  type Usage,
  usageOf,
  useOf,
  weekdayOf,
} from "#libs/domain/index.ts";
import { holdingsOf, type SeasonRecords, unpackReport } from "./records.ts";

interface AssessedSeries {
  readonly series: HeldSeries;
  readonly uses: readonly DateUse[];
  readonly usage: Usage;
}

export interface UsageDate {
  readonly date: IsoDate;
  readonly use: DateUse;
  readonly timeMinutes: number;
  readonly flownTimeMinutes?: number;
  /** What a justification names it by. */
  readonly originId: string;
  readonly day: number;
  /** What a return names it by. */
  readonly requestId: string;
  readonly requestDay: number;
}

export interface SeriesUsage
  extends Usage, Pick<SlotRequest, "airline" | "flight" | "airport" | "kind" | "otherAirport"> {
  readonly key: string;
  readonly weekday: number;
  readonly timeMinutes: number;
  readonly firstDate: IsoDate;
  readonly lastDate: IsoDate;
  readonly lateReturns: number;
  readonly offTime: number;
  /** For `datesOf`. A season's dates as objects would hold up the thread that receives them. */
  readonly packedDates: string;
}

export interface SeasonUsage {
  /** By flight and weekday. */
  readonly series: readonly SeriesUsage[];
  readonly findings: readonly Finding[];
}

type PackedDates = [
  ids: string[],
  rows: [
    minute: number,
    use: DateUse,
    flownMinute: number | null,
    origin: number,
    day: number,
    request: number,
    requestDay: number,
  ][],
];

export const dayOfMinute = (minute: number): number => Math.floor(minute / MINUTES_PER_DAY);

export function datesOf({ packedDates }: SeriesUsage): UsageDate[] {
  const [ids, rows] = JSON.parse(packedDates) as PackedDates;
  return rows.map(([minute, use, flownMinute, origin, day, request, requestDay]) => ({
    date: isoDate(dayOfMinute(minute)),
    use,
    timeMinutes: modulo(minute, MINUTES_PER_DAY),
    flownTimeMinutes: flownMinute === null ? undefined : modulo(flownMinute, MINUTES_PER_DAY),
    originId: ids[origin],
    day,
    requestId: ids[request],
    requestDay,
  }));
}

function packDates({ series: { dates }, uses }: AssessedSeries, { flown }: Matching): string {
  const ids = [...new Set(dates.flatMap(({ latest: { slot } }) => [slot.originId, slot.requestId]))];
  const rows = dates.map((date, at): PackedDates[1][number] => {
    const { slot, requestDay } = date.latest;
    const [origin, request] = [ids.indexOf(slot.originId), ids.indexOf(slot.requestId)];
    return [date.onTheDay.minute, uses[at], flown.get(date)?.minute ?? null, origin, date.day, request, requestDay];
  });
  return JSON.stringify([ids, rows]);
}

export function assess(records: SeasonRecords): { assessed: AssessedSeries[]; matching: Matching } {
  const { moments, rules } = records;
  const all = heldSeries(holdingsOf(records), moments, rules);
  const reports = new Map(records.reports.map((report) => [report.airport, unpackReport(report)]));
  const matching = matchFlown(all, reports, rules);
  const justified = new Set(records.justified.flatMap(({ originId, days }) => days.map((day) => `${originId} ${day}`)));
  const assessed = all.map((series) => {
    const uses = series.dates.map((date) =>
      useOf(date, matching, justified.has(`${date.latest.slot.originId} ${date.day}`)),
    );
    return { series, uses, usage: usageOf(series, uses, rules) };
  });
  return { assessed, matching };
}

export function seasonUsage(records: SeasonRecords): SeasonUsage {
  const { assessed, matching } = assess(records);
  const series = assessed.map((one): SeriesUsage => {
    const { key, dates, regular, lateReturns } = one.series;
    const { airline, flight, airport, kind, otherAirport } = regular.latest.slot.request;
    const [firstDate, lastDate] = [dates[0], dates[dates.length - 1]].map(({ onTheDay }) =>
      isoDate(dayOfMinute(onTheDay.minute)),
    );
    const isOffTime = (date: typeof regular): boolean =>
      Math.abs((matching.flown.get(date) ?? date.onTheDay).minute - date.onTheDay.minute) >
      records.rules.offTimeMinutes;
    return {
      ...one.usage,
      ...{ key, airline, flight, airport, kind, otherAirport, firstDate, lastDate, lateReturns },
      weekday: weekdayOf(dayOfMinute(regular.latest.minute)),
      timeMinutes: modulo(regular.latest.minute, MINUTES_PER_DAY),
      offTime: dates.filter(isOffTime).length,
      packedDates: packDates(one, matching),
    };
  });
  const { compare } = new Intl.Collator("en", { numeric: true });
  const label = ({ airline, flight, airport, kind, weekday, firstDate }: SeriesUsage): string =>
    [airline, flight, airport, kind, weekday, firstDate].join(" ");
  // A report may run into the next period or the last, for the sake of this one's late and early flights.
  const { fromMinute, toMinute } = minutesOf(records.dates);
  return {
    series: series.sort((a, b) => compare(label(a), label(b))),
    findings: matching.findings.filter(
      ({ slotMinute, flownMinute = 0 }) =>
        slotMinute !== undefined || (fromMinute <= flownMinute && flownMinute <= toMinute),
    ),
  };
}
