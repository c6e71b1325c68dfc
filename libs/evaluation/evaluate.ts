import type { Problem, Rules, Shifts, Weights } from "#libs/domain/index.ts";
import { Costs } from "./costs.ts";
import { findFaults } from "./faults.ts";
import { allLoads, countConflicts } from "./loads.ts";
import { networkOf } from "./network.ts";
import type { Evaluation } from "./types.ts";

export function sumOf<T>(items: readonly T[], value: (item: T, index: number) => number): number {
  return items.reduce((sum, item, index) => sum + value(item, index), 0);
}

/** Scores any allocation from the model's definitions. Further calls with the same problem object are quicker. */
export function evaluate(problem: Problem, shifts: Shifts, weights: Weights, rules: Rules = {}): Evaluation {
  const network = networkOf(problem);
  const loads = allLoads(network, shifts);
  const { faults, faultCount } = findFaults(network, shifts, loads, rules);
  const { declared, byScenario } = countConflicts(network, loads);
  const worstCaseConflicts = Math.max(0, ...byScenario);

  const costs = new Costs(network, weights, rules);
  const rejection = sumOf(shifts, (shift, request) => costs.rejection(request, shift));
  const displacement = sumOf(shifts, (shift, request) => costs.displacement(request, shift));
  const duration = sumOf(network.links, (link) => costs.duration(link, shifts[link.from], shifts[link.to]));
  const replanCost = sumOf(shifts, (shift, request) => costs.replan(request, shift));
  const discrepancy = rejection + displacement + duration;

  return {
    feasible: faultCount === 0,
    faults,
    faultCount,
    objective: discrepancy + weights.tau * worstCaseConflicts + replanCost,
    discrepancy,
    rejection,
    displacement,
    duration,
    replanCost,
    declaredConflicts: declared,
    worstCaseConflicts,
    conflictsByScenario: problem.scenarios.map(({ name }, index) => ({ scenario: name, conflicts: byScenario[index] })),
    rejected: shifts.filter((shift) => shift === null).length,
    moved: shifts.filter(Boolean).length,
  };
}
