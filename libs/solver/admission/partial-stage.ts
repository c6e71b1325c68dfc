import { STEP_MINUTES, STEPS_PER_DAY } from "#libs/domain/index.ts";
import { within } from "../model/shift-domains.ts";
import type { DifferenceConstraint, ShiftDomain } from "../model/types.ts";
import type { Stage } from "../search/stage.ts";
import type { Admission, PartialAllocation } from "./admission.ts";

const { max, min } = Math;

/** The weight of a lower class's request in a higher one's stage, which it joins only by a link or a hold. It breaks ties. */
export const LOWER_CLASS_WEIGHT = 0.001;
/** Keeps the order of the requests' own rejection costs from being lost beside the cost of a day's shift. */
const OWN_COST_FACTOR = 10;

/** More than any shift of the request costs. */
export function lastResortCost({ dayCount, rejectionCost }: ShiftDomain): number {
  return (STEPS_PER_DAY + 1) * dayCount + OWN_COST_FACTOR * rejectionCost;
}

/** Moves each link to the first series of its ends' groups and merges those that then coincide, which removes most cycles. */
function withGroupsJoined(
  links: readonly DifferenceConstraint[],
  firstOf: ReadonlyMap<number, number>,
): DifferenceConstraint[] {
  const merged = new Map<string, DifferenceConstraint>();
  for (const link of links) {
    const [from, to] = [firstOf.get(link.from) ?? link.from, firstOf.get(link.to) ?? link.to];
    const { lower, upper, stepCost } = merged.get(`${from} ${to}`) ?? { ...link, stepCost: 0 };
    const both = { lower: max(lower, link.lower), upper: min(upper, link.upper), stepCost: stepCost + link.stepCost };
    merged.set(`${from} ${to}`, { from, to, ...both });
  }
  const sameTime = [...firstOf].map(([to, from]) => ({ from, to, lower: 0, upper: 0, stepCost: 0, isSameTime: true }));
  return [...merged.values(), ...sameTime];
}

/**
 * The stage in which what has a slot keeps one, the `candidates` (whole chains) are rejected only as a last resort, and
 * all else stays rejected. Candidates that keep one time stand or fall together in it.
 */
export function partialStage(
  { whole, sameTimeAs }: Admission,
  { shifts, fixed }: PartialAllocation,
  candidates: ReadonlySet<number> = new Set(),
): Stage {
  const stepsOf = (request: number): number => shifts[request]! / STEP_MINUTES;
  const hasSlot = (request: number): boolean => shifts[request] !== null;
  const domains = whole.domains.map((own, request) => {
    if (!hasSlot(request) && !candidates.has(request)) return within(own, 1, 0);
    return { ...own, repairCost: own.rejectionCost, rejectionCost: hasSlot(request) ? Infinity : lastResortCost(own) };
  });
  const narrow = (request: number, earliest: number, latest = earliest): void => {
    domains[request] = within(domains[request], earliest, latest);
  };
  const still = new Set(fixed);
  const firstOf = new Map<number, number>();
  for (const group of new Set(sameTimeAs.values())) {
    const [served, waiting] = [group.filter(hasSlot), group.filter((request) => candidates.has(request))];
    const members = [...served, ...waiting];
    // A link from a candidate to a series that has a slot would forbid its rejection.
    if (served.length > 0 && (waiting.length > 0 || served.some((request) => fixed.has(request)))) {
      for (const request of served) still.add(request);
      for (const request of waiting) narrow(request, stepsOf(served[0]));
    } else for (const request of members.slice(1)) firstOf.set(request, members[0]);
  }
  for (const request of still) narrow(request, stepsOf(request));
  // A turnaround with one end fixed is only a range for the other, and dropping it keeps chains short.
  const links = whole.network.constraints.filter(({ from, to, lower, upper, stepCost }) => {
    if (stepCost > 0 || !(still.has(from) || still.has(to))) return true;
    if (still.has(from)) narrow(to, stepsOf(from) + lower, stepsOf(from) + upper);
    else narrow(from, stepsOf(to) - upper, stepsOf(to) - lower);
    return false;
  });
  const network = { ...whole.network, constraints: withGroupsJoined(links, firstOf) };
  return { ...whole, network, domains, fallback: shifts, isLastResort: true };
}

/** The stage at the cost of these requests alone, but for ties and the price of moving what was published. */
export function atCostOf(stage: Stage, requests: readonly number[], { pricesMoves = true } = {}): Stage {
  const counted = new Set(requests);
  const domains = stage.domains.map((own, request) => {
    if (own.earliest > own.latest && stage.fallback[request] === null) return { ...own, rejectionCost: 0 };
    if (own.earliest === own.latest) return { ...own, stepCost: 0, moveCost: 0 };
    if (counted.has(request)) return own;
    const moveCost = own.moveCost * (pricesMoves ? 1 : LOWER_CLASS_WEIGHT);
    return { ...own, stepCost: own.stepCost * LOWER_CLASS_WEIGHT, moveCost };
  });
  return { ...stage, domains };
}
