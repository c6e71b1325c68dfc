import type { AllocationIndex } from "#libs/coordination/versions/index.ts";
import { asAsked, type Group } from "./waiting.ts";

// The best set is a packing problem, so the search is bounded: a season's import must not take a season.
const MAX_ORDERS = 5;
const MAX_PASSES = 12;

/** Those that find no room when all give up their slots, and then take their requested times in this order. */
function leftOver(index: AllocationIndex, groups: readonly Group[]): Set<Group> {
  const trial = index.copy();
  for (const { request } of groups.flat()) trial.remove(request.id);
  const failed = groups.filter((group) => {
    const slots = asAsked(group);
    const { fits } = trial.check(slots);
    if (fits) for (const slot of slots) trial.put(slot);
    return !fits;
  });
  return new Set(failed);
}

/** Leaves out those that find no room, which then keep their slots, until the rest fit. */
function fitting(index: AllocationIndex, groups: readonly Group[], failed: ReadonlySet<Group>): readonly Group[] {
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    if (failed.size === 0) return groups;
    groups = groups.filter((group) => !failed.has(group));
    failed = leftOver(index, groups);
  }
  return [];
}

/** Each was tried with all of their slots gone, which hides what a `new_only` limit loses with those. */
function overfills(index: AllocationIndex, groups: readonly Group[]): boolean {
  const changes = asAsked(groups.flat()).map((after) => ({ before: index.slot(after.request.id), after }));
  return index.overfilledBy(changes) !== undefined;
}

/** Groups that fit only together, since each takes room that another gives up: two that swap their times, or a ring. */
export function findExchanges(index: AllocationIndex, groups: readonly Group[]): readonly Group[] {
  let order = groups.filter((group) => group.some(({ request }) => index.slot(request.id)?.shiftMinutes != null));
  let best: readonly Group[] = [];
  for (let tried = 0; tried < MAX_ORDERS && order.length > Math.max(1, best.length); tried++) {
    const failed = leftOver(index, order);
    const found = fitting(index, order, failed);
    if (found.length > best.length && !overfills(index, found)) best = found;
    // An outsider may have taken the room that an exchange needed, so those that failed go first next time.
    order = [...failed, ...order.filter((group) => !failed.has(group))];
  }
  return best;
}
