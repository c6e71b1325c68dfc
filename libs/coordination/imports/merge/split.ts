import type { Locate, PeriodChange } from "#libs/coordination/platform/index.ts";
import {
  changeRequests,
  isOwnFlight,
  linksOf,
  planDivisions,
  requestsById,
} from "#libs/coordination/requests/index.ts";
import type { Request } from "#libs/db/index.ts";
import type { SeriesDates } from "#libs/domain/index.ts";
import { divideSeries } from "#libs/formats/index.ts";

/** A request to be split by the labels on its days, which say what named each: an incoming request, or an SCR line. */
export interface Split {
  readonly row: Request;
  readonly labels: ReadonlyMap<number, string>;
  readonly locate: Locate;
}

interface Part {
  readonly row: Request;
  readonly source: Request;
  /** Absent for the days that had none. */
  readonly label?: string;
}

/** The other ends of these requests' flights, labelled alike, so that each part keeps a whole flight. */
export async function otherEndSplits({ tx }: PeriodChange, splits: readonly Split[]): Promise<Split[]> {
  const own = new Map(splits.map((split) => [split.row.id, split]));
  const others = new Map<string, Split>();
  for (const { from, to, dayOffset } of (await linksOf(tx, [...own.keys()])).filter(isOwnFlight)) {
    const [split, row, days] = own.has(from.id)
      ? [own.get(from.id), to, dayOffset]
      : [own.get(to.id), from, -dayOffset];
    if (!split || own.has(row.id)) continue;
    const labels = [...split.labels].map(([day, label]) => [day + days, label] as const);
    others.set(row.id, {
      row,
      labels: new Map([...(others.get(row.id)?.labels ?? []), ...labels]),
      locate: split.locate,
    });
  }
  return [...others.values()];
}

export function partsOf({ row, labels }: Split): { dates: SeriesDates; value: string | undefined }[] {
  if (labels.size === 0) return [{ dates: row, value: undefined }];
  // The days with no label come first, and so keep the request's id and thread.
  return divideSeries(
    row,
    (day) => labels.get(day),
    (label = "") => label,
  ).sort((a, b) => Number(a.value !== undefined) - Number(b.value !== undefined));
}

/** Thrown where a merge that may only read would have to split a request. */
export class SplitNeeded extends Error {}

/** Splits requests, as an airline could by hand, until each has one label on all its days. Returns them as they now stand. */
export async function splitByLabel(change: PeriodChange, splits: readonly Split[], onlyReads = false): Promise<Part[]> {
  const planned = splits.map((split) => ({ ...split, parts: partsOf(split) }));
  const divisions = planned
    .filter(({ parts }) => parts.length > 1)
    .map(({ row, parts, locate }) => ({ current: row, parts: parts.map(({ dates }) => dates), locate }));
  if (divisions.length === 0) return planned.map(({ row, parts }) => ({ row, source: row, label: parts[0].value }));
  if (onlyReads) throw new SplitNeeded();
  const { revised } = await changeRequests(change, await planDivisions(change, divisions));
  const idByKey = new Map(revised.map(({ key, after }) => [key, after.id]));
  const parts = planned.flatMap(({ row, parts }) =>
    parts.map(({ value }, index) => ({ id: idByKey.get(`${row.id}/${index}`) ?? row.id, source: row, label: value })),
  );
  const rows = await requestsById(
    change.tx,
    parts.map(({ id }) => id),
  );
  return parts.map(({ id, ...part }) => ({ ...part, row: rows.get(id) as Request }));
}
