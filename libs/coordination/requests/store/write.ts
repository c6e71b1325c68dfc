import type { Change } from "#libs/coordination/platform/index.ts";
import {
  anyOf,
  type Link,
  nextNumber,
  Prisma,
  type Request,
  runPrepared,
  sendPrepared,
  sql,
  type Tx,
} from "#libs/db/index.ts";
import { inBatches, type Link as DomainLink } from "#libs/domain/index.ts";
import { slotRequestOf } from "./values.ts";
import type { Entry, StoredRevision } from "./types.ts";

// Rows travel as one JSON value per statement, which is many times faster than a parameter for each column.
const COLUMNS = Prisma.raw(
  Object.keys(Prisma.RequestScalarFieldEnum)
    .filter((name) => name !== "position")
    .map((name) => `"${name}"`)
    .join(", "),
);

/** All of a large case would not fit into one string. */
export const ROWS_PER_STATEMENT = 5000;

async function insertRows(tx: Tx, rows: readonly Request[]): Promise<Map<string, number>> {
  if (rows.length === 0) return new Map();
  const made = await runPrepared<Pick<Request, "id" | "position">>(
    tx,
    sql`INSERT INTO "Request" (position, ${COLUMNS})
    SELECT ${nextNumber(tx, "Request_position")}, ${COLUMNS} FROM json_populate_recordset(null::"Request", ${JSON.stringify(rows)}::json)
    RETURNING id, position`,
  );
  return new Map(made.map(({ id, position }) => [id, position]));
}

async function updateRows(tx: Tx, rows: readonly Request[]): Promise<void> {
  if (rows.length === 0) return;
  await sendPrepared(
    tx,
    sql`UPDATE "Request" stored SET (${COLUMNS}) = (SELECT ${COLUMNS} FROM (SELECT next.*) AS row)
    FROM json_populate_recordset(null::"Request", ${JSON.stringify(rows)}::json) next
    WHERE stored.id = next.id AND stored.id = ${anyOf(
      rows.map(({ id }) => id),
      "uuid",
    )}`,
  );
}

type LinksFrom = (request: Request) => readonly DomainLink[];

async function writeBatch(
  { tx, actor }: Change,
  entries: readonly Entry[],
  linksFrom: LinksFrom,
): Promise<StoredRevision[]> {
  const revisions = entries.map(({ after, action }) => ({
    periodId: after.periodId,
    requestId: after.id,
    revision: after.revision,
    action,
    originId: after.originId,
    request: slotRequestOf(after),
    links: linksFrom(after),
    claimed: after.priorityClass,
    createdAt: after.updatedAt,
  }));
  // In this order, which RevisionFeed relies on as well.
  const [positions, , made] = await Promise.all([
    insertRows(
      tx,
      entries.flatMap(({ before, after }) => (before ? [] : after)),
    ),
    updateRows(
      tx,
      entries.flatMap(({ before, after }) => (before ? after : [])),
    ),
    runPrepared<{ id: number; requestId: string }>(
      tx,
      sql`
    INSERT INTO "RequestRevision" (id, "periodId", "requestId", revision, action, "originId", request, links, claimed, "createdAt", "authorName")
    SELECT ${nextNumber(tx, "RequestRevision_id")},
      "periodId", "requestId", revision, action, "originId", request, links, claimed, "createdAt", ${actor.name}
    FROM json_populate_recordset(null::"RequestRevision", ${JSON.stringify(revisions)}::json)
    RETURNING id, "requestId"`,
    ),
  ]);
  const revisionIds = new Map(made.map(({ id, requestId }) => [requestId, id]));
  return entries.map(({ locate: _locate, after, ...entry }) => ({
    ...entry,
    after: { ...after, position: positions.get(after.id) ?? after.position },
    revisionId: revisionIds.get(after.id) as number,
  }));
}

/** Writes rows and their revisions. `linksFrom` gives all the links that will start at a request. */
export async function writeEntries(
  change: Change,
  entries: readonly Entry[],
  linksFrom: LinksFrom,
): Promise<StoredRevision[]> {
  const written: StoredRevision[] = [];
  for (const batch of inBatches(entries, ROWS_PER_STATEMENT)) {
    written.push(...(await writeBatch(change, batch, linksFrom)));
    change.onStored?.(written.length, entries.length);
  }
  return written;
}

export async function writeLinks(tx: Tx, removed: readonly Link[], added: readonly Link[]): Promise<void> {
  const json = (links: readonly Link[]): string =>
    JSON.stringify(links, ["fromId", "toId", "dayOffset", "minMinutes", "maxMinutes"]);
  if (removed.length > 0) {
    await sendPrepared(
      tx,
      sql`DELETE FROM "Link" stored USING json_populate_recordset(null::"Link", ${json(removed)}::json) gone
      WHERE stored."fromId" = ${anyOf(
        removed.map(({ fromId }) => fromId),
        "uuid",
      )}
        AND stored."fromId" = gone."fromId" AND stored."toId" = gone."toId"`,
    );
  }
  for (const batch of inBatches(added, ROWS_PER_STATEMENT)) {
    // A case may state one link twice. Its revision keeps both, for the solver.
    await sendPrepared(
      tx,
      sql`INSERT INTO "Link" SELECT * FROM json_populate_recordset(null::"Link", ${json(batch)}::json)
      ON CONFLICT DO NOTHING`,
    );
  }
}
