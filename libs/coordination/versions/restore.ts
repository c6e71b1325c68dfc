import { audit, type Call, changeAsCoordinator, validNote } from "#libs/coordination/platform/index.ts";
import { counted, type TraitRules } from "#libs/domain/index.ts";
import type { Tx } from "#libs/db/index.ts";
import { asksSameRoom, isSameSlot, sameLinks, sameRange } from "./revision-changes.ts";
import {
  type StoredAllocation,
  deriveVersion,
  evaluateAllocation,
  figuresOf,
  rescore,
  type Layer,
  loadAllocation,
  latestSnapshot,
  type Revision,
  type Slot,
  slotOf,
  type Snapshot,
  underCapacity,
  withLayer,
} from "./store/index.ts";
import { readVersion } from "./visibility.ts";

const NOTHING: Layer = { slots: [], removed: [] };

function asksTheSame(limits: TraitRules, slot: Slot | undefined, latest: Revision): boolean {
  if (!slot || slot.revisionId === latest.revisionId) return slot !== undefined;
  const [then, now] = [slot.request, latest.request];
  return asksSameRoom(limits, slot, now) && sameRange(then, now) && sameLinks(slot.links, latest.links);
}

/**
 * What is in force for the requests that were added, changed or withdrawn since the old version. Without it, that
 * version could never be published again. Nothing where it does not fit beside the old slots.
 */
function carriedOver(
  old: StoredAllocation,
  inForce: StoredAllocation,
  { problem, revisions }: Snapshot,
  swapRevisionIds: ReadonlyMap<string, number>,
): Layer {
  // A swap often gives one side the very time that it had asked for all along.
  const isSwapped = (revision: Revision): boolean =>
    (swapRevisionIds.get(revision.requestId) ?? 0) > (slotOf(old, revision)?.revisionId ?? 0);
  const live = new Set(revisions.map(({ requestId }) => requestId));
  const changed = [
    ...revisions.filter((revision) => isSwapped(revision) || !asksTheSame(problem, slotOf(old, revision), revision)),
    ...old.slots.filter(({ requestId }) => !live.has(requestId)),
  ];
  const differing = changed.filter((revision) => {
    const [then, now] = [slotOf(old, revision), slotOf(inForce, revision)];
    return then?.revisionId !== now?.revisionId || !isSameSlot(problem, then, now);
  });
  const layer = {
    slots: differing.flatMap((revision) => slotOf(inForce, revision) ?? []),
    removed: differing.filter((revision) => !slotOf(inForce, revision)),
  };
  return rescore(old, figuresOf(old.version), layer, withLayer(old, layer)).feasible ? layer : NOTHING;
}

/** The latest declaration where the slots keep it, so that they can be published; otherwise the old version's own. */
async function capacityFor(tx: Tx, old: StoredAllocation, layer: Layer, snapshot: Snapshot): Promise<string> {
  const ownId = old.version.capacityDeclarationId;
  const latestId = snapshot.capacityDeclarationId ?? ownId;
  if (latestId === ownId) return ownId;
  return evaluateAllocation(withLayer(await underCapacity(tx, old, latestId), layer)).feasible ? latestId : ownId;
}

/** Makes a new private version with an old one's slots, and gives its id. */
export async function restoreVersion(
  call: Call,
  input: { readonly versionId: string; readonly note?: string | null },
  idempotencyKey?: string | null,
): Promise<string> {
  const { periodId } = (await readVersion(call, input.versionId, "id")).version;
  return changeAsCoordinator(call, { action: "restoreVersion", periodId, input, idempotencyKey }, async (change) => {
    const { tx, period } = change;
    const note = validNote(input.note);
    const old = await loadAllocation(tx, input.versionId);
    const snapshot = await latestSnapshot(tx, periodId);
    const inForce = period.publishedVersionId === null ? null : await loadAllocation(tx, period.publishedVersionId);
    const swaps = await tx.requestRevision.findMany({
      where: { periodId, action: "swapped" },
      orderBy: { id: "asc" },
      select: { id: true, requestId: true },
    });
    const swapRevisionIds = new Map(swaps.map(({ id, requestId }) => [requestId, id]));
    const layer = inForce ? carriedOver(old, inForce, snapshot, swapRevisionIds) : NOTHING;
    const changedCount = layer.slots.length + layer.removed.length;
    const { revisionsUpTo } = snapshot;
    const capacityDeclarationId = await capacityFor(tx, old, layer, snapshot);
    const derivation = { origin: "restore", note, revisionsUpTo, capacityDeclarationId } as const;
    const { version } = await deriveVersion(change, old, layer, derivation);
    const kept = changedCount > 0 ? `, keeping what is in force for ${counted(changedCount, "changed request")}` : "";
    const summary = `Restored version ${old.version.number} as version ${version.number}${kept}.`;
    await audit(change, { summary });
    return version.id;
  });
}
