import { loadInForce } from "#libs/coordination/slots/index.ts";
import type { RequestUuid } from "#libs/coordination/versions/index.ts";
import type { Period, Request, Tx } from "#libs/db/index.ts";

interface Holder extends Pick<Request, "id" | "airline" | "status"> {
  /** Since when it has held a slot without a break. */
  readonly heldSince: Date | null;
  /** It has had more than one time since then. */
  readonly wasMoved: boolean;
  /** When its open offer was made. */
  readonly offeredAt: Date | null;
  /** Its open offer came with a split, so the slot is older than the request. */
  readonly isSplitOff: boolean | null;
}

async function loadHolders(tx: Tx, requestIds: readonly RequestUuid[]): Promise<Holder[]> {
  return tx.$queryRaw`
    SELECT r.id, r.airline, r.status, o."createdAt" AS "offeredAt", v.origin = 'granted_request' AS "isSplitOff", held.*
    FROM "Request" r CROSS JOIN LATERAL (
      SELECT min(p."publishedAt") AS "heldSince", count(DISTINCT h."timeMinutes") > 1 AS "wasMoved"
      FROM "Holding" h JOIN "Publication" p ON p.id = h."publicationId"
      WHERE h."requestId" = r.id
        AND p.id > ALL (SELECT "publicationId" FROM "Holding" WHERE "requestId" = r.id AND "timeMinutes" IS NULL)
    ) held LEFT JOIN "Offer" o ON o."requestId" = r.id AND o.status = 'open'
      LEFT JOIN "Version" v ON v.id = o."versionId"
    WHERE r.id = ANY (${requestIds}::uuid[])`;
}

/**
 * A lapse takes a whole chain, and silence must cost only what came with the offer: no slot that was held before it,
 * was given another time since, has been accepted, is held while a change waits, or is another airline's.
 */
function mayLapse(chain: readonly Holder[]): boolean {
  const offeredMs = Math.max(...chain.map(({ offeredAt }) => offeredAt?.getTime() ?? 0));
  return chain.every(
    ({ airline, status, heldSince, wasMoved, isSplitOff }) =>
      airline === chain[0].airline &&
      (status === "offered" || status === "confirmed") &&
      !isSplitOff &&
      !wasMoved &&
      (heldSince?.getTime() ?? 0) >= offeredMs,
  );
}

/** Of these requests with open offers, those whose offers would lapse at a reply date, and not stand. */
export async function lapsingAmong(
  tx: Tx,
  period: Pick<Period, "id" | "unansweredOffers">,
  requestIds: readonly RequestUuid[],
): Promise<Set<RequestUuid>> {
  const index = period.unansweredOffers === "lapse" && (await loadInForce(tx, period.id))?.index;
  if (!index) return new Set();
  const where = { periodId: period.id, id: { in: [...requestIds] } };
  const named = await tx.request.findMany({ where, select: { id: true, reference: true } });
  const chains = named.map(({ reference }) => index.chain(reference).map(({ requestId }) => requestId));
  const holders = new Map((await loadHolders(tx, [...new Set(chains.flat())])).map((one) => [one.id, one]));
  return new Set(named.flatMap(({ id }, at) => (mayLapse(chains[at].map((member) => holders.get(member)!)) ? id : [])));
}
