import { STEP_MINUTES, STEPS_PER_DAY, type Decision, type Rules, type SlotRequest } from "#libs/domain/index.ts";
import { changeRange, heldSlotOf, historicShiftMinutes, shiftCaps } from "#libs/evaluation/index.ts";
import { stepOf, type Network } from "./network.ts";
import type { ShiftDomain } from "./types.ts";

type Range = Pick<ShiftDomain, "earliest" | "latest" | "holes">;

const NO_RANGE: Range = { earliest: 0, latest: -1, holes: [] };

function onlyShift(shiftMinutes: number): Range {
  const shift = shiftMinutes / STEP_MINUTES;
  return Number.isInteger(shift) ? { earliest: shift, latest: shift, holes: [] } : NO_RANGE;
}

/** The domain with its range narrowed to `earliest..latest`. */
export function within(domain: ShiftDomain, earliest: number, latest: number): ShiftDomain {
  return { ...domain, earliest: Math.max(domain.earliest, earliest), latest: Math.min(domain.latest, latest) };
}

type Interval = readonly [first: number, last: number];

function ownIntervals(request: SlotRequest, rules: Rules): Interval[] {
  const caps = shiftCaps(request, rules);
  const earlier = Math.floor(caps.earlierMinutes / STEP_MINUTES);
  const later = Math.floor(caps.laterMinutes / STEP_MINUTES);
  const historicMinutes = historicShiftMinutes(request, rules);
  if (historicMinutes === null) return [[-earlier, later]];
  // A changed historic's own time is open whatever the caps.
  const historic = Math.trunc(historicMinutes / STEP_MINUTES);
  const [first, last] = changeRange(request, historicMinutes, rules).map((minutes) =>
    Math.trunc(minutes / STEP_MINUTES),
  );
  const between: Interval = [Math.max(first, 0 - earlier), Math.min(last, later)];
  return [between, [historic, historic]];
}

function rangeOf(request: SlotRequest, rules: Rules): Range {
  const held = heldSlotOf(request, rules);
  const intervals: Interval[] = held?.requestedOrHeldOnly ? [[0, 0]] : ownIntervals(request, rules);
  const heldShift = (held?.shiftMinutes ?? NaN) / STEP_MINUTES;
  if (Number.isInteger(heldShift)) intervals.push([heldShift, heldShift]);
  const [[earliest, firstEnd], ...others] = intervals.sort((a, b) => a[0] - b[0]);
  const holes: Interval[] = [];
  let latest = firstEnd;
  for (const [first, last] of others) {
    if (first > latest) holes.push([latest, first]);
    latest = Math.max(latest, last);
  }
  return { earliest, latest, holes };
}

export type ShiftsById = ReadonlyMap<string, number | null>;

export function shiftsById(decisions: readonly Decision[] = []): Map<string, number | null> {
  return new Map(decisions.map(({ requestId, shiftMinutes }) => [requestId, shiftMinutes]));
}

/** Each request's domain under its own limits, the period, and the rules on pins, held slots, caps, replanning and historics. */
export function shiftDomains(network: Network, defaultRejectionCost: number, rules: Rules): ShiftDomain[] {
  const [pins, published] = [shiftsById(rules.pins), shiftsById(rules.replan?.published)];
  return network.problem.requests.map((request, index) => {
    const days = network.days[index];
    const pin = pins.get(request.id);
    const publishedMinutes = published.get(request.id) ?? null;
    const moveCost = publishedMinutes === null ? 0 : rules.replan!.moveCost * days.length;
    const rejectionCost = (request.rejectionCost ?? defaultRejectionCost) * days.length + moveCost;
    const range = pin === undefined ? rangeOf(request, rules) : pin === null ? NO_RANGE : onlyShift(pin);
    const firstStep = (days[0] ?? 0) * STEPS_PER_DAY + stepOf(request);
    const lastStep = (days.at(-1) ?? 0) * STEPS_PER_DAY + stepOf(request);
    return {
      ...range,
      earliest: Math.max(range.earliest, -firstStep),
      latest: Math.min(range.latest, network.horizon - 1 - lastStep),
      dayCount: days.length,
      stepCost: network.flightEnds.has(index) ? 0 : days.length,
      rejectionCost: typeof pin === "number" ? Infinity : rejectionCost,
      publishedShift: (publishedMinutes ?? 0) / STEP_MINUTES,
      moveCost,
    };
  });
}
