import type { Problem, Rules, Shifts, Weights } from "#libs/domain/index.ts";
import { evaluate, linkedChain } from "#libs/evaluation/index.ts";
import { shiftsById } from "../model/shift-domains.ts";

/** Whether pins can be kept does not depend on costs. */
export const NO_WEIGHTS: Weights = { tau: 0, rejectionCost: 0, durationCost: 0 };

/**
 * The pins, with the requests linked to them at their published shifts and all else rejected, if that is feasible.
 * It usually is, since pins mostly come from a feasible allocation.
 */
export function placeDirectly(problem: Problem, rules: Rules): Shifts | null {
  const published = shiftsById(rules.replan?.published);
  const chosen = shiftsById(rules.pins);
  const linked = problem.links.filter(({ fromId, toId }) => chosen.has(fromId) !== chosen.has(toId));
  for (const { fromId, toId } of linked) {
    if ((chosen.get(fromId) ?? chosen.get(toId) ?? null) === null || (chosen.has(fromId) && chosen.has(toId))) continue;
    for (const { id } of linkedChain(problem, fromId).requests)
      if (!chosen.has(id)) chosen.set(id, published.get(id) ?? 0);
  }
  const shifts = problem.requests.map(({ id }) => chosen.get(id) ?? null);
  return evaluate(problem, shifts, NO_WEIGHTS, rules).feasible ? shifts : null;
}
