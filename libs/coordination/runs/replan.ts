import {
  type Allocation,
  decisionOf,
  loadAllocation,
  type Slot,
  slotOf,
  type Snapshot,
  solverRecordBehind,
} from "#libs/coordination/versions/index.ts";
import type { Tx } from "#libs/db/index.ts";
import type { Replan, SlotRequest } from "#libs/domain/index.ts";
import { brokenShiftRule } from "#libs/evaluation/index.ts";
import type { WarmStart } from "#libs/solver/index.ts";

/** A change of seats or of dates leaves a slot's time as good as it was. A new time, airport or limit may not. */
function stillAnswers({ request: then, shiftMinutes }: Slot, now: SlotRequest): boolean {
  if (then === now) return true;
  const isSameWish = then.airport === now.airport && then.kind === now.kind && then.timeMinutes === now.timeMinutes;
  const isSameRange = then.maxEarlierMinutes === now.maxEarlierMinutes && then.maxLaterMinutes === now.maxLaterMinutes;
  return isSameWish && (isSameRange || !brokenShiftRule(now, shiftMinutes ?? 0, {}));
}

/** A version's slots that still answer what the snapshot's requests ask for. */
export function standingSlots(base: Allocation, { revisions }: Snapshot): Slot[] {
  return revisions.flatMap((revision) => {
    const slot = slotOf(base, revision);
    return slot && stillAnswers(slot, revision.request) ? slot : [];
  });
}

export function replanFrom(base: Allocation, snapshot: Snapshot, moveCost: number): Replan {
  const held = standingSlots(base, snapshot).filter(({ shiftMinutes }) => shiftMinutes !== null);
  return { moveCost, published: held.map(decisionOf) };
}

/** The base version's times, with the prices of the solve that it came from. */
export async function warmStartOf(tx: Tx, baseVersionId: string, snapshot: Snapshot): Promise<WarmStart> {
  const slots = standingSlots(await loadAllocation(tx, baseVersionId), snapshot);
  return {
    shiftMinutesById: Object.fromEntries(slots.map(({ request, shiftMinutes }) => [request.id, shiftMinutes])),
    prices: await solverRecordBehind(tx, baseVersionId, "prices"),
  };
}
