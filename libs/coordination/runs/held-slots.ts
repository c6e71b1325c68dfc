// What a solve owes to the slots in force: none is lost, and least of all by asking for a change.
import { asAsked, type Group, inOrderOfService, type InForce, linkedGroups } from "#libs/coordination/slots/index.ts";
import {
  type Allocation,
  AllocationIndex,
  evaluateAllocation,
  type KeptSlot,
  mayBeOverLimits,
  sameLinks,
  type Slot,
  type SlotChange,
  slotFor,
  slotOf,
  type Snapshot,
  underLimits,
} from "#libs/coordination/versions/index.ts";
import type { Request } from "#libs/db/index.ts";
import {
  type HeldSlot,
  MINUTES_PER_DAY,
  type Problem,
  raisesLimit,
  type Rules,
  usesSameRoom,
} from "#libs/domain/index.ts";
import { brokenShiftRule, heldSlotOf } from "#libs/evaluation/index.ts";

export interface HeldSlots {
  readonly held: readonly HeldSlot[];
  readonly keptSlots: readonly KeptSlot[];
  /** Whether the slots in force break the limits that the solve will have. */
  readonly isCut: boolean;
}

function holds(slot: Slot | undefined): slot is Slot & { shiftMinutes: number } {
  return slot?.shiftMinutes != null;
}

function keeping(reference: string, slot: Slot | undefined, fallbackShiftMinutes?: number): KeptSlot {
  const kept = slot && { revisionId: slot.revisionId, shiftMinutes: slot.shiftMinutes, pinned: slot.pinned };
  return { reference, slot: kept, fallbackShiftMinutes };
}

/**
 * The shift that takes the latest revision to exactly the slot held, where the change is of its time or range alone.
 * One across midnight changes dates too, and a link's days would then mean one thing before it and another after.
 * A historic has none where it raises a `new_only` limit, since the limit would not fall back with it.
 */
function fallbackShift(limits: Problem, latest: Group[number], slot: Slot | undefined): number | undefined {
  if (!holds(slot) || !sameLinks(slot.links, latest.links)) return undefined;
  if (raisesLimit(limits, slot.request) || raisesLimit(limits, latest.request)) return undefined;
  const shiftMinutes = slot.request.timeMinutes + slot.shiftMinutes - latest.request.timeMinutes;
  return usesSameRoom(limits, slot, { ...latest, shiftMinutes }) ? shiftMinutes : undefined;
}

/** Where a group fits beside the slots in force: each at the shift that it holds for the same time, or else as asked. */
function placeBesideOthers(index: AllocationIndex, group: Group): Slot[] | null {
  const held = group.map(({ request }) => index.slot(request.id));
  if (!held.some(holds)) return index.nearestFit(asAsked(group));
  const staying = group.map((latest, at) => {
    const [slot, { request }] = [held[at], latest];
    const isSameTime = holds(slot) && slot.request.timeMinutes === request.timeMinutes;
    return slotFor(
      latest,
      isSameTime && !brokenShiftRule(request, slot.shiftMinutes, {}) ? slot.shiftMinutes : 0,
      false,
    );
  });
  return [asAsked(group), staying].find((slots) => index.check(slots).fits) ?? null;
}

/** A slot keeps the class that it was given under. Where the coordinator has taken that away, a `new_only` limit falls. */
function reclassed(allocation: Allocation, { revisions }: Snapshot, changing: readonly Request[]): SlotChange[] {
  const changingIds = new Set(changing.map(({ id }) => id));
  return revisions.flatMap((latest) => {
    const before = slotOf(allocation, latest);
    if (!before || changingIds.has(latest.requestId)) return [];
    const isSame = before.request.priorityClass === latest.request.priorityClass;
    return isSame ? [] : { before, after: slotFor(latest, before.shiftMinutes, before.pinned) };
  });
}

/** The requests at either end of the links that have one of `references` at just one end. */
function linkedAcross({ links }: Problem, references: ReadonlySet<string>): Set<string> {
  return new Set(
    links.flatMap(({ fromId, toId }) => (references.has(fromId) !== references.has(toId) ? [fromId, toId] : [])),
  );
}

/**
 * A request that waits for another time alone may get it, and otherwise falls back to the one that it holds. Any other
 * change is solved if it fits beside the slots in force. If not, or if it was refused, the solve sees the request as
 * its slot has it. `unsettled` are the waiting and the refused requests, longest waiting first.
 */
