import { anyOf, FIRST_DRY_RUN_NUMBER, runPrepared, sql, type Tx } from "#libs/db/index.ts";
import type { Brand, Link, SlotRequest } from "#libs/domain/index.ts";
import { ImmutableCache, MEGABYTE } from "./cache.ts";

/** The id of a request's row, which the compiler keeps apart from its reference. */
export type RequestUuid = Brand<string, "RequestUuid">;

/** A request as one revision has it. */
export interface Revision {
  readonly revisionId: number;
  readonly requestId: RequestUuid;
  /** Its place in the order of submission. */
  readonly position: number;
  readonly request: SlotRequest;
  /** Those that start at it. */
  readonly links: readonly Link[];
}

const MAX_BYTES = 128 * MEGABYTE;
const BYTES_PER_REVISION = 600;
// Small enough that parsing one batch does not hold up other requests.
const BATCH_SIZE = 4000;

const byPeriod = new ImmutableCache<Map<number, Revision>>(MAX_BYTES, ({ size }) => size * BYTES_PER_REVISION);

async function readBatch(tx: Tx, periodId: string, ids: readonly number[]): Promise<Revision[]> {
  const [{ revisions }] = await runPrepared<{ revisions: Revision[] | null }>(
    tx,
    sql`SELECT json_agg(found) AS revisions FROM (
      SELECT revision.id AS "revisionId", "requestId", position, revision.request, links
      FROM "RequestRevision" revision JOIN "Request" owner ON owner.id = "requestId"
      WHERE revision.id = ${anyOf(ids, "int")} AND revision."periodId" = ${periodId}::uuid
    ) found`,
  );
  return revisions ?? [];
}

/** In the order of `ids`. Snapshots and versions of a period share these objects. */
export async function loadRevisions(tx: Tx, periodId: string, ids: readonly number[]): Promise<Revision[]> {
  const kept = byPeriod.peek(periodId);
  // Superseded revisions pile up, so a period that has outgrown the cache starts afresh.
  const known = kept && kept.size * BYTES_PER_REVISION < MAX_BYTES ? kept : new Map<number, Revision>();
  const missing = ids.filter((id) => !known.has(id) || id >= FIRST_DRY_RUN_NUMBER);
  for (let start = 0; start < missing.length; start += BATCH_SIZE) {
    const batch = await readBatch(tx, periodId, missing.slice(start, start + BATCH_SIZE));
    for (const revision of batch) known.set(revision.revisionId, revision);
  }
  if (missing.length > 0) byPeriod.keep(periodId, known);
  return ids.map((id) => {
    const revision = known.get(id);
    if (!revision) throw new Error(`Period ${periodId} has no request revision ${id}.`);
    return revision;
  });
}
