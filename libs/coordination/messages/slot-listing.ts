// Every airline's allocated slots, which EU rules have a coordinator show on request.
import {
  announce,
  audit,
  type Call,
  changePeriod,
  requireCoordinator,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import { loadAllocation, type Slot } from "#libs/coordination/versions/index.ts";
import type { Period, Tx } from "#libs/db/index.ts";
import type { ListedRequest } from "#libs/formats/index.ts";
import { atSlot } from "./listings.ts";

/** It can be withdrawn from a closed period too. */
export function setSlotListing(call: Call, periodId: string, published: boolean): Promise<Period> {
  return changePeriod(call, { action: "setSlotListing", periodId, input: published }, async (change) => {
    const { tx, period, access } = change;
    requireCoordinator(access);
    if (published === (period.listingPublishedAt !== null)) return period;
    if (!period.publishedVersionId) throw wrongState("No version of this period is published yet.");
    await audit(change, { summary: `${published ? "Published" : "Withdrew"} the listing of all allocated slots.` });
    await announce(tx, periodId, "period", "everyone");
    return tx.period.update({ where: { id: periodId }, data: { listingPublishedAt: published ? new Date() : null } });
  });
}

/** The slots in force. It checks no rights. */
export async function allocatedSlots(tx: Tx, { publishedVersionId }: Period): Promise<Slot[]> {
  if (!publishedVersionId) return [];
  return (await loadAllocation(tx, publishedVersionId)).slots.filter(({ shiftMinutes }) => shiftMinutes !== null);
}

/** It shows neither what was asked for, nor whether an offer is open. */
export function listingLine(slot: Slot): ListedRequest {
  return { ...atSlot(slot), action: "H" };
}
