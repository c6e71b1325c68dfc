import { allocatedSlots, listingLine, writeListing } from "#libs/coordination/messages/index.ts";
import { accessTo, type Call, readingFiles } from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";
import { type Download, fileName, textDownload } from "./download.ts";

/** Null unless it is published. Its coordinator may read it first. */
export async function exportSlotListing(call: Call, period: Period): Promise<Download | null> {
  const { takesPart, readsDrafts } = accessTo(call.actor, period);
  if (!period.publishedVersionId || !(readsDrafts || (takesPart && period.listingPublishedAt))) return null;
  const slots = await allocatedSlots(call.db.prisma, period);
  const text = await readingFiles(() => writeListing("SIR", slots, slots.map(listingLine), period));
  return textDownload(`${fileName(period.name, "all slots")}.txt`, text);
}
