import {
  formatTime,
  STEP_MINUTES,
  type RequestReference,
  type Rules,
  type Shifts,
  type SlotRequest,
} from "#libs/domain/index.ts";
import type { IndexedLink, IndexedProblem } from "../indexed-problem.ts";
import { everyLoad, requestsCounted, type AnyLoad, type Loads } from "../load/count.ts";
import { windowsFurtherOver, type Excess } from "../load/excess.ts";
import type { WindowLoad } from "../load/limit-load.ts";
import { describeWindow } from "../load/wording.ts";
import { shiftInWords } from "../wording.ts";
import { brokenShiftRule, heldSlotOf, shiftCaps } from "./shifts.ts";

export type HardRule =
  | "capacity"
  | "linked_together"
  | "flight_duration"
  | "turnaround"
  | "max_shift"
  | "inside_period"
  | "time_grid"
  | "pin"
  | "historic_fallback";

export interface Fault {
  readonly rule: HardRule;
  readonly message: string;
  readonly requestIds: readonly RequestReference[];
  readonly window?: WindowLoad;
}

const MAX_LISTED_FAULTS = 20;

/** Takes a fault unbuilt, since only the first few are worth their message. */
type Report = (build: () => Fault) => void;

/** Every broken hard rule. */
export function findFaults(
  indexed: IndexedProblem,
  shifts: Shifts,
  loads: Loads | null,
  rules: Rules,
  isReleased: (link: IndexedLink) => boolean = () => false,
  tolerated: readonly Excess[] = [],
): { faults: Fault[]; faultCount: number } {
  const faults: Fault[] = [];
  let faultCount = 0;
  const report: Report = (build) => {
    if (faultCount++ < MAX_LISTED_FAULTS) faults.push(build());
  };
  checkPins(indexed, shifts, rules, report);
  checkRequests(indexed, shifts, rules, report);
  for (const link of indexed.links) {
    if (!keepsAllocatedLink(link, shifts) && !isReleased(link)) reportLink(indexed, link, shifts, report);
  }
  for (const [position, load] of (loads ? everyLoad(loads) : []).entries()) {
    for (const window of windowsFurtherOver(load, position, tolerated))
      report(() => capacityFault(indexed, shifts, load, window));
  }
  return { faults, faultCount };
}

function checkPins(indexed: IndexedProblem, shifts: Shifts, rules: Rules, report: Report): void {
  for (const { requestId, shiftMinutes } of rules.pins ?? []) {
    const index = indexed.indexById.get(requestId);
    if (index === undefined || shifts[index] === shiftMinutes) continue;
    const message = `${requestId} is ${shiftInWords(shifts[index])}, but is pinned to be ${shiftInWords(shiftMinutes)}`;
    report(() => ({ rule: "pin", message, requestIds: [requestId] }));
  }
}

function checkRequests(indexed: IndexedProblem, shifts: Shifts, rules: Rules, report: Report): void {
  const pinned = new Set(rules.pins?.map(({ requestId }) => requestId));
  indexed.problem.requests.forEach((request, index) => {
    const shift = shifts[index];
    if (shift === null) return;
    const isInside = indexed.staysInPeriod(indexed.days[index], indexed.stepOf(index, shift));
    if (shift === 0 && isInside) return;
    const broken: RequestRule[] = [];
    if (!Number.isInteger(shift / STEP_MINUTES)) broken.push("time_grid");
    const shiftRule = pinned.has(request.id) ? null : brokenShiftRule(request, shift, rules);
    if (shiftRule) broken.push(shiftRule);
    if (!isInside) broken.push("inside_period");
    for (const rule of broken) {
      report(() => ({ rule, message: requestMessage(rule, request, shift, rules), requestIds: [request.id] }));
    }
  });
}

type RequestRule = Extract<HardRule, "time_grid" | "max_shift" | "historic_fallback" | "inside_period">;

function requestMessage(rule: RequestRule, request: SlotRequest, shift: number, rules: Rules): string {
  const moved = `${request.id} is ${shiftInWords(shift)}`;
  const caps = shiftCaps(request, rules);
  switch (rule) {
    case "time_grid":
      return `${moved}, which is off the ${STEP_MINUTES}-minute grid`;
    case "max_shift":
      if (heldSlotOf(request, rules)?.requestedOrHeldOnly)
        return `${moved}, and takes only its requested or its held time`;
      return `${moved}, and may move at most ${shift < 0 ? caps.earlierMinutes : caps.laterMinutes} minutes that way`;
    case "inside_period":
      return `${moved}, which takes it outside the period`;
    case "historic_fallback":
      return `${moved}, and must fall back to its historic time of ${formatTime(request.historicTimeMinutes ?? 0)}`;
  }
}

export function keepsLink(link: IndexedLink, fromShift: number, toShift: number): boolean {
  const minutes = link.requestedMinutes + toShift - fromShift;
  return minutes >= link.minMinutes && minutes <= link.maxMinutes;
}

function keepsAllocatedLink(link: IndexedLink, shifts: Shifts): boolean {
  const [from, to] = [shifts[link.from], shifts[link.to]];
  return from === null || to === null ? from === to : keepsLink(link, from, to);
}

function reportLink(indexed: IndexedProblem, link: IndexedLink, shifts: Shifts, report: Report): void {
  const [from, to] = [shifts[link.from], shifts[link.to]];
  report(() => {
    const requestIds = [link.from, link.to].map((index) => indexed.problem.requests[index].id);
    const name = `The ${link.isFlight ? "flight" : "turnaround"} from ${requestIds.join(" to ")}`;
    if (from === null || to === null) {
      return { rule: "linked_together", message: `${name} has only one end allocated`, requestIds };
    }
    const minutes = link.requestedMinutes + to - from;
    const bound = minutes < link.minMinutes ? `minimum is ${link.minMinutes}` : `maximum is ${link.maxMinutes}`;
    const message = `${name} takes ${minutes} minutes, and its ${bound}`;
    return { rule: link.isFlight ? "flight_duration" : "turnaround", message, requestIds };
  });
}

function capacityFault(indexed: IndexedProblem, shifts: Shifts, load: AnyLoad, overfull: number): Fault {
  const window = load.describe(overfull);
  const requestIds = requestsCounted(indexed, shifts, load, overfull).map(({ id }) => id);
  return { rule: "capacity", message: describeWindow(window), requestIds, window };
}
