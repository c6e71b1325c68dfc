import type { PeriodChange } from "#libs/coordination/platform/index.ts";
import { type Addition, datesOf, valuesOf } from "#libs/coordination/requests/index.ts";
import type { Request } from "#libs/db/index.ts";
import { operatingDays, type RequestValues, type SeriesDates, shiftSeries } from "#libs/domain/index.ts";
import { foldDays } from "#libs/formats/index.ts";
import { otherEndSplits, partsOf, type Split, splitByLabel } from "./split.ts";
import { matchRequests } from "./match.ts";
import type { IncomingRequest, MergedRequest, MergeMode } from "./types.ts";

function mergedValues(row: Request, { values }: IncomingRequest, dates: SeriesDates): RequestValues {
  const stated = Object.entries(values).filter(([, value]) => value !== undefined);
  return { ...valuesOf(row), ...Object.fromEntries(stated), ...datesOf(dates) };
}

/** One set of dates can be written in several ways, and another spelling is no change. */
function preferStoredDates(row: Request, incoming: SeriesDates): SeriesDates {
  const [stored, days] = [operatingDays(row), operatingDays(incoming)];
  const offset = days[0] - stored[0];
  const isSame =
    Math.abs(offset) <= 1 &&
    days.length === stored.length &&
    days.every((day, index) => day === stored[index] + offset);
  return isSame ? shiftSeries(datesOf(row), offset) : incoming;
}

function splitOf(
  row: Request,
  labels: ReadonlyMap<number, string>,
  byKey: ReadonlyMap<string, IncomingRequest>,
  mode: MergeMode,
): Split {
  const named = [...new Set(labels.values())].map((key) => byKey.get(key) as IncomingRequest);
  const locate = named[0]?.locate ?? (() => ({}));
  // A part of a schedule that only repeats some of a request's dates is no reason to split it.
  const repeats =
    mode === "part" && named.length === 1 && changedFields(row, mergedValues(row, named[0], row)).length === 0;
  return { row, locate, labels: repeats ? new Map(operatingDays(row).map((day) => [day, named[0].key])) : labels };
}

/** It cannot be split, since the slot that it holds answers an earlier revision. */
function waitsWithSlot({ status, heldTimeMinutes }: Request): boolean {
  return heldTimeMinutes !== null && (status === "waitlisted" || status === "countered");
}

/** Without a split: the first part amends the request, and the others are new. */
function amendedInParts(split: Split, byKey: ReadonlyMap<string, IncomingRequest>, mode: MergeMode): MergedRequest[] {
  const { row, locate } = split;
  const rest = mode === "part" ? { key: row.id, values: valuesOf(row), group: "", locate } : undefined;
  const parts = partsOf(split).flatMap(({ dates, value = "" }) => {
    const incoming = byKey.get(value) ?? rest;
    return incoming ? [{ incoming, values: mergedValues(row, incoming, dates) }] : [];
  });
  return parts.map((part, index) =>
    index === 0 ? { ...part, key: row.id, row } : { ...part, key: `${index} of ${row.id}` },
  );
}

/**
 * Merges incoming requests with stored ones. A stored request that several of them name, or one names on only some of
 * its dates, is split first. Nothing else is saved.
 */
export async function mergeRequests(
  change: PeriodChange,
  rows: readonly Request[],
  incoming: readonly IncomingRequest[],
  groupOf: (row: Request) => string,
  mode: MergeMode,
  onlyReads = false,
): Promise<MergedRequest[]> {
  const { replaced, labels, added } = matchRequests(rows, incoming, groupOf, mode);
  const byKey = new Map(incoming.map((one) => [one.key, one]));
  const splits = rows.map((row) => splitOf(row, labels.get(row.id) ?? new Map(), byKey, mode));
  // A file states both ends of its flights, but a message only those at its airport.
  const otherEnds = mode === "change" ? await otherEndSplits(change, splits) : [];
  const unsplittable = new Map(
    splits.filter((split) => waitsWithSlot(split.row) && split.labels.size > 0).map((split) => [split.row.id, split]),
  );
  const parts = await splitByLabel(
    change,
    [
      ...splits.map((split) => (unsplittable.has(split.row.id) ? { ...split, labels: new Map() } : split)),
      ...otherEnds,
    ],
    onlyReads,
  );
  const ids = new Set(rows.map(({ id }) => id));
  const stored = parts
    .filter(({ source }) => ids.has(source.id))
    .flatMap(({ row, label = "" }): MergedRequest[] => {
      const split = unsplittable.get(row.id);
      if (split) return amendedInParts({ ...split, row }, byKey, mode);
      const whole = replaced.get(row.id);
      const one = whole ?? byKey.get(label);
      const values = one ? mergedValues(row, one, whole ? preferStoredDates(row, whole.values) : row) : valuesOf(row);
      return [{ key: row.id, row, incoming: one, values }];
    });
  const additions = added.flatMap(({ incoming: one, days }) =>
    (days ? foldDays(days) : [one.values]).map((dates, index) => ({
      key: `${index} ${one.key}`,
      incoming: one,
      values: { ...one.values, ...datesOf(dates) },
    })),
  );
  return [...stored, ...additions];
}

/** The fields in which values differ from a stored request. */
export function changedFields(row: Request, values: RequestValues): (keyof RequestValues)[] {
  const before: RequestValues = {
    ...valuesOf(row),
    rejectionCost: values.rejectionCost === undefined ? undefined : (row.rejectionCost ?? undefined),
  };
  return (Object.keys(before) as (keyof RequestValues)[]).filter(
    (name) => before[name] !== (values[name] === false ? undefined : values[name]),
  );
}

export function additionsOf(merged: readonly MergedRequest[]): Addition[] {
  return merged.flatMap(({ key, row, incoming, values }) =>
    incoming && !row ? [{ key, values, reference: incoming.reference, locate: incoming.locate }] : [],
  );
}
