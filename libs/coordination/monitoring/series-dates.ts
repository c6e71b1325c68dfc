import {
  type Call,
  canSubmit,
  forbidden,
  invalid,
  readPeriod,
  refuseIssues,
  requestsFor,
  requireOpen,
} from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";
import { type DateUse, describeSeries, type IsoDate } from "#libs/domain/index.ts";
import { datesOf, type SeriesUsage, type UsageDate } from "./assess.ts";
import { namedSeries } from "./queries.ts";

/** Each date is taken of every series that has it. */
export interface SeriesDatesInput {
  readonly periodId: string;
  readonly seriesKeys: readonly string[];
  readonly dates: readonly IsoDate[];
}

const MAX_SERIES = 5000;

const USE_WORDS: Readonly<Record<DateUse, string>> = {
  flown: "was flown",
  justified: "is justified",
  missed: "is reported as not flown",
  returned: "is returned",
  open: "is open",
};

/**
 * The dates that an airline names of its own series. Those whose use is not among `allowed` are passed over,
 * and a date that is so in every series is refused.
 */
export async function namedDates(
  call: Call,
  { periodId, seriesKeys, dates }: SeriesDatesInput,
  allowed: readonly DateUse[],
): Promise<{ period: Period; named: { series: SeriesUsage; dates: UsageDate[] }[] }> {
  const { period, access } = await readPeriod(call, periodId);
  if (!canSubmit(access)) throw forbidden("Only an airline or the coordinator may do this.");
  requireOpen(period);
  if (seriesKeys.length === 0 || seriesKeys.length > MAX_SERIES)
    throw invalid("seriesKeys", `Name 1 to ${MAX_SERIES} series.`);
  if (dates.length === 0) throw invalid("dates", "Give at least one date.");
  const wanted = new Set(dates);
  const named = (await namedSeries(call, period, seriesKeys)).map((series) => {
    if (!requestsFor(access, series.airline)) throw forbidden(`You may not act for ${series.airline}.`);
    return { series, dates: datesOf(series).filter(({ date }) => wanted.has(date)) };
  });
  const isAllowed = ({ use }: UsageDate): boolean => allowed.includes(use);
  const possible = new Set(named.flatMap((one) => one.dates.filter(isAllowed).map(({ date }) => date)));
  refuseIssues(
    [...wanted]
      .filter((date) => !possible.has(date))
      .map((date) => {
        const [whyNot = `No series named has a slot on ${date}.`] = named.flatMap(({ series, dates: own }) =>
          own
            .filter((one) => one.date === date)
            .map(({ use }) => `${date} of the ${describeSeries(series)} ${USE_WORDS[use]} already.`),
        );
        return { field: `dates.${dates.indexOf(date)}`, message: whyNot };
      }),
  );
  const left = named.map(({ series, dates: own }) => ({ series, dates: own.filter(isAllowed) }));
  return { period, named: left.filter((one) => one.dates.length > 0) };
}
