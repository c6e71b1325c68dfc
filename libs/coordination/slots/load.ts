import { countedUnder, latestLimits, type RequestUuid } from "#libs/coordination/versions/index.ts";
import { anyOf, type Offer, type Request, runPrepared, sql, type Tx } from "#libs/db/index.ts";
import type { LatestRevision } from "./machine/index.ts";

type Row = Request & Pick<LatestRevision, "revisionId" | "request" | "links">;

/** These requests, and the waiting or refused ones that they reach through links, longest waiting first. */
export async function loadWithWaiting(tx: Tx, requestIds: readonly RequestUuid[]): Promise<readonly LatestRevision[]> {
  const rows = await runPrepared<Row>(
    tx,
    sql`
    WITH RECURSIVE reached (id) AS (
      SELECT unnest(${requestIds}::uuid[])
      UNION
      SELECT other.id FROM reached, LATERAL (
        SELECT "toId" AS id FROM "Link" WHERE "fromId" = reached.id
        UNION ALL SELECT "fromId" FROM "Link" WHERE "toId" = reached.id
      ) other WHERE (SELECT "waitlistedAt" IS NOT NULL OR status = 'refused' FROM "Request" WHERE id = other.id)
    )
    SELECT r.*, v.id AS "revisionId", v.request, v.links
    FROM "Request" r JOIN "RequestRevision" v ON v."requestId" = r.id AND v.revision = r.revision
    WHERE r.id = ANY (ARRAY(SELECT id FROM reached))
    ORDER BY r."waitlistedAt", r.position`,
  );
  const stated = rows.map(({ revisionId, request, links, ...row }) => {
    return { revisionId, requestId: row.id, position: row.position, request, links, row };
  });
  return rows.length === 0 ? [] : countedUnder(await latestLimits(tx, rows[0].periodId), stated);
}

/** The open or accepted offer of each of these requests that has one. */
export async function loadOffers(tx: Tx, requestIds: readonly RequestUuid[]): Promise<Map<string, Offer>> {
  const offers = await runPrepared<Offer>(
    tx,
    sql`
    SELECT * FROM "Offer" WHERE "requestId" = ${anyOf(requestIds, "uuid")} AND status IN ('open', 'accepted')`,
  );
  return new Map(offers.map((offer) => [offer.requestId, offer]));
}
