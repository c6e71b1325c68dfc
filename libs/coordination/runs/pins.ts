import {
  type StoredAllocation,
  decisionOf,
  loadAllocation,
  type Slot,
  type Snapshot,
} from "#libs/coordination/versions/index.ts";
import type { Tx } from "#libs/db/index.ts";
import type { Decision } from "#libs/domain/index.ts";
import { validSlots } from "./replan.ts";

/**
 * The base version's pinned slots. For a request that was granted its time, handed its slot back or was split off
 * after that version was made, the version in force decides.
 */
async function pinnedSlots(tx: Tx, base: StoredAllocation, snapshot: Snapshot): Promise<Slot[]> {
  const { periodId, number } = base.version;
  const since = await tx.$queryRaw<{ requestId: string; inForceId: string }[]>`
    SELECT h."requestId", period."publishedVersionId" AS "inForceId"
    FROM "Version" v JOIN "Period" period ON period.id = v."periodId"
      JOIN "Publication" p ON p."versionId" = v.id JOIN "Holding" h ON h."publicationId" = p.id
    WHERE v."periodId" = ${periodId}::uuid AND v.number > ${number} AND v.origin IN ('granted_request', 'handed_back')`;
  const overtaken = new Set(since.map(({ requestId }) => requestId));
  const inForce = since.length > 0 ? validSlots(await loadAllocation(tx, since[0].inForceId), snapshot) : [];
  return [
    ...validSlots(base, snapshot).filter(({ requestId }) => !overtaken.has(requestId)),
    ...inForce.filter(({ requestId }) => overtaken.has(requestId)),
  ].filter(({ pinned }) => pinned);
}

/**
 * The base version's pins and the accepted offers. A pin that the coordinator set after an acceptance overrules it.
 * One set before it stands beside it, so that a contradiction between the two is reported.
 */
export async function gatherPins(tx: Tx, base: StoredAllocation | null, snapshot: Snapshot): Promise<Decision[]> {
  const accepted = await tx.$queryRaw<(Decision & { answeredAt: Date | null })[]>`
    SELECT reference AS "requestId", "heldShiftMinutes" AS "shiftMinutes",
      (SELECT max("answeredAt") FROM "Offer" WHERE "requestId" = request.id) AS "answeredAt"
    FROM "Request" request
    WHERE "periodId" = ${snapshot.periodId}::uuid AND status = 'accepted' AND "heldShiftMinutes" IS NOT NULL
    ORDER BY position`;
  const pinned = base ? await pinnedSlots(tx, base, snapshot) : [];
  const pinnedShifts = new Map(pinned.map(({ request, shiftMinutes }) => [request.id, shiftMinutes]));
  const binding = accepted.filter(({ requestId, shiftMinutes, answeredAt }) => {
    if (!base || !pinnedShifts.has(requestId)) return true;
    return pinnedShifts.get(requestId) !== shiftMinutes && answeredAt !== null && answeredAt > base.version.createdAt;
  });
  return [...pinned.map(decisionOf), ...binding.map(({ requestId, shiftMinutes }) => ({ requestId, shiftMinutes }))];
}
