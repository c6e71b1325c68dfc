import { type PeriodChange, refuseIssues } from "#libs/coordination/platform/index.ts";
import { describeRequest } from "#libs/coordination/slots/index.ts";
import type { Request } from "#libs/db/index.ts";
import { addDays, type IsoDate, operatingDates, type SeriesDates } from "#libs/domain/index.ts";
import { datesOf, isOwnFlight, linksOf, planDivisions, type RequestChanges } from "./store/index.ts";

/** The series before a date and from it on, or null where either would be empty. */
function cut(series: SeriesDates, fromDate: IsoDate): SeriesDates[] | null {
  const dates = operatingDates(series);
  const index = dates.findIndex((date) => date >= fromDate);
  if (index <= 0) return null;
  // A fortnightly series counts weeks from its first date, so a cut inside a flying week leaves a short third part.
  const second = { ...datesOf(series), firstDate: dates[index] };
  const expected = dates.slice(index).join();
  if (operatingDates(second).join() === expected) return [{ ...datesOf(series), lastDate: dates[index - 1] }, second];
  const next = dates.findIndex(
    (date, at) => at > index && operatingDates({ ...second, firstDate: date }).join() === dates.slice(at).join(),
  );
  return [
    { ...datesOf(series), lastDate: dates[index - 1] },
    { ...second, lastDate: dates[next - 1] },
    { ...second, firstDate: dates[next] },
  ];
}

/** The other end of a flight is cut on the date that matches. */
export async function planSplit(
  change: PeriodChange,
  requests: readonly Request[],
  fromDate: IsoDate,
): Promise<RequestChanges> {
  refuseIssues(
    requests
      .filter((request) => !cut(request, fromDate))
      .map((request) => ({
        field: "fromDate",
        message: `The ${describeRequest(request)} needs dates both before ${fromDate} and from then on.`,
      })),
  );
  const cuts = new Map(requests.map((request) => [request.id, { request, date: fromDate }]));
  for (const { from, to, dayOffset } of (await linksOf(change.tx, [...cuts.keys()])).filter(isOwnFlight)) {
    if (cuts.has(from.id))
      cuts.set(to.id, { request: to, date: addDays(cuts.get(from.id)?.date ?? fromDate, dayOffset) });
    else cuts.set(from.id, { request: from, date: addDays(fromDate, -dayOffset) });
  }
  const divisions = [...cuts.values()].flatMap(({ request, date }) => {
    const parts = cut(request, date);
    return parts ? [{ current: request, parts, locate: () => ({ field: "fromDate" }) }] : [];
  });
  return planDivisions(change, divisions);
}
