import type { PeriodChange } from "#libs/coordination/core/index.ts";
import { type Addition, datesOf, type Terms, termsOf } from "#libs/coordination/requests/index.ts";
import type { Request } from "#libs/db/index.ts";
import { operatingDays, type SeriesDates, shiftSeries } from "#libs/domain/index.ts";
import { foldDays } from "#libs/formats/index.ts";
import { carve, type Cut, otherEndCuts } from "./carve.ts";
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
  const cuts = rows.map((row): Cut => {
    const own = labels.get(row.id) ?? new Map<number, string>();
    const differs = (key: string): boolean => differences(row, overlaid(row, byKey.get(key) as Wanted, row)).length > 0;
    const keys = [...new Set(own.values())];
    // A part of a schedule that only repeats some dates is no reason to split.
    const repeats = extent === "part" && own.size < operatingDays(row).length && !keys.some(differs);
    return {
      row,
      labels: repeats ? new Map(operatingDays(row).map((day) => [day, keys[0]])) : own,
      locate: byKey.get(keys[0])?.locate ?? (() => ({})),
    };
  });
  // A file states both ends of its flights, but a message only those at its airport.
  const parts = await carve(change, extent === "change" ? [...cuts, ...(await otherEndCuts(change, cuts))] : cuts);
  const ids = new Set(rows.map(({ id }) => id));
  const stored = parts
    .filter(({ source }) => ids.has(source.id))
    .map(({ row, label = "" }): Piece => {
      const whole = replaced.get(row.id);
      const one = whole ?? byKey.get(label);
      const terms = one ? overlaid(row, one, whole ? inStoredSpelling(row, whole.terms) : row) : termsOf(row);
      return { key: row.id, row, wanted: one, terms };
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
