import { type Allocation, decisionOf, type Snapshot } from "#libs/coordination/versions/index.ts";
import type { Tx } from "#libs/db/index.ts";
import type { Decision } from "#libs/domain/index.ts";
import { standingSlots } from "./replan.ts";

/**
 * The base version's pins and the accepted offers. A pin that the coordinator set after an acceptance overrules it.
 * One set before it stands beside it, so that a contradiction between the two is reported.
 */
export async function gatherPins(tx: Tx, base: Allocation | null, snapshot: Snapshot): Promise<Decision[]> {
  const accepted = await tx.$queryRaw<(Decision & { answeredAt: Date | null })[]>`
    SELECT reference AS "requestId", "heldShiftMinutes" AS "shiftMinutes",
      (SELECT max("answeredAt") FROM "Offer" WHERE "requestId" = request.id) AS "answeredAt"
    FROM "Request" request
    WHERE "periodId" = ${snapshot.periodId}::uuid AND status = 'accepted' AND "heldShiftMinutes" IS NOT NULL
    ORDER BY position`;
  const pinned = base ? standingSlots(base, snapshot).filter((slot) => slot.pinned) : [];
  const pinnedShifts = new Map(pinned.map(({ request, shiftMinutes }) => [request.id, shiftMinutes]));
  const standing = accepted.filter(({ requestId, shiftMinutes, answeredAt }) => {
    if (!base || !pinnedShifts.has(requestId)) return true;
    return pinnedShifts.get(requestId) !== shiftMinutes && answeredAt !== null && answeredAt > base.version.createdAt;
  });
  return [...pinned.map(decisionOf), ...standing.map(({ requestId, shiftMinutes }) => ({ requestId, shiftMinutes }))];
}
