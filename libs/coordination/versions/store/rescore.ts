import {
  airportsSharingLimits,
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
 * Stands and `new_only` limits cannot be counted for a part of an airport's requests, so it scores such an airport whole.
 */
export function rescore(before: Allocation, figures: Figures, given: Layer, after: Allocation): Evaluation {
  const layer = { ...given, slots: countedUnder(before.problem, given.slots) };
  const touched = [...layer.slots, ...layer.removed];
  const changed = [...layer.slots, ...touched.flatMap((revision) => slotOf(before, revision) ?? [])];
  const references = changed.map(({ request }) => request.id);
  const linked = withLinked(references, [before, after]);
  const sharesLimit = canShareLimit(before.problem, changed.filter(isAllocated));
  const isNear = (slot: Slot): boolean => (isAllocated(slot) && sharesLimit(slot)) || linked.has(slot.request.id);
  const near = new Set(before.slots.filter(isNear));
  const indirect = airportsWithIndirectLimits(before.problem);
  const reached = [...near, ...changed].map(({ request }) => request.airport).filter((code) => indirect.has(code));
  const whole = airportsSharingLimits(before.problem, reached);
  const part = before.slots.filter((slot) => near.has(slot) || whole.has(slot.request.airport));
  // A part is scored twice.
  if (part.length > before.slots.length / 2 && whole.size > 0) return evaluateAllocation(after);
  const [was, is] = [evaluatePart(before, part), evaluatePart(after, slotsWith(part, layer))];
  // Whether such a fault is tolerated is judged on the whole.
  if (!is.feasible && whole.size > 0) return evaluateAllocation(after);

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
