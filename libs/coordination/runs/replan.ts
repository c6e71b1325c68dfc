import {
  type StoredAllocation,
  asksNoMore,
  decisionOf,
  loadAllocation,
  type Revision,
  sameRange,
  type Slot,
  slotOf,
  type Snapshot,
  solverRecordBehind,
} from "#libs/coordination/versions/index.ts";
import type { Tx } from "#libs/db/index.ts";
import type { Replan, TraitRules } from "#libs/domain/index.ts";
import { brokenShiftRule } from "#libs/evaluation/index.ts";
import type { WarmStart } from "#libs/solver/index.ts";

/** A slot outlives a change that needs no new room, unless that narrows the request's range past it. */
function stillAnswers(limits: TraitRules, slot: Slot, latest: Revision): boolean {
  const { revisionId, request: then, shiftMinutes } = slot;
  if (revisionId === latest.revisionId) return true;
  const now = latest.request;
  return asksNoMore(limits, slot, now) && (sameRange(then, now) || !brokenShiftRule(now, shiftMinutes ?? 0, {}));
}

/** A version's slots that still answer what the snapshot's requests ask for. */
export function validSlots(base: StoredAllocation, { problem, revisions }: Snapshot): Slot[] {
  return revisions.flatMap((revision) => {
    const slot = slotOf(base, revision);
    return slot && stillAnswers(problem, slot, revision) ? slot : [];
  });
}

export function replanFrom(base: StoredAllocation, snapshot: Snapshot, moveCost: number): Replan {
  const held = validSlots(base, snapshot).filter(({ shiftMinutes }) => shiftMinutes !== null);
  return { moveCost, published: held.map(decisionOf) };
}

/** The base version's times, with the prices of the solve that it came from. */
export async function warmStartOf(tx: Tx, baseVersionId: string, snapshot: Snapshot): Promise<WarmStart> {
  const slots = validSlots(await loadAllocation(tx, baseVersionId), snapshot);
  return {
    shiftMinutesById: Object.fromEntries(slots.map(({ request, shiftMinutes }) => [request.id, shiftMinutes])),
    prices: await solverRecordBehind(tx, baseVersionId, "prices"),
  };
}
