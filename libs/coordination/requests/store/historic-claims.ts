// A request that matches the historics list needs no review.
import type { PeriodChange } from "#libs/coordination/platform/index.ts";
import type { Historic, HistoricStatus, PriorityClass, Request } from "#libs/db/index.ts";
import { groupBy, operatingDays, type RequestValues, weekdayOf } from "#libs/domain/index.ts";
import type { Entry } from "./types.ts";
import { midnightsCrossed } from "./values.ts";

/** Those that an airline can take up. */
export const KEPT_STATUSES: readonly HistoricStatus[] = ["historic", "provisional"];

/** A change in these may use more of a limit, and so is the coordinator's to look at. */
const SAME_TRAITS = ["aircraftType", "aircraftSize", "terminal", "market"] as const;
const NO_MORE_TRAITS = ["seats", "passengers", "noisePoints"] as const;

export const CLAIMED_CLASSES: readonly PriorityClass[] = ["historic", "changed_historic"];

/** For each of a request's dates, in order, the historic that it takes up. */
type Cover = (Historic | undefined)[];

const claims = ({ priorityClass }: Request): boolean => CLAIMED_CLASSES.includes(priorityClass);

const timeOf = (row: Request): number =>
  row.priorityClass === "changed_historic" ? (row.historicTimeMinutes ?? -1) : row.timeMinutes;

function needsNoMore(request: Request, { details }: Historic): boolean {
  const had = details as Partial<RequestValues>;
  return (
    SAME_TRAITS.every((name) => request[name] === null || request[name] === (had[name] ?? request[name])) &&
    NO_MORE_TRAITS.every((name) => (request[name] ?? 0) <= (had[name] ?? Infinity))
  );
}

/**
 * Shares out the historics' dates, each once: first to `holders`, and then to each of `candidates` that `accepts` what
 * is left for it. Among either, a historic goes to its own flight number before any other.
 */
export function coversOf(
  historics: readonly Historic[],
  holders: readonly Request[],
  candidates: readonly Request[] = [],
  accepts: (row: Request, cover: Cover) => boolean = () => true,
): Map<Request, Cover> {
  const free = groupBy(
    historics
      .filter(({ status }) => KEPT_STATUSES.includes(status))
      .map((historic) => ({ historic, days: new Set(historic.days) })),
    ({ historic: { airline, airport, kind, timeMinutes, weekday } }) =>
      [airline, airport, kind, timeMinutes, weekday].join(),
  );
  const covers = new Map<Request, Cover>();
  function take(row: Request, ownOnly: boolean, isCandidate: boolean): void {
    const [timeMinutes, had] = [timeOf(row), covers.get(row) ?? []];
    const days = operatingDays(row, -midnightsCrossed(row, { timeMinutes }));
    const entries = days.map((day, at) => {
      const alike = had[at] ? [] : free.get([row.airline, row.airport, row.kind, timeMinutes, weekdayOf(day)].join());
      const open = alike?.filter((entry) => entry.days.has(day)) ?? [];
      return open.find(({ historic }) => historic.flight === row.flight) ?? (ownOnly ? undefined : open.at(0));
    });
    const cover = entries.map((entry, at) => had[at] ?? entry?.historic);
    if (isCandidate && !accepts(row, cover)) return;
    entries.forEach((entry, at) => entry?.days.delete(days[at]));
    covers.set(row, cover);
  }
  for (const ownOnly of [true, false]) for (const row of holders) take(row, ownOnly, false);
  for (const ownOnly of [true, false]) for (const row of candidates) if (!covers.has(row)) take(row, ownOnly, true);
  return covers;
}

function historicsAt({ tx, period }: PeriodChange, requests: readonly Request[]): Promise<Historic[]> {
  const airline = { in: [...new Set(requests.map((row) => row.airline))] };
  const timeMinutes = { in: [...new Set(requests.map(timeOf))] };
  return tx.historic.findMany({ where: { periodId: period.id, airline, timeMinutes } });
}

function isMatch(row: Request, cover: Cover): boolean {
  const fits = (historic?: Historic): boolean =>
    !!historic && needsNoMore(row, historic) && (claims(row) || historic.flight === row.flight);
  return cover.length > 0 && cover.every(fits);
}

/**
 * Of requests that are not confirmed, those whose every date is on the list at their historic time, and is not taken
 * by another. One that claims no class must have the historic's flight number too. A late one has lapsed.
 * `changing` stand in for their stored rows.
 */
export async function matchingHistorics(
  change: PeriodChange,
  requests: readonly Request[],
  changing: readonly Request[] = [],
): Promise<Request[]> {
  const candidates = requests.filter((row) => !row.late && (claims(row) || row.priorityClass === "other"));
  if (!change.period.historicsSentAt || candidates.length === 0) return [];
  const historics = await historicsAt(change, candidates);
  if (historics.length === 0) return [];
  const times = { in: [...new Set(historics.map(({ timeMinutes }) => timeMinutes))] };
  const stored = await change.tx.request.findMany({
    where: {
      periodId: change.period.id,
      airline: { in: [...new Set(historics.map(({ airline }) => airline))] },
      priorityConfirmed: true,
      OR: [{ timeMinutes: times }, { historicTimeMinutes: times }],
    },
  });
  const holders = [...new Map([...stored, ...changing].map((row) => [row.id, row])).values()].filter(
    (row) => row.priorityConfirmed && claims(row) && row.status !== "withdrawn",
  );
  const covers = coversOf(historics, holders, candidates, isMatch);
  return candidates.filter((row) => covers.has(row));
}

/** Confirmed requests that an airline amends to need more than their historics. Once allocated, capacity decides that. */
async function outgrown(change: PeriodChange, entries: readonly Entry[]): Promise<Request[]> {
  if (change.access.coordinates || change.period.publishedVersionId) return [];
  const altered = entries
    .filter(
      ({ action, before, after }) =>
        action === "amended" &&
        after.priorityConfirmed &&
        claims(after) &&
        [...SAME_TRAITS, ...NO_MORE_TRAITS].some((name) => after[name] !== before?.[name]),
    )
    .map(({ after }) => after);
  if (altered.length === 0) return [];
  const covers = coversOf(await historicsAt(change, altered), altered);
  return altered.filter((row) => covers.get(row)?.some((historic) => historic && !needsNoMore(row, historic)));
}

/** The same entries, each new or amended request confirmed as far as it matches the list. They must be sound. */
export async function withHistoricsConfirmed(
  change: PeriodChange,
  entries: readonly Entry[],
): Promise<readonly Entry[]> {
  if (!change.period.historicsSentAt) return entries;
  const rowsOf = (some: readonly Entry[]): Request[] => some.map(({ after }) => after);
  const asking = entries.filter(
    ({ action, after }) =>
      !after.priorityConfirmed && (action === "submitted" || (action === "amended" && claims(after))),
  );
  const matching = new Set(await matchingHistorics(change, rowsOf(asking), rowsOf(entries)));
  const tooLarge = new Set(await outgrown(change, entries));
  return entries.map((entry) => {
    const { after } = entry;
    if (tooLarge.has(after)) return { ...entry, after: { ...after, priorityConfirmed: false } };
    const priorityClass = claims(after) ? after.priorityClass : "historic";
    return matching.has(after) ? { ...entry, after: { ...after, priorityClass, priorityConfirmed: true } } : entry;
  });
}
