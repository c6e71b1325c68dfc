import {
  airportsWithIndirectLimits,
  canShareLimit,
  type Decision,
  type RequestReference,
  type Rules,
  type ShiftedRequest,
} from "#libs/domain/index.ts";
import { evaluate, type Evaluation } from "#libs/evaluation/index.ts";
import { type Layer, type Allocation, type Slot, slotOf, slotsWith } from "./allocation.ts";
import { problemOf } from "./problems.ts";
import type { Figures } from "./records.ts";
import { evaluateAllocation } from "./rule-broken.ts";
import { countedUnder } from "./traits.ts";

const SUMS = ["rejection", "displacement", "duration", "replanCost", "declaredConflicts", "rejected", "moved"] as const;

function isAllocated(slot: Slot): slot is Slot & ShiftedRequest {
  return slot.shiftMinutes !== null;
}

/** Two links deep, since whether an arrival pays for its shift depends on all the flights that end in it. */
function withLinked(
  references: readonly RequestReference[],
  allocations: readonly Allocation[],
): Set<RequestReference> {
  let reached = new Set(references);
  for (let depth = 0; depth < 2; depth++) {
    const next = new Set(reached);
    for (const { problem } of allocations) {
      for (const { fromId, toId } of problem.links)
        if (reached.has(fromId) || reached.has(toId)) next.add(fromId).add(toId);
    }
    if (next.size === reached.size) break;
    reached = next;
  }
  return reached;
}

function evaluatePart({ problem, weights, rules }: Allocation, part: readonly Slot[]): Evaluation {
  const references = new Set(part.map(({ request }) => request.id));
  const inPart = (decisions: readonly Decision[] = []): Decision[] =>
    decisions.filter(({ requestId }) => references.has(requestId));
  const replan = rules.replan && { ...rules.replan, published: inPart(rules.replan.published) };
  const partRules: Rules = { ...rules, pins: inPart(rules.pins), replan };
  const shifts = part.map(({ shiftMinutes }) => shiftMinutes);
  return evaluate(problemOf(problem, part), shifts, weights, partRules);
}

/**
 * What libs/evaluation makes of a feasible allocation with a layer on top, under the same limits. It scores only the requests
 * that share a limit or a link with a change, before and after: every other term of the objective stays as it was.
 * Stands and `new_only` limits cannot be counted for a part of an airport's requests, so under those it scores them all.
 */
export function rescore(before: Allocation, figures: Figures, given: Layer, after: Allocation): Evaluation {
  const layer = { ...given, slots: countedUnder(before.problem, given.slots) };
  const touched = [...layer.slots, ...layer.removed];
  const changed = [...layer.slots, ...touched.flatMap((revision) => slotOf(before, revision) ?? [])];
  const references = changed.map(({ request }) => request.id);
  const linked = withLinked(references, [before, after]);
  const sharesLimit = canShareLimit(before.problem, changed.filter(isAllocated));
  const part = before.slots.filter((slot) => (isAllocated(slot) && sharesLimit(slot)) || linked.has(slot.request.id));
  const indirect = airportsWithIndirectLimits(before.problem);
  if ([...part, ...changed].some(({ request }) => indirect.has(request.airport))) return evaluateAllocation(after);
  const [was, is] = [evaluatePart(before, part), evaluatePart(after, slotsWith(part, layer))];

  const sums = Object.fromEntries(SUMS.map((name) => [name, figures[name] + (is[name] - was[name])]));
  const { rejection, displacement, duration, replanCost } = sums;
  const conflictsByScenario = figures.conflictsByScenario.map(({ scenario, conflicts }, index) => ({
    scenario,
    conflicts: conflicts + is.conflictsByScenario[index].conflicts - was.conflictsByScenario[index].conflicts,
  }));
  const worstCaseConflicts = Math.max(0, ...conflictsByScenario.map(({ conflicts }) => conflicts));
  const discrepancy = rejection + displacement + duration;
  const objective = discrepancy + after.weights.tau * worstCaseConflicts + replanCost;
  return { ...is, ...sums, conflictsByScenario, worstCaseConflicts, discrepancy, objective };
}
