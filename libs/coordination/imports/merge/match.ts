import { addToGroup, groupBy } from "#libs/coordination/platform/index.ts";
import { scopedReference } from "#libs/coordination/requests/index.ts";
import type { Request } from "#libs/db/index.ts";
import { addDays, operatingDays } from "#libs/domain/index.ts";
import type { Extent, Wanted } from "./types.ts";

interface Matching {
  /** Stored requests that one wanted request replaces whole, dates and all, by id. */
  readonly replaced: Map<string, Wanted>;
  /** For the other stored requests, by id: the key of the wanted request that names each day. */
  readonly labels: Map<string, Map<number, string>>;
  /** Wanted days that no stored request has. Without `days`, it is all of them. */
  readonly added: { readonly wanted: Wanted; readonly days?: readonly number[] }[];
}

/** Where a flight number has two movements on a date, the likest pair up first. */
const LIKENESS: ((row: Request, wanted: Wanted) => boolean)[] = [
  (row, { terms }) =>
    row.flight === terms.flight &&
    row.timeMinutes === terms.timeMinutes &&
    row.otherAirport === (terms.otherAirport ?? null),
  (row, { terms }) => row.timeMinutes === terms.timeMinutes,
  (row, { terms }) => row.otherAirport === (terms.otherAirport ?? null),
  () => true,
];

interface Claim {
  readonly wanted: Wanted;
  readonly rows: Set<Request>;
  open: number[];
}

function claimDays(rows: readonly Request[], wanted: readonly Wanted[], labels: Matching["labels"]): Claim[] {
  const free = new Map<number, Request[]>();
  for (const row of rows) {
    labels.set(row.id, new Map());
    for (const day of operatingDays(row)) addToGroup(free, day, row);
  }
  const claims = wanted.map((one): Claim => ({ wanted: one, rows: new Set(), open: operatingDays(one.terms) }));
  for (const isLike of LIKENESS) {
    for (const claim of claims) {
      claim.open = claim.open.filter((day) => {
        const candidates = free.get(day) ?? [];
        const index = candidates.findIndex((row) => isLike(row, claim.wanted));
        if (index < 0) return true;
        const [row] = candidates.splice(index, 1);
        labels.get(row.id)?.set(day, claim.wanted.key);
        claim.rows.add(row);
        return false;
      });
    }
  }
  return claims;
}

/** The ranges meet, or would if a time moved past midnight. */
function areNear(row: Request, { terms }: Wanted): boolean {
  return row.firstDate <= addDays(terms.lastDate, 1) && terms.firstDate <= addDays(row.lastDate, 1);
}

function matchGroup(rows: readonly Request[], wanted: readonly Wanted[], extent: Extent, matching: Matching): void {
  const { replaced, labels, added } = matching;
  const claims = claimDays(rows, wanted, labels);
  const unclaimed = new Set(extent === "part" ? [] : rows.filter(({ id }) => labels.get(id)?.size === 0));
  for (const claim of claims) {
    const [row] =
      claim.rows.size > 0
        ? claim.rows
        : [...unclaimed].filter((each) => extent === "change" || areNear(each, claim.wanted));
    const keys = [...((row && labels.get(row.id)?.values()) ?? [])];
    const isOneToOne = row && claim.rows.size <= 1 && keys.every((key) => key === claim.wanted.key);
    if (isOneToOne && (extent !== "part" || keys.length === operatingDays(row).length)) {
      replaced.set(row.id, claim.wanted);
      labels.delete(row.id);
      unclaimed.delete(row);
    } else if (claim.open.length > 0) {
      added.push({ wanted: claim.wanted, days: claim.rows.size > 0 ? claim.open : undefined });
    }
  }
}

/** Which stored request each wanted one stands for: by the file's own id, and otherwise date by date within its group. */
export function matchRequests(
  rows: readonly Request[],
  wanted: readonly Wanted[],
  groupOf: (row: Request) => string,
  extent: Extent,
): Matching {
  const matching: Matching = { replaced: new Map(), labels: new Map(), added: [] };
  const byReference = new Map(rows.map((row) => [row.reference, row]));
  const unnamed = wanted.filter((one) => {
    const { reference, terms } = one;
    const row = reference && (byReference.get(scopedReference(terms.airline, reference)) ?? byReference.get(reference));
    const isSame =
      row &&
      !matching.replaced.has(row.id) &&
      (["airline", "airport", "kind"] as const).every((name) => row[name] === terms[name]);
    if (isSame) matching.replaced.set(row.id, one);
    return !isSame;
  });
  const rowsByGroup = groupBy(
    rows.filter(({ id }) => !matching.replaced.has(id)),
    groupOf,
  );
  for (const [group, members] of groupBy(unnamed, (one) => one.group)) {
    const stored = rowsByGroup.get(group);
    if (stored) matchGroup(stored, members, extent, matching);
    else for (const one of members) matching.added.push({ wanted: one });
  }
  return matching;
}
