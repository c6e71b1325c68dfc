import type { PeriodChange } from "#libs/coordination/platform/index.ts";
import { type Addition, datesOf, type Terms, termsOf } from "#libs/coordination/requests/index.ts";
import type { Request } from "#libs/db/index.ts";
import { operatingDays, type SeriesDates, shiftSeries } from "#libs/domain/index.ts";
import { foldDays } from "#libs/formats/index.ts";
import { carve, type Cut, otherEndCuts, partsOf } from "./split.ts";
import { matchRequests } from "./match.ts";
import type { Extent, Piece, Wanted } from "./types.ts";

function overlaid(row: Request, { terms }: Wanted, dates: SeriesDates): Terms {
  const stated = Object.entries(terms).filter(([, value]) => value !== undefined);
  return { ...termsOf(row), ...Object.fromEntries(stated), ...datesOf(dates) };
}

/** One set of dates can be written in several ways, and another spelling is no change. */
function inStoredSpelling(row: Request, wanted: SeriesDates): SeriesDates {
  const [stored, days] = [operatingDays(row), operatingDays(wanted)];
  const offset = days[0] - stored[0];
  const isSame =
    Math.abs(offset) <= 1 &&
    days.length === stored.length &&
    days.every((day, index) => day === stored[index] + offset);
  return isSame ? shiftSeries(datesOf(row), offset) : wanted;
}

function cutOf(
  row: Request,
  labels: ReadonlyMap<number, string>,
  byKey: ReadonlyMap<string, Wanted>,
  extent: Extent,
): Cut {
  const named = [...new Set(labels.values())].map((key) => byKey.get(key) as Wanted);
  const locate = named[0]?.locate ?? (() => ({}));
  // A part of a schedule that only repeats some of a request's dates is no reason to split it.
  const repeats =
    extent === "part" && named.length === 1 && differences(row, overlaid(row, named[0], row)).length === 0;
  return { row, locate, labels: repeats ? new Map(operatingDays(row).map((day) => [day, named[0].key])) : labels };
}

/** It cannot be split, since the slot that it holds answers an earlier revision. */
function waitsWithSlot({ status, heldTimeMinutes }: Request): boolean {
  return heldTimeMinutes !== null && (status === "waitlisted" || status === "countered");
}

/** Without a split: the first part amends the request, and the others are new. */
function amendedInParts(cut: Cut, byKey: ReadonlyMap<string, Wanted>, extent: Extent): Piece[] {
  const { row, locate } = cut;
  const rest = extent === "part" ? { key: row.id, terms: termsOf(row), group: "", locate } : undefined;
  const parts = partsOf(cut).flatMap(({ dates, value = "" }) => {
    const wanted = byKey.get(value) ?? rest;
    return wanted ? [{ wanted, terms: overlaid(row, wanted, dates) }] : [];
  });
  return parts.map((part, index) =>
    index === 0 ? { ...part, key: row.id, row } : { ...part, key: `${index} of ${row.id}` },
  );
}

/**
 * Lays wanted requests over stored ones. A stored request that is wanted in several ways, or on only some of its dates,
 * is split first. Nothing else is saved.
 */
export async function layOver(
  change: PeriodChange,
  rows: readonly Request[],
  wanted: readonly Wanted[],
  groupOf: (row: Request) => string,
  extent: Extent,
): Promise<Piece[]> {
  const { replaced, labels, added } = matchRequests(rows, wanted, groupOf, extent);
  const byKey = new Map(wanted.map((one) => [one.key, one]));
  const cuts = rows.map((row) => cutOf(row, labels.get(row.id) ?? new Map(), byKey, extent));
  // A file states both ends of its flights, but a message only those at its airport.
  const otherEnds = extent === "change" ? await otherEndCuts(change, cuts) : [];
  const unsplittable = new Map(
    cuts.filter((cut) => waitsWithSlot(cut.row) && cut.labels.size > 0).map((cut) => [cut.row.id, cut]),
  );
  const parts = await carve(change, [
    ...cuts.map((cut) => (unsplittable.has(cut.row.id) ? { ...cut, labels: new Map() } : cut)),
    ...otherEnds,
  ]);
  const ids = new Set(rows.map(({ id }) => id));
  const stored = parts
    .filter(({ source }) => ids.has(source.id))
    .flatMap(({ row, label = "" }): Piece[] => {
      const cut = unsplittable.get(row.id);
      if (cut) return amendedInParts({ ...cut, row }, byKey, extent);
      const whole = replaced.get(row.id);
      const one = whole ?? byKey.get(label);
      const terms = one ? overlaid(row, one, whole ? inStoredSpelling(row, whole.terms) : row) : termsOf(row);
      return [{ key: row.id, row, wanted: one, terms }];
    });
  const fresh = added.flatMap(({ wanted: one, days }) =>
    (days ? foldDays(days) : [one.terms]).map((dates, index) => ({
      key: `${index} ${one.key}`,
      wanted: one,
      terms: { ...one.terms, ...datesOf(dates) },
    })),
  );
  return [...stored, ...fresh];
}

/** The fields in which terms differ from a stored request. */
export function differences(row: Request, terms: Terms): (keyof Terms)[] {
  const before: Terms = {
    ...termsOf(row),
    rejectionCost: terms.rejectionCost === undefined ? undefined : (row.rejectionCost ?? undefined),
  };
  return (Object.keys(before) as (keyof Terms)[]).filter(
    (name) => before[name] !== (terms[name] === false ? undefined : terms[name]),
  );
}

export function additionsOf(pieces: readonly Piece[]): Addition[] {
  return pieces.flatMap(({ key, row, wanted, terms }) =>
    wanted && !row ? [{ key, terms, reference: wanted.reference, locate: wanted.locate }] : [],
  );
}
