import { underLatestCapacity } from "#libs/coordination/analysis/index.ts";
import { loadAllocation, slotOf } from "#libs/coordination/versions/index.ts";
import type { Request, Tx } from "#libs/db/index.ts";
import type { SlotRequest } from "#libs/domain/index.ts";
import { atSlot } from "../listings.ts";

/** A request at the time of its slot, which may lie before or after its dates. */
export type HeldSlots = (row: Request) => SlotRequest | undefined;

/** It reads the period anew, since one message may publish several versions. */
export async function heldSlots(tx: Tx, periodId: string): Promise<HeldSlots> {
  const { publishedVersionId } = await tx.period.findUniqueOrThrow({
    where: { id: periodId },
    select: { publishedVersionId: true },
  });
  if (publishedVersionId === null) return () => undefined;
  // A default terminal may have changed since the version, and room is checked at the new one.
  const allocation = await underLatestCapacity(tx, await loadAllocation(tx, publishedVersionId));
  return (row) => {
    const slot = slotOf(allocation, row);
    return slot?.shiftMinutes == null ? undefined : atSlot(slot);
  };
}
