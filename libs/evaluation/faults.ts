import { formatTime, STEP_MINUTES, type Rules, type Shifts, type SlotRequest } from "#libs/domain/index.ts";
import { requestsInWindow } from "./loads.ts";
import type { IndexedLink, Network } from "./network.ts";
import { brokenShiftRule, shiftCaps } from "./shift-rules.ts";
import type { Fault, HardRule } from "./types.ts";
import { describeWindow, shiftInWords } from "./wording.ts";

const MAX_LISTED_FAULTS = 20;

/** Takes a fault unbuilt, since only the first few are worth their message. */
type Report = (build: () => Fault) => void;

/** Every broken hard rule. */
export function findFaults(
  network: Network,
  shifts: Shifts,
  loads: readonly Int32Array[],
  rules: Rules,
): { faults: Fault[]; faultCount: number } {
  const faults: Fault[] = [];
  let faultCount = 0;
  const report: Report = (build) => {
    if (faultCount++ < MAX_LISTED_FAULTS) faults.push(build());
  };
  checkPins(network, shifts, rules, report);
  checkRequests(network, shifts, rules, report);
  for (const link of network.links) checkLink(network, link, shifts, report);
  checkCapacity(network, shifts, loads, report);
  return { faults, faultCount };
}

function checkPins(network: Network, shifts: Shifts, rules: Rules, report: Report): void {
  for (const { requestId, shiftMinutes } of rules.pins ?? []) {
    const index = network.indexById.get(requestId);
    if (index === undefined || shifts[index] === shiftMinutes) continue;
    const message = `${requestId} is ${shiftInWords(shifts[index])}, but is pinned to be ${shiftInWords(shiftMinutes)}`;
    report(() => ({ rule: "pin", message, requestIds: [requestId] }));
  }
}

function checkRequests(network: Network, shifts: Shifts, rules: Rules, report: Report): void {
  const pinned = new Set(rules.pins?.map(({ requestId }) => requestId));
  network.problem.requests.forEach((request, index) => {
    const shift = shifts[index];
    if (shift === null) return;
    const isInside = network.staysInPeriod(network.days[index], network.stepOf(index, shift));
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

function checkLink(network: Network, link: IndexedLink, shifts: Shifts, report: Report): void {
  const [from, to] = [shifts[link.from], shifts[link.to]];
  if (from === null || to === null ? from === to : keepsLink(link, from, to)) return;
  report(() => {
    const requestIds = [link.from, link.to].map((index) => network.problem.requests[index].id);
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

function checkCapacity(network: Network, shifts: Shifts, loads: readonly Int32Array[], report: Report): void {
  for (const family of network.families) {
    const familyLoads = loads[family.index];
    for (let start = 0; start < familyLoads.length; start++) {
      if (familyLoads[start] <= family.limits[start]) continue;
      report(() => {
        const window = family.describe(start, familyLoads[start], family.limits[start]);
        const inside = requestsInWindow(network, shifts, family, start);
        const requestIds = inside.map((index) => network.problem.requests[index].id);
        return { rule: "capacity", message: describeWindow(window), requestIds, window };
      });
    }
  }
}
