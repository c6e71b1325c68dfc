import { scopedReference } from "#libs/coordination/requests/index.ts";
import type { Request } from "#libs/db/index.ts";
import { addDays, addToGroup, groupBy, operatingDays } from "#libs/domain/index.ts";
import type { IncomingRequest, MergeMode } from "./types.ts";

interface Matching {
  /** Stored requests that one incoming request replaces whole, dates and all, by id. */
  readonly replaced: Map<string, IncomingRequest>;
  /** For the other stored requests, by id: the key of the incoming request that names each day. */
  readonly labels: Map<string, Map<number, string>>;
  /** Incoming days that no stored request has. Without `days`, it is all of them. */
  readonly added: { readonly incoming: IncomingRequest; readonly days?: readonly number[] }[];
}

/** Where a flight number has two movements on a date, the most similar pair up first. */
const SIMILARITY: ((row: Request, incoming: IncomingRequest) => boolean)[] = [
  (row, { values }) =>
    row.flight === values.flight &&
    row.timeMinutes === values.timeMinutes &&
    row.otherAirport === (values.otherAirport ?? null),
  (row, { values }) => row.timeMinutes === values.timeMinutes,
  (row, { values }) => row.otherAirport === (values.otherAirport ?? null),
  () => true,
];

interface Match {
  readonly incoming: IncomingRequest;
  readonly rows: Set<Request>;
  open: number[];
}

function matchDays(
  rows: readonly Request[],
  incoming: readonly IncomingRequest[],
  labels: Matching["labels"],
): Match[] {
  const free = new Map<number, Request[]>();
  for (const row of rows) {
    labels.set(row.id, new Map());
    for (const day of operatingDays(row)) addToGroup(free, day, row);
  }
  const matches = incoming.map((one): Match => ({ incoming: one, rows: new Set(), open: operatingDays(one.values) }));
  for (const isLike of SIMILARITY) {
    for (const match of matches) {
      match.open = match.open.filter((day) => {
        const candidates = free.get(day) ?? [];
        const index = candidates.findIndex((row) => isLike(row, match.incoming));
        if (index < 0) return true;
        const [row] = candidates.splice(index, 1);
        labels.get(row.id)?.set(day, match.incoming.key);
        match.rows.add(row);
        return false;
      });
    }
  }
  return matches;
}

/** The ranges meet, or would if a time moved past midnight. */
function areNear(row: Request, { values }: IncomingRequest): boolean {
  return row.firstDate <= addDays(values.lastDate, 1) && values.firstDate <= addDays(row.lastDate, 1);
}

function matchGroup(
  rows: readonly Request[],
  incoming: readonly IncomingRequest[],
  mode: MergeMode,
  matching: Matching,
): void {
  const { replaced, labels, added } = matching;
  const matches = matchDays(rows, incoming, labels);
  const unmatched = new Set(mode === "part" ? [] : rows.filter(({ id }) => labels.get(id)?.size === 0));
  for (const match of matches) {
    const [row] =
      match.rows.size > 0
        ? match.rows
        : [...unmatched].filter((each) => mode === "change" || areNear(each, match.incoming));
    const keys = [...((row && labels.get(row.id)?.values()) ?? [])];
    const isOneToOne = row && match.rows.size <= 1 && keys.every((key) => key === match.incoming.key);
    if (isOneToOne && (mode !== "part" || keys.length === operatingDays(row).length)) {
      replaced.set(row.id, match.incoming);
      labels.delete(row.id);
      unmatched.delete(row);
    } else if (match.open.length > 0) {
      added.push({ incoming: match.incoming, days: match.rows.size > 0 ? match.open : undefined });
    }
  }
}

/** Which stored request each incoming one stands for: by the file's own id, or else date by date within its group. */
export function matchRequests(
  rows: readonly Request[],
  incoming: readonly IncomingRequest[],
  groupOf: (row: Request) => string,
  mode: MergeMode,
): Matching {
  const matching: Matching = { replaced: new Map(), labels: new Map(), added: [] };
  const byReference = new Map(rows.map((row) => [row.reference, row]));
  const unnamed = incoming.filter((one) => {
    const { reference, values } = one;
    const row =
      reference && (byReference.get(scopedReference(values.airline, reference)) ?? byReference.get(reference));
    const isSame =
      row &&
      !matching.replaced.has(row.id) &&
      (["airline", "airport", "kind"] as const).every((name) => row[name] === values[name]);
    if (isSame) matching.replaced.set(row.id, one);
    return !isSame;
  });
  const rowsByGroup = groupBy(
    rows.filter(({ id }) => !matching.replaced.has(id)),
    groupOf,
  );
  for (const [group, members] of groupBy(unnamed, (one) => one.group)) {
    const stored = rowsByGroup.get(group);
    if (stored) matchGroup(stored, members, mode, matching);
    else for (const one of members) matching.added.push({ incoming: one });
  }
  return matching;
}
