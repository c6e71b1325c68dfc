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
  isOwnFlight,
  type JoinedLink,
  linksOf,
  planDivisions,
  requestsById,
  type RequestsOutcome,
} from "#libs/coordination/requests/index.ts";
import { describeRequest } from "#libs/coordination/slots/index.ts";
import type { Request } from "#libs/db/index.ts";
import { counted, describeSeries, isoDate, operatingDays } from "#libs/domain/index.ts";
import { divideSeries } from "#libs/formats/index.ts";
import type { SeriesUsage } from "./assess.ts";
import { momentsOf } from "./load.ts";
import { namedDates, type SeriesDatesInput } from "./series-dates.ts";

interface ReturnInput extends SeriesDatesInput {
  readonly withTurnarounds?: boolean | null;
}

/** By request id, with day numbers among its own dates. */
type Returned = Map<string, { readonly row: Request; readonly days: Set<number> }>;

function add(returned: Returned, row: Request, days: readonly number[]): void {
  const entry = returned.get(row.id) ?? { row, days: new Set<number>() };
  for (const day of days) entry.days.add(day);
  if (entry.days.size > 0) returned.set(row.id, entry);
}

/** Adds the matching dates at the other end of some links. */
async function follow({ tx }: PeriodChange, returned: Returned, follows: (link: JoinedLink) => boolean): Promise<void> {
  const ends = (await linksOf(tx, [...returned.keys()])).filter(follows).flatMap(({ from, to, dayOffset }) =>
    [[from, to, dayOffset] as const, [to, from, -dayOffset] as const].map(([own, other, offset]) => ({
      other,
      days: operatingDays(other).filter((day) => returned.get(own.id)?.days.has(day - offset)),
    })),
  );
  for (const { other, days } of ends) add(returned, other, days);
}

/** Splits the dates off, and withdraws them. Returns the ids of what was withdrawn. */
async function withdrawDates(change: PeriodChange, returned: Returned): Promise<string[]> {
  const divisions = [...returned.values()].map(({ row, days }) => {
    // The request keeps its id for dates that stay.
    const parts = divideSeries(row, (day) => days.has(day), Number).sort((a, b) => Number(a.value) - Number(b.value));
    return { current: row, parts: parts.map(({ dates }) => dates), locate: () => ({ field: "dates" }) };
  });
  const { revised } = await changeRequests(
    change,
    await planDivisions(
      change,
      divisions.filter(({ parts }) => parts.length > 1),
    ),
  );
  const whole = divisions.filter(({ parts }) => parts.length === 1).map(({ current }) => current.id);
  const splitOff = revised.filter(({ after, before, splitFrom }) =>
    returned.get((splitFrom ?? before ?? after).id)?.days.has(operatingDays(after)[0]),
  );
  const withdraw = [...(await requestsById(change.tx, [...whole, ...splitOff.map(({ after }) => after.id)])).values()];
  await changeRequests(change, { withdraw });
  return withdraw.map(({ id }) => id);
}

function warningOf(series: SeriesUsage, count: number): InputIssue[] {
  if (series.status === "no_series" || series.spare < 0) return [];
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
  const dryRun = options.dryRun ?? false;
  return changePeriod(call, { ...options, action: "returnDates", periodId: period.id, input }, async (change) => {
    const dates = named.flatMap((one) => one.dates).filter(({ use }) => use !== "returned");
    if (dates.length === 0) throw wrongState("These dates are returned already.", "dates");
    const rows = await currentRequests(
      change,
      dates.map(({ requestId: id }) => ({ id })),
      () => "dates",
    );
    const returned: Returned = new Map();
    dates.forEach(({ requestDay }, at) => {
      if (!operatingDays(rows[at]).includes(requestDay))
        throw wrongState(`The ${describeRequest(rows[at])} no longer asks for ${isoDate(requestDay)}.`, "dates");
      add(returned, rows[at], [requestDay]);
    });
    if (input.withTurnarounds)
      await follow(change, returned, ({ from, to }) => from.kind === "arrival" && from.airline === to.airline);
    await follow(change, returned, isOwnFlight);
    const requestIds = await withdrawDates(change, returned);
    await announce(change.tx, period.id, "usage", [...new Set(rows.map(({ airline }) => airline))]);
    const counts = Date.now() > momentsOf(period).baselineMs;
    const warnings = named.flatMap(({ series, dates: own }) =>
      counts ? warningOf(series, own.filter(({ use }) => use === "open").length) : [],
    );
    return { dryRun, count: requestIds.length, requestIds: dryRun ? [] : requestIds, warnings };
  });
}
