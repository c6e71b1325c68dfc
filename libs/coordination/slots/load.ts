import {
  type AllocationIndex,
  countedUnder,
  latestLimits,
  loadRevisions,
  type RequestUuid,
  type Slot,
  slotFor,
} from "#libs/coordination/versions/index.ts";
import { anyOf, listOf, type Offer, type Request, runPrepared, sql, type Tx } from "#libs/db/index.ts";
import { airportsSharingLimits } from "#libs/domain/index.ts";
import type { LatestRevision } from "./machine/index.ts";

type Row = Request & Pick<LatestRevision, "revisionId" | "request" | "links">;

/** These requests, and the waiting or refused ones that they reach through links, longest waiting first. */
export async function loadWithWaiting(
  tx: Tx,
  periodId: string,
  requestIds: readonly RequestUuid[],
): Promise<readonly LatestRevision[]> {
  const reading = runPrepared<Row>(
    tx,
    sql`
    WITH RECURSIVE reached (id) AS (
      SELECT unnest(${listOf(requestIds, "uuid")})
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
  const [rows, limits] = await Promise.all([reading, latestLimits(tx, periodId)]);
  const stated = rows.map(({ revisionId, request, links, ...row }) => {
    return { revisionId, requestId: row.id, position: row.position, request, links, row };
  });
  return countedUnder(limits, stated);
}

/** The waiting requests that may count toward some limit together with one of these slots. */
export async function waitingNear(
  tx: Tx,
  periodId: string,
  index: AllocationIndex,
  slots: readonly Slot[],
): Promise<RequestUuid[]> {
  if (slots.length === 0) return [];
  const airports = airportsSharingLimits(
    index.limits,
    slots.map(({ request }) => request.airport),
  );
  const [{ ids }] = await runPrepared<{ ids: number[] | null }>(
    tx,
    sql`SELECT json_agg((SELECT id FROM "RequestRevision" WHERE "requestId" = r.id AND revision = r.revision)) AS ids
      FROM "Request" r WHERE "periodId" = ${periodId}::uuid AND airport = ${anyOf([...airports], "text")}
        AND "waitlistedAt" IS NOT NULL`,
  );
  const waiting = countedUnder(index.limits, await loadRevisions(tx, periodId, ids ?? []));
  const isNear = index.canShareLimitWith(slots);
  return waiting.filter((revision) => isNear(slotFor(revision, 0, false))).map(({ requestId }) => requestId);
}

/** The open or accepted offer of each of these requests that has one. */
export async function loadOffers(tx: Tx, requestIds: readonly RequestUuid[]): Promise<Map<string, Offer>> {
  if (requestIds.length === 0) return new Map();
  const offers = await runPrepared<Offer>(
    tx,
    sql`
    SELECT * FROM "Offer" WHERE "requestId" = ${anyOf(requestIds, "uuid")} AND status IN ('open', 'accepted')`,
  );
  return new Map(offers.map((offer) => [offer.requestId, offer]));
}
