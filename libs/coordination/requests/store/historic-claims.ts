// A request that matches the historics list needs no review.
import type { PeriodChange } from "#libs/coordination/platform/index.ts";
import type { Historic, HistoricStatus, Request } from "#libs/db/index.ts";
import { groupBy, operatingDays, type RequestValues, weekdayOf } from "#libs/domain/index.ts";
import type { Entry } from "./types.ts";
import { midnightsCrossed } from "./values.ts";

/** Those that an airline can take up. */
export const KEPT_STATUSES: readonly HistoricStatus[] = ["historic", "provisional"];

/** A change in these may use more of a limit, and so is the coordinator's to look at. */
const SAME_TRAITS = ["aircraftType", "aircraftSize", "terminal", "market"] as const;
const NO_MORE_TRAITS = ["seats", "passengers", "noisePoints"] as const;

const claims = ({ priorityClass }: Request): boolean =>
  priorityClass === "historic" || priorityClass === "changed_historic";

function needsNoMore(request: Request, { details }: Historic): boolean {
  const had = details as Partial<RequestValues>;
  return (
    SAME_TRAITS.every((name) => request[name] === null || request[name] === (had[name] ?? request[name])) &&
    NO_MORE_TRAITS.every((name) => (request[name] ?? 0) <= (had[name] ?? Infinity))
  );
}

/**
 * Of requests that are not confirmed, those whose every date is on the list at their historic time, and is not taken
 * by another. One that claims no class must have the historic's flight number too. A late one has lapsed.
 */
export async function matchingHistorics(
  { tx, period }: PeriodChange,
  requests: readonly Request[],
): Promise<Request[]> {
  const candidates = requests.filter((row) => !row.late && (claims(row) || row.priorityClass === "other"));
  if (!period.historicsSentAt || candidates.length === 0) return [];
  const where = { periodId: period.id, airline: { in: [...new Set(candidates.map(({ airline }) => airline))] } };
  const timeOf = (row: Request): number | null =>
    row.priorityClass === "changed_historic" ? row.historicTimeMinutes : row.timeMinutes;
  const times = { in: [...new Set(candidates.flatMap((row) => timeOf(row) ?? []))] };
  const historics = await tx.historic.findMany({
    where: { ...where, timeMinutes: times, status: { in: [...KEPT_STATUSES] } },
  });
  if (historics.length === 0) return [];
  const free = groupBy(
    historics.map((historic) => ({ historic, days: new Set(historic.days) })),
    ({ historic: { airline, airport, kind, timeMinutes, weekday } }) =>
      [airline, airport, kind, timeMinutes, weekday].join(),
  );
  /** For each of a request's dates, the historic that has it free, its own flight's first. */
  function coverOf(row: Request): { day: number; entry?: { historic: Historic; days: Set<number> } }[] {
    const timeMinutes = timeOf(row) ?? NaN;
    return operatingDays(row, -midnightsCrossed(row, { timeMinutes })).map((day) => {
      const alike = free.get([row.airline, row.airport, row.kind, timeMinutes, weekdayOf(day)].join()) ?? [];
      const open = alike.filter(({ days }) => days.has(day));
      return { day, entry: open.find(({ historic }) => historic.flight === row.flight) ?? open[0] };
    });
  }
  const changing = new Set(requests.map(({ id }) => id));
  const confirmed = await tx.request.findMany({
    where: {
      ...where,
      priorityConfirmed: true,
      status: { not: "withdrawn" },
      OR: [{ timeMinutes: times }, { historicTimeMinutes: times }],
    },
  });
  for (const row of confirmed.filter((one) => claims(one) && !changing.has(one.id)))
    for (const { day, entry } of coverOf(row)) entry?.days.delete(day);
  return candidates.filter((row) => {
    if (timeOf(row) === null) return false;
    const cover = coverOf(row);
    const fits = (historic: Historic): boolean =>
      needsNoMore(row, historic) && (claims(row) || historic.flight === row.flight);
    if (cover.length === 0 || !cover.every(({ entry }) => entry && fits(entry.historic))) return false;
    for (const { day, entry } of cover) entry?.days.delete(day);
    return true;
  });
}

/** The same entries, with the class confirmed of each new or amended request that matches. They must be sound. */
export async function withHistoricsConfirmed(
  change: PeriodChange,
  entries: readonly Entry[],
): Promise<readonly Entry[]> {
  if (!change.period.historicsSentAt) return entries;
  const asking = entries.filter(
    ({ action, after }) =>
      !after.priorityConfirmed && (action === "submitted" || (action === "amended" && claims(after))),
  );
  const matching = new Set(
    await matchingHistorics(
      change,
      asking.map(({ after }) => after),
    ),
  );
  return entries.map((entry) => {
    const { after } = entry;
    const priorityClass = claims(after) ? after.priorityClass : "historic";
    return matching.has(after) ? { ...entry, after: { ...after, priorityClass, priorityConfirmed: true } } : entry;
  });
}
