import {
  type Allocation,
  decisionOf,
  loadAllocation,
  type Revision,
  type Slot,
  slotOf,
  type Snapshot,
  solverRecordBehind,
} from "#libs/coordination/versions/index.ts";
import type { Tx } from "#libs/db/index.ts";
import { operatingDays, type Replan } from "#libs/domain/index.ts";
import { brokenShiftRule } from "#libs/evaluation/index.ts";
import type { WarmStart } from "#libs/solver/index.ts";

/** A slot outlives a change of seats, or fewer dates. It does not outlive a new time, airport or date, or a narrower range. */
function stillAnswers({ revisionId, request: then, shiftMinutes }: Slot, latest: Revision): boolean {
  if (revisionId === latest.revisionId) return true;
  const now = latest.request;
  if (then.airport !== now.airport || then.kind !== now.kind || then.timeMinutes !== now.timeMinutes) return false;
  const isSameRange = then.maxEarlierMinutes === now.maxEarlierMinutes && then.maxLaterMinutes === now.maxLaterMinutes;
  if (!isSameRange && brokenShiftRule(now, shiftMinutes ?? 0, {})) return false;
  const days = new Set(operatingDays(then));
  return operatingDays(now).every((day) => days.has(day));
}

/** A version's slots that still answer what the snapshot's requests ask for. */
export function standingSlots(base: Allocation, { revisions }: Snapshot): Slot[] {
  return revisions.flatMap((revision) => {
    const slot = slotOf(base, revision);
    return slot && stillAnswers(slot, revision) ? slot : [];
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
