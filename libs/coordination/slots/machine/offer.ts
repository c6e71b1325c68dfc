import { wrongState } from "#libs/coordination/platform/index.ts";
import { type AllocationIndex, RuleBroken, type Slot, slotFor } from "#libs/coordination/versions/index.ts";
import { formatTime, MINUTES_PER_DAY, modulo } from "#libs/domain/index.ts";
import { brokenShiftRule } from "#libs/evaluation/index.ts";
import { describeRequest } from "../wording.ts";
import { requireFit } from "./grant.ts";
import type { Command, Outcome, PeriodState, RequestStep } from "./types.ts";
import { asAsked, type Group, groupsOf, type LatestRevision } from "./waiting.ts";

/** The shorter way round the clock, unless only the longer one is in the request's range. */
function slotAt(latest: LatestRevision, timeMinutes: number): Slot {
  const { request } = latest;
  const later = modulo(timeMinutes - request.timeMinutes, MINUTES_PER_DAY);
  const ways = [later - MINUTES_PER_DAY, later].sort((a, b) => Math.abs(a) - Math.abs(b));
  const shiftMinutes = ways.find((shift) => !brokenShiftRule(request, shift, {}));
  if (shiftMinutes !== undefined) return slotFor(latest, shiftMinutes, false);
  const message = `${formatTime(timeMinutes)} is further than the ${describeRequest(request)} may move`;
  throw new RuleBroken([{ rule: "max_shift", message, requestIds: [request.id] }], `${message}.`);
}

function nearestSlots(index: AllocationIndex, group: Group): Slot[] {
  const slots = index.nearestFit(asAsked(group));
  if (slots) return slots;
  throw wrongState(`No time in its range has room for the ${describeRequest(group[0].request)}.`);
}

/** The first of the group was named. Those with no time of their own move as far as they must. */
function slotsFor(index: AllocationIndex, group: Group, times: ReadonlyMap<string, number | undefined>): Slot[] {
  const given = group.flatMap((latest) => {
    const timeMinutes = times.get(latest.requestId);
    return timeMinutes === undefined ? [] : slotAt(latest, timeMinutes);
  });
  if (given.length === 0) return nearestSlots(index, group);
  const followers = group.filter(({ requestId }) => times.get(requestId) === undefined);
  // Where they have no place, moving them alongside lets the check name what is in the way.
  const alongside = followers.map((latest) => slotFor(latest, given[0].shiftMinutes, false));
  return [...given, ...(index.placeBeside(given, asAsked(followers)) ?? alongside)];
}

/** Gives waiting requests other times, in order, and leaves what they ask for as it is. Throws unless all fit. */
export function offer(
  state: PeriodState,
  index: AllocationIndex,
  { offers, replyBy }: Extract<Command, { kind: "offer" }>,
): Outcome {
  const times = new Map(offers.map(({ requestId, timeMinutes }) => [requestId, timeMinutes]));
  const groups = groupsOf(state.requests, [...times.keys()]);
  const steps = groups.flatMap((group) => {
    const slots = slotsFor(index, group, times);
    requireFit(index, slots);
    for (const slot of slots) index.put(slot);
    return group.map(({ row }): RequestStep => {
      return { request: row, step: { kind: "allocate", slot: index.slot(row.reference), replyBy } };
    });
  });
  // A group that gets its own times has nothing to answer.
  const kindOf = (group: Group): string =>
    group.some(({ row }) => index.slot(row.reference)?.shiftMinutes) ? "offered" : "granted";
  const events = (["offered", "granted"] as const).map((kind) => ({
    kind,
    requests: groups.flatMap((group) => (kindOf(group) === kind ? group.map(({ row }) => row) : [])),
  }));
  return { steps, events: events.filter(({ requests }) => requests.length > 0) };
}

/** Takes requests off the waitlist, with those that wait beside them. Each keeps the slot that it holds. */
export function refuse(
  state: PeriodState,
  index: AllocationIndex,
  { requestIds, reason }: Extract<Command, { kind: "refuse" }>,
): Outcome {
  const requests = groupsOf(state.requests, requestIds).flatMap((group) => group.map(({ row }) => row));
  return {
    steps: requests.map((request) => ({ request, step: { kind: "refuse", slot: index.slot(request.reference) } })),
    events: [{ kind: "refused", requests, reason }],
  };
}
