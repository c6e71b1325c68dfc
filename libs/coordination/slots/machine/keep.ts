import { wrongState } from "#libs/coordination/platform/index.ts";
import {
  type AllocationIndex,
  asksNoMore,
  asksSameRoom,
  fitsWithin,
  handsBack,
  readsAlike,
  type Slot,
  slotFor,
} from "#libs/coordination/versions/index.ts";
import type { Link } from "#libs/domain/index.ts";
import { brokenShiftRule } from "#libs/evaluation/index.ts";
import { describeRequest } from "../wording.ts";
import type { Revised } from "./types.ts";
import { type LatestRevision, linkedGroups } from "./waiting.ts";

export interface ChangedRequest extends LatestRevision {
  readonly revised: Revised;
}

/** A counter stands until the airline asks for yet another time. */
export function isCounter({ revised: { action, before }, request }: ChangedRequest): boolean {
  return action === "countered" || (before?.status === "countered" && before.timeMinutes === request.timeMinutes);
}

function heldBy(index: AllocationIndex, { revised }: ChangedRequest): Slot | undefined {
  const origin = revised.before ?? revised.splitFrom;
  return origin && index.slot(origin.reference);
}

/** The answer that the request already has, where that still answers it. */
function carriedOver(index: AllocationIndex, changed: ChangedRequest): Slot | null {
  const { request, revised, row } = changed;
  const held = heldBy(index, changed);
  if (!held || isCounter(changed)) return null;
  const [{ shiftMinutes, pinned }, { limits }] = [held, index];
  if (shiftMinutes === null) {
    const asksTheSame = revised.action === "split" ? row.status !== "waitlisted" : asksSameRoom(limits, held, request);
    return asksTheSame ? slotFor(changed, null, pinned) : null;
  }
  if (fitsWithin(limits, held, request, 0)) return slotFor(changed, 0, pinned);
  const stays = asksNoMore(limits, held, request) && !brokenShiftRule(request, shiftMinutes, {});
  return stays ? slotFor(changed, shiftMinutes, pinned) : null;
}

/**
 * Leaves out those whose links the slots that they hold would break, or would read a day out, since the other end is
 * among `retimed` and waits for a time across midnight.
 */
function keepingLinks(index: AllocationIndex, slots: readonly Slot[], retimed: ReadonlySet<string>): readonly Slot[] {
  const atFault = new Set(index.faults(slots).flatMap((fault) => fault.requestIds));
  const isDayOut = ({ fromId, toId, dayOffset }: Link): boolean => {
    if (!retimed.has(toId) || slots.some(({ request }) => request.id === toId)) return false;
    const old = index.slot(fromId)?.links.filter((link) => link.toId === toId) ?? [];
    return old.length > 0 && old.every((link) => link.dayOffset !== dayOffset);
  };
  const sound = slots.filter(({ request, links }) => !atFault.has(request.id) && !links.some(isDayOut));
  return sound.length === slots.length ? slots : keepingLinks(index, sound, retimed);
}

/** Puts in the groups that break no stand or `new_only` limit. Nearly always all do, so they are tried by halves. */
function keepWhereRoom(index: AllocationIndex, groups: readonly (readonly Slot[])[]): Slot[] {
  const changes = groups
    .flat()
    .map((after) => ({ before: index.slot(after.request.id), after }))
    .filter(({ before, after }) => !before || !readsAlike(index.limits, before, after));
  if (!index.overfilledBy(changes)) {
    for (const { after } of changes) index.put(after);
    return groups.flat();
  }
  const half = groups.length >> 1;
  return half === 0 ? [] : [groups.slice(0, half), groups.slice(half)].flatMap((part) => keepWhereRoom(index, part));
}

/** Lets the requests whose change needs no room keep what they have. Returns their ids. */
export function keepSlots(
  index: AllocationIndex,
  requests: readonly ChangedRequest[],
  live: readonly LatestRevision[],
): Set<string> {
  const retimed = new Set(
    live.flatMap(({ request: { id, timeMinutes } }) => (index.slot(id)?.request.timeMinutes === timeMinutes ? [] : id)),
  );
  const candidates = new Map(requests.map((changed) => [changed.requestId, carriedOver(index, changed)]));
  const groups = linkedGroups(requests.filter(({ requestId }) => candidates.get(requestId))).map((group) =>
    keepingLinks(
      index,
      group.flatMap(({ requestId }) => candidates.get(requestId) ?? []),
      retimed,
    ),
  );
  // Dates may be handed back whatever that does to a limit. The parts of a split hand nothing back.
  const splits = new Set(requests.flatMap(({ requestId, revised }) => (revised.action === "split" ? requestId : [])));
  const reduced = new Set(
    groups
      .flat()
      .filter((slot) => !splits.has(slot.requestId) && handsBack(index.limits, index.slot(slot.request.id), slot)),
  );
  for (const slot of reduced) index.put(slot);
  const others = groups.map((group) => group.filter((slot) => !reduced.has(slot)));
  const kept = [...reduced, ...keepWhereRoom(index, others)];
  const keptIds = new Set(kept.map(({ requestId }) => requestId));
  for (const changed of requests) {
    // No revision describes the old slot on only some of its dates, so it could not be kept for each part.
    if (changed.revised.action !== "split" || keptIds.has(changed.requestId)) continue;
    if (heldBy(index, changed)?.shiftMinutes == null) continue;
    const name = describeRequest(changed.request);
    throw wrongState(`The ${name} holds a slot while a change to it waits. Settle or undo that change, then split it.`);
  }
  return keptIds;
}
