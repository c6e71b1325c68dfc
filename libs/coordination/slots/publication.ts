import { announce, type PeriodChange } from "#libs/coordination/platform/index.ts";
import { deriveVersion, type SlotChange } from "#libs/coordination/versions/index.ts";
import type { VersionOrigin } from "#libs/db/index.ts";
import type { BookChange } from "./book.ts";
import type { InForce } from "./in-force.ts";
import { type Occasion, type Outcome, saveSettled, settle } from "./standing.ts";
import { tellOfRoom } from "#libs/coordination/waitlist/waitlist.ts";

interface SmallChange {
  readonly origin: Extract<VersionOrigin, "granted_request" | "handed_back">;
  readonly changes: readonly BookChange[];
  readonly outcomes: readonly Outcome[];
}

/** The caller holds the period's exclusive lock, and has had the version checked. */
export async function putInForce(
  { tx, actor, period: { id: periodId } }: PeriodChange,
  versionId: string,
  note?: string | null,
): Promise<Occasion> {
  const data = { periodId, versionId, note, authorName: actor.name, publishedAt: new Date() };
  const publication = await tx.publication.create({ data, select: { id: true } });
  await tx.period.updateMany({ where: { id: periodId }, data: { publishedVersionId: versionId, phase: "allocation" } });
  await announce(tx, periodId, "publication", "everyone");
  return { periodId, versionId, publicationId: publication.id };
}

function slotChangesOf({ before, after }: BookChange): SlotChange[] {
  if (after) return [{ revisionId: after.revisionId, shiftMinutes: after.shiftMinutes, pinned: after.pinned }];
  return before ? [{ revisionId: before.revisionId, removed: true }] : [];
}

/**
 * Publishes a few changed slots as a version of their own, which libs/evaluation checks, and saves what became
 * of each request. With no changed slot it makes no version. Returns the id of the version in force.
 */
export async function enact(change: PeriodChange, inForce: InForce, small: SmallChange): Promise<string> {
  const { allocation, book, capacityDeclarationId } = inForce;
  const { origin, changes, outcomes } = small;
  let occasion: Occasion = { periodId: change.period.id, versionId: allocation.version.id };
  if (changes.length > 0) {
    const slots = changes.flatMap(slotChangesOf);
    const { version } = await deriveVersion(change, allocation, slots, { origin, capacityDeclarationId });
    occasion = await putInForce(change, version.id);
  }
  await saveSettled(change.tx, occasion, await settle(change.tx, outcomes));
  await tellOfRoom(change, book, changes);
  return occasion.versionId;
}
