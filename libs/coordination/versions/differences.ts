import { type Call, notFound } from "#libs/coordination/platform/index.ts";
import type { SlotChange } from "./allocation-index/index.ts";
import { isSameSlot } from "./revision-changes.ts";
import { matching, type SlotFilter } from "./slots.ts";
import {
  type StoredAllocation,
  readAllocation,
  type Allocation,
  type Slot,
  slotOf,
  type VersionRow,
} from "./store/index.ts";
import { readVersion, seesSlot } from "./visibility.ts";

export interface Difference {
  readonly before: Allocation;
  readonly after: Allocation;
  readonly pairs: readonly SlotChange[];
}

/** In the order of submission. */
export function differingPairs(before: Allocation, after: Allocation, withPins: boolean): SlotChange[] {
  const pairs: SlotChange[] = before.slots.filter((slot) => !slotOf(after, slot)).map((slot) => ({ before: slot }));
  for (const slot of after.slots) {
    const earlier = slotOf(before, slot);
    const isRepinned = withPins && earlier?.pinned !== slot.pinned;
    if (isRepinned || !isSameSlot(after.problem, earlier, slot)) pairs.push({ before: earlier, after: slot });
  }
  const positionOf = (pair: SlotChange): number => (pair.after ?? pair.before)?.position ?? 0;
  return pairs.sort((a, b) => positionOf(a) - positionOf(b));
}

function isEditOf({ version }: StoredAllocation, parent: StoredAllocation): boolean {
  return version.origin === "manual_edit" && version.parentId === parent.version.id;
}

/**
 * What a version changes from another, as far as the caller may see it. A filter matches either side. Pins count only
 * for an edit by hand: between solves, every accepted offer would show as a change.
 */
export async function compareVersions(
  call: Call,
  version: VersionRow,
  otherId: string,
  filter?: SlotFilter | null,
): Promise<Difference> {
  const { period, access } = await readVersion(call, otherId, "versionId");
  if (period.id !== version.periodId) throw notFound("version in this period", "versionId");
  const before = await readAllocation(call, otherId);
  const after = await readAllocation(call, version.id);
  const shown = (slot?: Slot): Slot | undefined => (slot && seesSlot(access, slot) ? slot : undefined);
  const matches = matching(filter);
  const pairs = differingPairs(before, after, isEditOf(before, after) || isEditOf(after, before))
    .map((pair) => ({ before: shown(pair.before), after: shown(pair.after) }))
    .filter((pair) => [pair.before, pair.after].some((slot) => slot && matches(slot)));
  return { before, after, pairs };
}
