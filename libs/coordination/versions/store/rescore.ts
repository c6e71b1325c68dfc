import { type Decision, modulo, type Rules, STEP_MINUTES, STEPS_PER_DAY } from "#libs/domain/index.ts";
import { evaluate, type Evaluation } from "#libs/evaluation/index.ts";
import { type Layer, type Plan, type Slot, slotOf, slotsWith } from "./plan.ts";
import { problemOf } from "./problems.ts";
import type { Figures } from "./records.ts";

const SUMS = ["rejection", "displacement", "duration", "replanCost", "declaredConflicts", "rejected", "moved"] as const;

function stepOf({ request, shiftMinutes }: Slot): number {
  return Math.floor((request.timeMinutes + (shiftMinutes ?? 0)) / STEP_MINUTES);
}

/** Tells whether a slot can share a window with one of the changed ones, on any date. */
function sharesWindowWith(changed: readonly Slot[], { problem }: Plan): (slot: Slot) => boolean {
  const reach = problem.capacities.reduce((most, row) => Math.max(most, row.windowMinutes / STEP_MINUTES), 0);
  const nearSteps = new Map<string, Uint8Array>();
  for (const slot of changed) {
    const isNear = nearSteps.get(slot.request.airport) ?? new Uint8Array(STEPS_PER_DAY);
    nearSteps.set(slot.request.airport, isNear);
    for (let offset = 1 - reach; offset < reach; offset++) isNear[modulo(stepOf(slot) + offset, STEPS_PER_DAY)] = 1;
  }
  return (slot) => nearSteps.get(slot.request.airport)?.[modulo(stepOf(slot), STEPS_PER_DAY)] === 1;
}

/** Two links deep, since whether an arrival pays for its shift depends on all the flights that end in it. */
function withLinked(references: readonly string[], plans: readonly Plan[]): Set<string> {
  let reached = new Set(references);
  for (let depth = 0; depth < 2; depth++) {
    const next = new Set(reached);
    for (const { problem } of plans) {
      for (const { fromId, toId } of problem.links)
        if (reached.has(fromId) || reached.has(toId)) next.add(fromId).add(toId);
    }
    if (next.size === reached.size) break;
    reached = next;
  }
  return reached;
}

function evaluatePart({ problem, weights, rules }: Plan, part: readonly Slot[]): Evaluation {
  const references = new Set(part.map(({ request }) => request.id));
  const inPart = (decisions: readonly Decision[] = []): Decision[] =>
    decisions.filter(({ requestId }) => references.has(requestId));
  const replan = rules.replan && { ...rules.replan, published: inPart(rules.replan.published) };
  const partRules: Rules = { ...rules, pins: inPart(rules.pins), replan };
  const shifts = part.map(({ shiftMinutes }) => shiftMinutes);
  return evaluate(problemOf(problem, part), shifts, weights, partRules);
}

/**
 * What libs/evaluation makes of a feasible plan with a layer on top, under the same limits. It scores only the requests
 * that share a window or a link with a change, before and after: every other term of the objective stays as it was.
 */
export function rescore(before: Plan, figures: Figures, layer: Layer, after: Plan): Evaluation {
  const touched = [...layer.slots, ...layer.removed];
  const changed = [...layer.slots, ...touched.flatMap((revision) => slotOf(before, revision) ?? [])];
  const references = changed.map(({ request }) => request.id);
  const [linked, isNear] = [withLinked(references, [before, after]), sharesWindowWith(changed, before)];
  const part = before.slots.filter((slot) => isNear(slot) || linked.has(slot.request.id));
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
