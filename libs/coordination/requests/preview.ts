// What a change does to the requests that links join to it. It compares before and after, so it repeats no rule.
import { type PeriodChange, readsAirline } from "#libs/coordination/platform/index.ts";
import { loadInForce } from "#libs/coordination/slots/index.ts";
import type { Request, Tx } from "#libs/db/index.ts";
import { linksOf, requestsById } from "./store/index.ts";
import { type GroundTime, groundTimeOf, isTurnaround } from "./turnarounds.ts";

interface RequestPreview {
  readonly before: Request;
  readonly after: Request;
  /** The input does not name it. */
  readonly follows: boolean;
}

interface TurnaroundPreview {
  readonly arrival: Request;
  readonly departure: Request;
  readonly before: GroundTime | null;
  readonly after: GroundTime | null;
}

export interface ChangePreview {
  readonly requests: readonly RequestPreview[];
  readonly turnarounds: readonly TurnaroundPreview[];
}

interface State {
  readonly rows: ReadonlyMap<string, Request>;
  /** By the ids of their legs. */
  readonly groundTimes: ReadonlyMap<string, GroundTime>;
}

async function withLinked(tx: Tx, requestIds: readonly string[]): Promise<string[]> {
  const rows = await tx.$queryRaw<{ id: string }[]>`
    WITH RECURSIVE reached (id) AS (
      SELECT unnest(${requestIds}::uuid[])
      UNION
      SELECT other.id FROM reached, LATERAL (
        SELECT "toId" AS id FROM "Link" WHERE "fromId" = reached.id
        UNION ALL SELECT "fromId" FROM "Link" WHERE "toId" = reached.id
      ) other
    ) SELECT id FROM reached`;
  return rows.map(({ id }) => id);
}

async function readState({ tx, period, access }: PeriodChange, ids: readonly string[]): Promise<State> {
  const found = [...(await requestsById(tx, ids))];
  const rows = new Map(found.filter(([, row]) => row.periodId === period.id && readsAirline(access, row.airline)));
  const inForce = (await loadInForce(tx, period.id))?.index;
  const links = (await linksOf(tx, ids)).filter(
    (link) => isTurnaround(link) && rows.has(link.fromId) && rows.has(link.toId),
  );
  return {
    rows,
    groundTimes: new Map(links.map((link) => [`${link.fromId} ${link.toId}`, groundTimeOf(link, inForce)])),
  };
}

function differs({ before, after }: RequestPreview): boolean {
  return (["revision", "status", "heldTimeMinutes"] as const).some((name) => before[name] !== after[name]);
}

function compare(before: State, after: State, named: ReadonlySet<string>): ChangePreview {
  const requests = [...before.rows.values()]
    .map((row) => ({ before: row, after: after.rows.get(row.id) as Request, follows: !named.has(row.id) }))
    .filter(differs)
    .sort((a, b) => a.before.position - b.before.position);
  const changed = new Set(requests.map((one) => one.before.id));
  const turnarounds = [...new Set([...before.groundTimes.keys(), ...after.groundTimes.keys()])]
    .map((key) => {
      const [arrival, departure] = key.split(" ").map((id) => before.rows.get(id) as Request);
      return {
        arrival,
        departure,
        before: before.groundTimes.get(key) ?? null,
        after: after.groundTimes.get(key) ?? null,
      };
    })
    .filter(({ arrival, departure }) => changed.has(arrival.id) || changed.has(departure.id))
    .sort((a, b) => a.arrival.position - b.arrival.position);
  return { requests, turnarounds };
}

/** Does `work`, and says what it did to these requests and to those of the caller's that are linked to them. */
export async function withPreview<T extends object>(
  change: PeriodChange,
  requestIds: readonly string[],
  work: () => Promise<T>,
): Promise<T & { preview: ChangePreview }> {
  const ids = await withLinked(change.tx, requestIds);
  const before = await readState(change, ids);
  const result = await work();
  return { ...result, preview: compare(before, await readState(change, ids), new Set(requestIds)) };
}
