import type { PeriodChange } from "#libs/coordination/platform/index.ts";
import type { Request } from "#libs/db/index.ts";
import { operatingDays } from "#libs/domain/index.ts";
import { divideSeries } from "#libs/formats/index.ts";
import { changeRequests } from "./change.ts";
import { planDivisions, requestsById } from "./store/index.ts";

/** By request id, with day numbers among its own dates. */
export type DatesOfRequests = Map<string, { readonly row: Request; readonly days: Set<number> }>;

/** Splits requests where they have other dates too. Returns the requests that then have just the named ones. */
export async function splitOffDates(change: PeriodChange, named: DatesOfRequests): Promise<Request[]> {
  const divisions = [...named.values()].map(({ row, days }) => {
    // The request keeps its id for dates that stay.
    const parts = divideSeries(row, (day) => days.has(day), Number).sort((a, b) => Number(a.value) - Number(b.value));
    return { current: row, parts: parts.map(({ dates }) => dates), locate: () => ({ field: "dates" }) };
  });
  const divided = divisions.filter(({ parts }) => parts.length > 1);
  const { revised } = await changeRequests(change, await planDivisions(change, divided));
  const whole = divisions.filter(({ parts }) => parts.length === 1).map(({ current }) => current.id);
  const splitOff = revised.filter(({ after, before, splitFrom }) =>
    named.get((splitFrom ?? before ?? after).id)?.days.has(operatingDays(after)[0]),
  );
  return [...(await requestsById(change.tx, [...whole, ...splitOff.map(({ after }) => after.id)])).values()];
}
