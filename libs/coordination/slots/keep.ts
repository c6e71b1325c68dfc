import { wrongState } from "#libs/coordination/platform/index.ts";
import { describeRequest, type Revised } from "#libs/coordination/requests/store/index.ts";
import { type Slot, slotFor } from "#libs/coordination/versions/index.ts";
import { brokenShiftRule } from "#libs/evaluation/index.ts";
import type { Book } from "./book.ts";
import { linkedGroups, type Present } from "./present.ts";
import { covers, readsAlike, sameMovements } from "./terms.ts";

/** A request that has just been revised. */
export interface Fresh extends Present {
  readonly revised: Revised;
}

/** A counter stands until the airline asks for yet another time. */
export function isCounter({ revised: { action, before }, request }: Fresh): boolean {
  return action === "countered" || (before?.status === "countered" && before.timeMinutes === request.timeMinutes);
}

function heldBy(book: Book, { revised }: Fresh): Slot | undefined {
  const origin = revised.before ?? revised.splitFrom;
  return origin && book.slot(origin.reference);
}

/** The answer that the request already has, where that still answers it. */
function carriedOver(book: Book, present: Fresh): Slot | null {
  const { request, revised, row } = present;
  const held = heldBy(book, present);
  if (!held || isCounter(present)) return null;
  const { shiftMinutes, pinned } = held;
  if (shiftMinutes === null) {
    const asksTheSame = revised.action === "split" ? row.status !== "waitlisted" : sameMovements(held.request, request);
    return asksTheSame ? slotFor(present, null, pinned) : null;
  }
  if (covers(held, request, 0)) return slotFor(present, 0, pinned);
  const stays = request.timeMinutes === held.request.timeMinutes && covers(held, request, shiftMinutes);
  return stays && !brokenShiftRule(request, shiftMinutes, {}) ? slotFor(present, shiftMinutes, pinned) : null;
}

/** Leaves out those whose links the slots that they hold would break. */
function keepingLinks(book: Book, slots: readonly Slot[]): readonly Slot[] {
  const atFault = new Set(book.faults(slots).flatMap((fault) => fault.requestIds));
  const sound = slots.filter(({ request }) => !atFault.has(request.id));
  return sound.length === slots.length ? slots : keepingLinks(book, sound);
}

/** Lets the requests whose change needs no room keep what they have. Returns their ids. */
export function keepSlots(book: Book, requests: readonly Fresh[]): Set<string> {
  const candidates = new Map(requests.map((present) => [present.requestId, carriedOver(book, present)]));
  const kept = linkedGroups(requests.filter(({ requestId }) => candidates.get(requestId))).flatMap((group) =>
    keepingLinks(
      book,
      group.flatMap(({ requestId }) => candidates.get(requestId) ?? []),
    ),
  );
  const keptIds = new Set(kept.map(({ requestId }) => requestId));
  for (const present of requests) {
    // No revision describes the old slot on only some of its dates, so it could not be kept for each part.
    if (present.revised.action !== "split" || keptIds.has(present.requestId)) continue;
    if (heldBy(book, present)?.shiftMinutes == null) continue;
    const name = describeRequest(present.request);
    throw wrongState(`The ${name} holds a slot while a change to it waits. Settle or undo that change, then split it.`);
  }
  for (const slot of kept) {
    const before = book.slot(slot.request.id);
    if (!before || !readsAlike(before, slot)) book.put(slot.request.id, slot);
  }
  return keptIds;
}
