import type { Decision, Problem, Rules, Shifts, TraitRules, Weights } from "#libs/domain/index.ts";
import { brokenShiftRule } from "#libs/evaluation/index.ts";
import { revisedProblem } from "./problems.ts";
import type { RequestUuid, Revision } from "./revisions.ts";
import { countedUnder } from "./traits.ts";

/** The answer to one revision of a request. */
export interface Slot extends Revision {
  /** Null for a rejection. */
  readonly shiftMinutes: number | null;
  readonly pinned: boolean;
}

/** Slots, stored or not, with all that libs/evaluation needs to score them. */
export interface Allocation {
  readonly problem: Problem;
  /** In the order of `problem.requests`, as are `shifts`. */
  readonly slots: readonly Slot[];
  readonly shifts: Shifts;
  readonly weights: Weights;
  readonly rules: Rules;
  /** The times of day that were held when its solve began. They explain slots, and bind no later change. */
  readonly heldTimes?: ReadonlyMap<RequestUuid, number>;
}

/** Slots that replace or join those of an allocation, and the requests that leave it. */
export interface Layer {
  readonly slots: readonly Slot[];
  readonly removed: readonly Revision[];
}

export function slotFor(revision: Revision, shiftMinutes: number | null, pinned: boolean): Slot {
  const { revisionId, requestId, position, request, links } = revision;
  return { revisionId, requestId, position, request, links, shiftMinutes, pinned };
}

/**
 * A pin frees a slot from a solve's optional rules, but never from the request's own limits. A slot that has come to
 * break an optional rule, say because its class was confirmed later, is held like a pin.
 */
function isHeld({ request, shiftMinutes, pinned }: Slot, rules: Rules): boolean {
  if (!shiftMinutes || !brokenShiftRule(request, shiftMinutes, rules)) return pinned;
  return !brokenShiftRule(request, shiftMinutes, {});
}

export function decisionOf({ request, shiftMinutes }: Slot): Decision {
  return { requestId: request.id, shiftMinutes };
}

export function allocationOf(problem: Problem, slots: readonly Slot[], weights: Weights, rules: Rules): Allocation {
  const pins = slots.filter((slot) => isHeld(slot, rules)).map(decisionOf);
  return { problem, slots, shifts: slots.map(({ shiftMinutes }) => shiftMinutes), weights, rules: { ...rules, pins } };
}

/** Where a request's slot stands, or would stand. */
function placeOf(slots: readonly Slot[], position: number): number {
  let [low, high] = [0, slots.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (slots[middle].position < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A request's slot, found by the `position` that its row and its revisions carry. */
export function slotOf(
  { slots }: Pick<Allocation, "slots">,
  { position }: { readonly position: number },
): Slot | undefined {
  const slot = slots[placeOf(slots, position)] as Slot | undefined;
  return slot?.position === position ? slot : undefined;
}

/** The published times of a replan are shifts, which mean nothing once a request asks for another time. */
function rulesAfter(allocation: Allocation, { slots }: Layer): Rules {
  const { replan } = allocation.rules;
  if (!replan) return allocation.rules;
  const retimed = slots.filter((slot) => slot.request.timeMinutes !== slotOf(allocation, slot)?.request.timeMinutes);
  if (retimed.length === 0) return allocation.rules;
  const references = new Set(retimed.map(({ request }) => request.id));
  const published = replan.published.filter(({ requestId }) => !references.has(requestId));
  return { ...allocation.rules, replan: { ...replan, published } };
}

/** In the order of submission, which `under` is in. */
export function slotsWith(under: readonly Slot[], layer: Layer): Slot[] {
  const slots = [...under];
  for (const { position } of layer.removed) {
    if (slotOf({ slots }, { position })) slots.splice(placeOf(slots, position), 1);
  }
  for (const slot of layer.slots.toSorted((a, b) => a.position - b.position)) {
    slots.splice(placeOf(slots, slot.position), slotOf({ slots }, slot) ? 1 : 0, slot);
  }
  return slots;
}

/** Where only times and pins change, the problem stays the same object, and so keeps its layout in libs/evaluation. */
export function withLayer(allocation: Allocation, given: Layer): Allocation {
  const layer = { ...given, slots: countedUnder(allocation.problem, given.slots) };
  const slots = slotsWith(allocation.slots, layer);
  const revised = layer.slots.filter((slot) => slot.revisionId !== slotOf(allocation, slot)?.revisionId);
  const removed = layer.removed.filter((revision) => slotOf(allocation, revision));
  const isSameProblem = revised.length + removed.length === 0;
  const problem = isSameProblem ? allocation.problem : revisedProblem(allocation.problem, slots, revised, removed);
  const { weights, heldTimes } = allocation;
  return { ...allocationOf(problem, slots, weights, rulesAfter(allocation, layer)), heldTimes };
}

/** The same slots, held against other limits, and with what the tables of those derive. */
export function underLimits(allocation: Allocation, limits: TraitRules & Partial<Problem>): Allocation {
  const { quotas, traitTables } = limits;
  const slots = countedUnder(limits, allocation.slots);
  const requests = slots === allocation.slots ? allocation.problem.requests : slots.map(({ request }) => request);
  const problem = { ...allocation.problem, ...limits, quotas, traitTables, requests, links: allocation.problem.links };
  return { ...allocation, problem, slots };
}
