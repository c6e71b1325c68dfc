import { type AllocationIndex, fitsWithin, sameLinks, type SlotChange } from "#libs/coordination/versions/index.ts";
import { airportsSharingLimits } from "#libs/domain/index.ts";
import type { StateChange } from "./request-state.ts";
import type { PeriodState, SlotEvent } from "./types.ts";
import { asAsked, waitingGroups } from "./waiting.ts";

/** Other links may shorten an aircraft's time on its stand. */
export function freesRoom({ limits }: AllocationIndex, { before, after }: SlotChange): boolean {
  if (before?.shiftMinutes == null) return false;
  return (
    !after || !fitsWithin(limits, after, before.request, before.shiftMinutes) || !sameLinks(before.links, after.links)
  );
}

/** Names the requests that still wait, and that fit in `after` though they did not in the allocation in force. */
export function freedRoom(state: PeriodState, after: AllocationIndex, changes: readonly StateChange[]): SlotEvent[] {
  const airports = airportsSharingLimits(
    after.limits,
    after.changes().flatMap((change) => (freesRoom(after, change) && change.before?.request.airport) || []),
  );
  if (airports.size === 0) return [];
  const states = new Map(changes.map((change) => [change.state.id, change.state]));
  const requests = state.requests.map((one) => ({ ...one, row: { ...one.row, ...states.get(one.requestId) } }));
  const groups = waitingGroups(requests)
    .filter((group) => group.some(({ row }) => airports.has(row.airport)) && after.check(asAsked(group)).fits)
    .filter((group) => !state.inForce.check(asAsked(group)).fits)
    .map((group) => group.map(({ row }) => row));
  return groups.length > 0 ? [{ kind: "room_freed", groups }] : [];
}
