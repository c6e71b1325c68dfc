import {
  announce,
  type Call,
  type ChangeOptions,
  changePeriod,
  type InputIssue,
  type PeriodChange,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import {
  changeRequests,
  currentRequests,
  type DatesOfRequests,
  isOwnFlight,
  type JoinedLink,
  linksOf,
  type RequestsOutcome,
  splitOffDates,
} from "#libs/coordination/requests/index.ts";
import { describeRequest } from "#libs/coordination/slots/index.ts";
import type { Request } from "#libs/db/index.ts";
import { counted, describeSeries, isoDate, operatingDays } from "#libs/domain/index.ts";
import { datesOf, type SeriesUsage } from "./assess.ts";
import { momentsOf } from "./load.ts";
import { listUsage } from "./queries.ts";
import { namedDates, type SeriesDatesInput } from "./series-dates.ts";

interface ReturnInput extends SeriesDatesInput {
  readonly withTurnarounds?: boolean | null;
}

function add(returned: DatesOfRequests, row: Request, days: readonly number[]): void {
  const entry = returned.get(row.id) ?? { row, days: new Set<number>() };
  for (const day of days) entry.days.add(day);
  if (entry.days.size > 0) returned.set(row.id, entry);
}

/** Adds the matching dates at the other end of some links. */
async function follow(
  { tx }: PeriodChange,
  returned: DatesOfRequests,
  follows: (link: JoinedLink) => boolean,
): Promise<void> {
  const ends = (await linksOf(tx, [...returned.keys()])).filter(follows).flatMap(({ from, to, dayOffset }) =>
    [[from, to, dayOffset] as const, [to, from, -dayOffset] as const].map(([own, other, offset]) => ({
      other,
      days: operatingDays(other).filter((day) => returned.get(own.id)?.days.has(day - offset)),
    })),
  );
  for (const { other, days } of ends) add(returned, other, days);
}

function warningOf(series: SeriesUsage, returned: DatesOfRequests): InputIssue[] {
  const count = datesOf(series).filter(
    ({ use, requestId, requestDay }) => use === "open" && returned.get(requestId)?.days.has(requestDay),
  ).length;
  if (count === 0 || series.status === "no_series" || series.spare < 0) return [];
  const spare = series.spare - count;
  const then = spare < 0 ? "is then lost, unless dates are justified" : `may then miss ${counted(spare, "more date")}`;
  return [
    {
      field: "dates",
      message: `After the baseline, a returned date counts as not flown. The ${describeSeries(series)} ${then}.`,
    },
  ];
}

/** Hands back single dates, with those at the other end of their flights. */
export async function returnDates(
  call: Call,
  input: ReturnInput,
  options: Pick<ChangeOptions, "dryRun" | "idempotencyKey">,
): Promise<RequestsOutcome> {
  // Returned dates pass here, so that a retry reaches its idempotency record.
  const { period, named } = await namedDates(call, input, ["open", "justified", "returned"]);
  // The other leg of a turnaround, and the other end of a flight, may have fewer dates to spare.
  const airlines = [...new Set(named.map(({ series }) => series.airline))];
  const counting = Date.now() > momentsOf(period).baselineMs ? await listUsage(call, period, { airlines }) : [];
  const dryRun = options.dryRun ?? false;
  return changePeriod(call, { ...options, action: "returnDates", periodId: period.id, input }, async (change) => {
    const dates = named.flatMap((one) => one.dates).filter(({ use }) => use !== "returned");
    if (dates.length === 0) throw wrongState("These dates are returned already.", "dates");
    const rows = await currentRequests(
      change,
      dates.map(({ requestId: id }) => ({ id })),
      () => "dates",
    );
    const returned: DatesOfRequests = new Map();
    dates.forEach(({ requestDay }, at) => {
      if (!operatingDays(rows[at]).includes(requestDay))
        throw wrongState(`The ${describeRequest(rows[at])} no longer asks for ${isoDate(requestDay)}.`, "dates");
      add(returned, rows[at], [requestDay]);
    });
    if (input.withTurnarounds)
      await follow(change, returned, ({ from, to }) => from.kind === "arrival" && from.airline === to.airline);
    await follow(change, returned, isOwnFlight);
    const withdraw = await splitOffDates(change, returned);
    await changeRequests(change, { withdraw });
    const requestIds = withdraw.map(({ id }) => id);
    await announce(change.tx, period.id, "usage", [...new Set(rows.map(({ airline }) => airline))]);
    const warnings = counting.flatMap((series) => warningOf(series, returned));
    return { dryRun, count: requestIds.length, requestIds: dryRun ? [] : requestIds, warnings };
  });
}