export function heldSlots(
  inForce: InForce,
  snapshot: Snapshot,
  unsettled: readonly Request[],
  rules: Rules,
): HeldSlots {
  const { capacities, quotas, traitTables } = snapshot.problem;
  const allocation = underLimits(inForce.allocation, { capacities, quotas, traitTables });
  const held = new Map<string, HeldSlot>();
  const hold = (slot: Slot | undefined, requestedOrHeldOnly?: boolean): void => {
    if (holds(slot))
      held.set(slot.request.id, { requestId: slot.request.id, shiftMinutes: slot.shiftMinutes, requestedOrHeldOnly });
  };
  for (const revision of snapshot.revisions) hold(slotOf(allocation, revision));

  const revisions = new Map(snapshot.revisions.map((revision) => [revision.requestId, revision]));
  const changing = unsettled.filter(({ status }) => status !== "accepted");
  const holders = new Set(held.keys());
  const linkedToHolder = linkedAcross(snapshot.problem, holders);
  const isCut =
    inForce.capacityDeclarationId !== snapshot.capacityDeclarationId ||
    (mayBeOverLimits(allocation) && !evaluateAllocation(allocation).feasible) ||
    inForce.index.overfilledBy(reclassed(allocation, snapshot, changing)) !== undefined;
  const underLatest = isCut ? new AllocationIndex(allocation) : inForce.index;
  const index = underLatest.copy();
  // Under other rules or limits a released turnaround may bind again, and its rejected leg would take the other along.
  const allocated = new Set(allocation.slots.filter(holds).map(({ request }) => request.id));
  const rebound = isCut || !rules.guidelines ? linkedAcross(allocation.problem, allocated) : new Set<string>();
  const keptSlots: KeptSlot[] = [];
  for (const group of inOrderOfService(linkedGroups(changing.map((row) => ({ ...revisions.get(row.id)!, row }))))) {
    const slots = group.map((latest) => slotOf(allocation, latest));
    const isLeftOut = !slots.some(holds) && group.some(({ request }) => rebound.has(request.id));
    const keep = (): void =>
      void keptSlots.push(...group.map(({ request }, at) => keeping(request.id, isLeftOut ? undefined : slots[at])));
    if (group.some(({ row }) => row.status === "refused")) {
      keep();
      continue;
    }
    if (!group.some(({ request }) => holders.has(request.id) || linkedToHolder.has(request.id))) {
      // Even with no slot a historic raises a `new_only` limit, and its change must not take that room from others.
      const raisedOne = slots.some((slot) => slot && raisesLimit(snapshot.problem, slot.request));
      const changes = raisedOne
        ? group.map((one, at) => ({ before: slots[at], after: slotFor(one, null, false) }))
        : [];
      if (index.overfilledBy(changes)) keep();
      else for (const { after } of changes) index.put(after);
      continue;
    }
    const fallbacks = group.map((latest, at) => fallbackShift(snapshot.problem, latest, slots[at]));
    if (fallbacks.every((shift) => shift !== undefined)) {
      // Where a cut leaves no room at the time held, any other time is better than none.
      const isSafe = !isCut || underLatest.check(slots as Slot[]).fits;
      group.forEach((latest, at) => hold(slotFor(latest, fallbacks[at], false), isSafe));
      keptSlots.push(...group.map(({ request }, at) => keeping(request.id, slots[at], fallbacks[at])));
      continue;
    }
    const placed = placeBesideOthers(index, group);
    if (!placed) keep();
    for (const slot of placed ?? []) {
      index.put(slot);
      hold(slot, holders.has(slot.request.id) && !isCut);
    }
  }
  return { held: [...held.values()], keptSlots, isCut };
}

/**
 * Holds the time between two legs that wait to what lies between the asked and the held. Without that, a solve could
 * give one leg its new time and leave the other at its old one.
 */
export function withWaitingLegsTied(problem: Problem, rules: Rules): Problem {
  const pinned = new Set(rules.pins?.map(({ requestId }) => requestId));
  const waiting = new Map(
    problem.requests.flatMap((request) => {
      const held = heldSlotOf(request, rules);
      return held?.requestedOrHeldOnly && !pinned.has(request.id) ? [[request.id, { ...request, ...held }]] : [];
    }),
  );
  if (waiting.size === 0) return problem;
  const links = problem.links.map((link) => {
    const [from, to] = [waiting.get(link.fromId), waiting.get(link.toId)];
    if (!from || !to) return link;
    const askedMinutes = to.timeMinutes + link.dayOffset * MINUTES_PER_DAY - from.timeMinutes;
    const heldMinutes = askedMinutes + to.shiftMinutes - from.shiftMinutes;
    return {
      ...link,
      minMinutes: Math.max(link.minMinutes, Math.min(askedMinutes, heldMinutes)),
      maxMinutes: Math.min(link.maxMinutes ?? Infinity, Math.max(askedMinutes, heldMinutes)),
    };
  });
  return { ...problem, links };
}
