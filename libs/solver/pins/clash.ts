import {
  formatTime,
  MINUTES_PER_DAY,
  modulo,
  partOf,
  type Decision,
  type Problem,
  type Rules,
} from "#libs/domain/index.ts";
import {
  describeWindow,
  evaluate,
  Occupancy,
  withGuidelineLinks,
  type Fault,
  type LinkedChain,
} from "#libs/evaluation/index.ts";
import { shiftsById } from "../model/shift-domains.ts";
import { NO_WEIGHTS, placeDirectly } from "./direct-placement.ts";
import { PinnedOccupancy, type Pin } from "./pinned-occupancy.ts";
import { minimalClash } from "./quick-xplain.ts";

const MAX_CHAINS_NARROWED = 8;
const MAX_PINS_NAMED = 12;

/** Pins that no allocation can keep together. */
export interface PinClash {
  readonly pins: readonly Decision[];
  readonly message: string;
  /** What keeping them would break. Never empty. */
  readonly faults: readonly Fault[];
}

export class PinClashError extends Error {
  override readonly name = "PinClashError";

  constructor(readonly clash: PinClash) {
    super(clash.message);
  }
}

/** The first stand limit that the pinned aircraft overfill, even with the shortest turnarounds left to them. */
function standFaults(problem: Problem, pins: readonly Pin[]): Fault[] {
  const pinned = shiftsById(pins);
  const occupancy = new Occupancy(
    problem,
    problem.requests.map(({ id }) => pinned.get(id) ?? null),
  );
  const blocked = pins.flatMap(({ request, shiftMinutes }) => {
    const [full] =
      shiftMinutes === null ? [[]] : occupancy.fullWindows({ requests: [request], shifts: [shiftMinutes] });
    return full.flatMap((window) => (window.measure?.counts === "stands" ? { id: request.id, window } : []));
  });
  if (blocked.length === 0) return [];
  const { dates, load, ...full } = blocked[0].window;
  const window = { ...full, date: dates[0], load: load + 1 };
  const requestIds = [...new Set(blocked.map(({ id }) => id))];
  return [{ rule: "capacity", message: describeWindow(window), requestIds, window }];
}

/** What the pinned requests break by themselves, or else why the requests linked to them cannot follow. */
function faultsOf(problem: Problem, pins: readonly Pin[]): readonly Fault[] {
  const requestIds = [...new Set(pins.map(({ requestId }) => requestId))];
  if (requestIds.length < pins.length)
    return [{ rule: "pin", message: "A request has two different pins", requestIds }];
  const links = problem.links.filter(({ fromId, toId }) => requestIds.includes(fromId) && requestIds.includes(toId));
  const alone = partOf(problem, { requests: pins.map(({ request }) => request), links });
  const shifts = pins.map(({ shiftMinutes }) => shiftMinutes);
  // Without the other end of its turnaround, an aircraft would seem to take a stand for another length of time.
  const own = evaluate(alone, shifts, NO_WEIGHTS, { pins }).faults;
  const faults = [...own.filter(({ window }) => window?.measure?.counts !== "stands"), ...standFaults(problem, pins)];
  if (faults.length > 0) return faults;
  if (shifts.includes(null)) {
    return [{ rule: "linked_together", message: "Linked requests are all allocated or all rejected", requestIds }];
  }
  const message = "No times are left for the linked requests that keep their links, shift limits and capacity";
  return [{ rule: "pin", message, requestIds }];
}

export function describeClash(problem: Problem, pins: readonly Pin[]): PinClash {
  const faults = faultsOf(problem, pins);
  const named = pins.slice(0, MAX_PINS_NAMED).map(({ request, shiftMinutes }) => {
    return `${request.id} ${shiftMinutes === null ? "rejected" : `at ${formatTime(request.timeMinutes + shiftMinutes)}`}`;
  });
  const more = pins.length > named.length ? ` and ${pins.length - named.length} more` : "";
  const subject = pins.length === 1 ? "This pin cannot be kept" : `These ${pins.length} pins cannot all be kept`;
  return {
    pins: pins.map(({ requestId, shiftMinutes }) => ({ requestId, shiftMinutes })),
    message: `${subject}: ${named.join(", ")}${more}. ${faults[0].message}.`,
    faults,
  };
}

/** The chain's own pins, then those at its airports by nearness in time of day, then the rest. */
export function nearestFirst(pins: readonly Pin[], chain: LinkedChain): Pin[] {
  const shifts = shiftsById(pins);
  const distanceOf = ({ request, shiftMinutes, chain: own }: Pin): number => {
    if (own === chain) return -1;
    const distances = chain.requests
      .filter(({ airport }) => airport === request.airport)
      .map(({ id, timeMinutes }) => request.timeMinutes + (shiftMinutes ?? 0) - timeMinutes - (shifts.get(id) ?? 0))
      .map((minutes) => Math.min(modulo(minutes, MINUTES_PER_DAY), modulo(-minutes, MINUTES_PER_DAY)));
    return Math.min(MINUTES_PER_DAY, ...distances);
  };
  return pins
    .map((pin) => ({ pin, distance: distanceOf(pin) }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ pin }) => pin);
}

/** The fewest pins found that leave some chain no timing, or null. */
export function blockingPins(pinned: PinnedOccupancy): Pin[] | null {
  const blocking = (chains?: readonly LinkedChain[]) => (pins: readonly Pin[]) => {
    pinned.setPins(pins);
    return (chains ?? pinned.chains).some((chain) => pinned.blocks(chain));
  };
  pinned.setPins(pinned.pins);
  const { chains } = pinned;
  // One chain from each part of the list, since neighbours tend to be blocked by the same window.
  const size = Math.ceil(chains.length / MAX_CHAINS_NARROWED);
  const blocked = Array.from({ length: MAX_CHAINS_NARROWED }).flatMap(
    (_, part) => chains.slice(part * size, (part + 1) * size).find((chain) => pinned.blocks(chain)) ?? [],
  );
  if (blocked.length === 0) return null;
  const [smallest] = blocked
    .map((chain) => minimalClash(nearestFirst(pinned.pins, chain), blocking([chain])))
    .sort((a, b) => a.length - b.length);
  return minimalClash(smallest, blocking());
}

/**
 * A quick check, with no solver. What it reports is a true clash; it misses only one in which the unpinned requests
 * of several chains compete for the same room, which `placePins` finds.
 */
export function findPinClash(whole: Problem, wholeRules: Rules): PinClash | null {
  if (!wholeRules.pins?.length) return null;
  const { problem, rules } = withGuidelineLinks(whole, wholeRules);
  if (placeDirectly(problem, rules)) return null;
  const pins = blockingPins(new PinnedOccupancy(problem, rules));
  return pins && describeClash(problem, pins);
}
