import {
  DEFAULT_MAX_SHIFT_MINUTES,
  MINUTES_PER_DAY,
  modulo,
  type Decision,
  type HeldSlot,
  type PriorityOrder,
  type RequestReference,
  type Rules,
  type SlotRequest,
} from "#libs/domain/index.ts";

/** Classes count under the guidelines even where no order is given. */
export function priorityOrderOf({ priorityOrder, guidelines }: Rules): PriorityOrder | undefined {
  return priorityOrder ?? (guidelines && "changes_first");
}

export function widensChanges({ rangeWidensChanges, guidelines }: Rules): boolean {
  return rangeWidensChanges ?? guidelines !== undefined;
}

/** Looks a request up in a list of the rules, which is indexed once and forgotten with the list. */
function finder<Entry extends Decision>(): (
  list: readonly Entry[] | undefined,
  id: RequestReference,
) => Entry | undefined {
  const indexes = new WeakMap<readonly Entry[], ReadonlyMap<RequestReference, Entry>>();
  return (list, id) => {
    if (!list?.length) return undefined;
    if (!indexes.has(list)) indexes.set(list, new Map(list.map((entry) => [entry.requestId, entry])));
    return indexes.get(list)?.get(id);
  };
}

const [findHeld, findPin] = [finder<HeldSlot>(), finder<Decision>()];

export function heldSlotOf({ id }: Pick<SlotRequest, "id">, { held }: Rules): HeldSlot | undefined {
  return findHeld(held, id);
}

export function pinOf({ id }: Pick<SlotRequest, "id">, { pins }: Rules): Decision | undefined {
  return findPin(pins, id);
}

/** A request's pin, or else the slot that it holds. */
export function decisionOn(request: SlotRequest, rules: Rules): Decision | undefined {
  return pinOf(request, rules) ?? heldSlotOf(request, rules);
}

/** The shift that a request has a claim to: its pin, or else the slot that it holds, or else its historic time. */
export function assuredShiftMinutes(request: SlotRequest, rules: Rules): number | null {
  const decided = decisionOn(request, rules);
  if (decided) return decided.shiftMinutes;
  return request.priorityClass === "historic" ? 0 : historicShiftMinutes(request, rules);
}

/** The shift that takes a changed historic back to its historic time, where priorities are in use; else null. */
export function historicShiftMinutes(request: SlotRequest, rules: Rules): number | null {
  const { priorityClass, historicTimeMinutes, timeMinutes } = request;
  if (!priorityOrderOf(rules) || priorityClass !== "changed_historic" || historicTimeMinutes === undefined) return null;
  const halfDay = MINUTES_PER_DAY / 2;
  return modulo(historicTimeMinutes - timeMinutes + halfDay, MINUTES_PER_DAY) - halfDay;
}

/** How far an unpinned request may move: its own limits and the coordinator's cap. */
export function shiftCaps(
  request: Pick<SlotRequest, "maxEarlierMinutes" | "maxLaterMinutes">,
  rules: Rules,
): { earlierMinutes: number; laterMinutes: number } {
  const cap = rules.maxShiftMinutes ?? Infinity;
  return {
    earlierMinutes: Math.min(cap, request.maxEarlierMinutes ?? DEFAULT_MAX_SHIFT_MINUTES),
    laterMinutes: Math.min(cap, request.maxLaterMinutes ?? DEFAULT_MAX_SHIFT_MINUTES),
  };
}

/**
 * The shifts that a changed historic's class leaves open, before its caps: those between its requested and its historic
 * time. Under the guidelines, a range that it states opens the far side too, but no further than the historic time lies.
 */
export function changeRange(request: SlotRequest, historicShift: number, rules: Rules): [first: number, last: number] {
  if (request.requestedOrHistoricOnly) return [0, 0];
  const reach = (isHistoricSide: boolean, statedMinutes?: number): number =>
    isHistoricSide
      ? Math.abs(historicShift)
      : widensChanges(rules)
        ? Math.min(Math.abs(historicShift), statedMinutes ?? 0)
        : 0;
  return [0 - reach(historicShift < 0, request.maxEarlierMinutes), reach(historicShift > 0, request.maxLaterMinutes)];
}

/** The rule that forbids a shift of an unpinned request, or null. A held or historic time is open whatever the caps. */
export function brokenShiftRule(
  request: SlotRequest,
  shiftMinutes: number,
  rules: Rules,
): "max_shift" | "historic_fallback" | null {
  const held = heldSlotOf(request, rules);
  if (shiftMinutes === held?.shiftMinutes) return null;
  if (held?.requestedOrHeldOnly) return shiftMinutes === 0 ? null : "max_shift";
  const historic = historicShiftMinutes(request, rules);
  if (shiftMinutes === historic || shiftMinutes === 0) return null;
  if (historic !== null) {
    const [first, last] = changeRange(request, historic, rules);
    if (shiftMinutes < first || shiftMinutes > last) return "historic_fallback";
  }
  const { earlierMinutes, laterMinutes } = shiftCaps(request, rules);
  return -shiftMinutes > earlierMinutes || shiftMinutes > laterMinutes ? "max_shift" : null;
}

export function byRequestId(decisions: readonly Decision[] = []): Map<RequestReference, number | null> {
  return new Map(decisions.map(({ requestId, shiftMinutes }) => [requestId, shiftMinutes]));
}
