import { STEP_MINUTES, type Rules } from "#libs/domain/index.ts";
import type { IndexedLink, IndexedProblem } from "../indexed-problem.ts";
import { assuredShiftMinutes } from "./shifts.ts";

/**
 * A link's own maximum, or for a turnaround with none, the guidelines'. That one never undercuts the link's minimum,
 * nor the ground time between two assured times.
 */
export function longestMinutes({ problem }: IndexedProblem, link: IndexedLink, rules: Rules): number {
  if (!rules.guidelines || link.isFlight || link.maxMinutes < Infinity) return link.maxMinutes;
  const [from, to] = [link.from, link.to].map((end) => assuredShiftMinutes(problem.requests[end], rules));
  const assuredGrowth = from === null || to === null ? 0 : to - from;
  const leastGrowth = Math.ceil((link.minMinutes - link.requestedMinutes) / STEP_MINUTES) * STEP_MINUTES;
  return link.requestedMinutes + Math.max(rules.guidelines.maxGroundTimeGrowthMinutes, assuredGrowth, leastGrowth);
}
