import type { Shifts } from "#libs/domain/index.ts";
import { heldSlotOf } from "#libs/evaluation/index.ts";
import type { TimeBudget } from "../time-budget.ts";
import { CLASSES, fixing, requestsOfClass, type Admission, type PartialAllocation } from "./admission.ts";
import { admit } from "./admit.ts";
import { placeAt, placeWhereRoom } from "./greedy-placement.ts";

const TIME_SHARE_PER_CLASS = 0.15;

/** The highest class first. A pin outranks a hold, so one on any request of a chain that rejects it ends the hold. */
export function heldRequests(admission: Admission, classes = CLASSES): number[] {
  const { whole, settings, chainOf } = admission;
  const { requests } = whole.network.problem;
  const refusedIds = new Set(settings.rules.pins?.flatMap((pin) => (pin.shiftMinutes === null ? pin.requestId : [])));
  const refused = new Set(chainOf.filter((_, request) => refusedIds.has(requests[request].id)));
  return classes
    .flatMap((name) => requestsOfClass(admission, name))
    .filter((request) => heldSlotOf(requests[request], settings.rules) && !refused.has(chainOf[request]));
}

/** An allocation that keeps the pins, with those fixed. */
export function pinnedIn({ whole, settings }: Admission, shifts: Shifts): PartialAllocation {
  const { requests } = whole.network.problem;
  const pinnedIds = new Set(settings.rules.pins?.map(({ requestId }) => requestId));
  return fixing(
    { shifts, fixed: new Set() },
    [...requests.keys()].filter((request) => pinnedIds.has(requests[request].id)),
  );
}

/** The pins and the held slots. Where capacity cannot hold them all, each class is admitted before the next. */
export async function admitHeld(admission: Admission, budget: TimeBudget): Promise<PartialAllocation> {
  const { whole, settings } = admission;
  const { requests } = whole.network.problem;
  const pinned = pinnedIn(admission, whole.fallback);
  const atHeldTimes = (start: PartialAllocation, held: readonly number[]): PartialAllocation => {
    const wanted = new Map(
      held.map((request) => [request, heldSlotOf(requests[request], settings.rules)!.shiftMinutes]),
    );
    return { ...start, shifts: placeAt(admission, start, wanted) };
  };

  const held = heldRequests(admission);
  const shifts = placeWhereRoom(admission, atHeldTimes(pinned, held), held);
  if (held.every((request) => shifts[request] !== null)) return { ...pinned, shifts };
  let allocation = pinned;
  for (const name of CLASSES) {
    const ofClass = heldRequests(admission, [name]);
    const time = budget.slice(TIME_SHARE_PER_CLASS, "keeping held slots");
    allocation = await admit(admission, allocation, ofClass, time);
  }
  // Under a short time limit, the first attempt can be the better one.
  const isNoWorse = held.every((request) => shifts[request] !== null || allocation.shifts[request] === null);
  return isNoWorse ? { ...pinned, shifts } : allocation;
}
