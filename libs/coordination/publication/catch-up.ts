import type { PeriodChange } from "#libs/coordination/platform/index.ts";
import { loadWithWaiting, writeTransition } from "#libs/coordination/slots/index.ts";
import {
  deriveVersion,
  readsAlike,
  type RequestUuid,
  slotFor,
  slotOf,
  type StoredAllocation,
} from "#libs/coordination/versions/index.ts";

/**
 * Follows a publication with the changes that came too late for its version and need no room, as if they had come just
 * after it. Otherwise exports, and any limit that is declared later, would read the old seats or aircraft.
 * Gives the id of the version that is then in force.
 */
export async function catchUp(
  change: PeriodChange,
  published: StoredAllocation,
  revisedIds: readonly RequestUuid[],
): Promise<string> {
  if (revisedIds.length === 0) return published.version.id;
  const revised = new Set(revisedIds);
  const slots = (await loadWithWaiting(change.tx, change.period.id, revisedIds)).flatMap((latest) => {
    if (!revised.has(latest.requestId)) return [];
    const before = slotOf(published, latest)!;
    const after = slotFor(latest, before.shiftMinutes, before.pinned);
    return readsAlike(published.problem, before, after) ? [] : after;
  });
  if (slots.length === 0) return published.version.id;
  const { version } = await deriveVersion(change, published, { slots, removed: [] }, { origin: "granted_request" });
  const nothingElse = { slots: [], requests: [], answeredOffers: [], events: [] };
  await writeTransition(change, nothingElse, { versionId: version.id, isNew: true });
  return version.id;
}
