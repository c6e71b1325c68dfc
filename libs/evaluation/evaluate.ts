import type { Problem, Rules, Shifts, Weights } from "#libs/domain/index.ts";
import { sumOf } from "./sum.ts";
import { UnservableFlights } from "./guidelines/unservable.ts";
import { indexProblem } from "./indexed-problem.ts";
import { countConflicts, countLoads, withoutPartedLinks } from "./load/count.ts";
import type { Excess } from "./load/excess.ts";
import { Costs } from "./rules/costs.ts";
import { findFaults, type Fault } from "./rules/faults.ts";

export interface Evaluation {
  readonly feasible: boolean;
  /** The first few; `faultCount` counts them all. */
  readonly faults: readonly Fault[];
  readonly faultCount: number;
  /** discrepancy + tau * worstCaseConflicts + replanCost */
  readonly objective: number;
  /** rejection + displacement + duration */
  readonly discrepancy: number;
  readonly rejection: number;
  readonly displacement: number;
  readonly duration: number;
  readonly replanCost: number;
  readonly declaredConflicts: number;
  readonly worstCaseConflicts: number;
  readonly conflictsByScenario: readonly { readonly scenario: string; readonly conflicts: number }[];
  readonly rejected: number;
  readonly moved: number;
}

/** Scores any allocation from the model's definitions. Further calls with the same problem object are quicker. */
export function evaluate(problem: Problem, shifts: Shifts, weights: Weights, rules: Rules = {}): Evaluation {
  return evaluateTolerating([], problem, shifts, weights, rules);
}

/** The same, except that a window which is no further over its limit than in one of `tolerated` is no fault. */
export function evaluateTolerating(
  tolerated: readonly Excess[],
  problem: Problem,
  shifts: Shifts,
  weights: Weights,
  rules: Rules,
): Evaluation {
  const indexed = indexProblem(problem);
  const loads = countLoads(withoutPartedLinks(indexed, shifts), shifts);
  const unservable = rules.guidelines && new UnservableFlights(indexed, rules);
  const { faults, faultCount } = findFaults(
    indexed,
    shifts,
    loads,
    rules,
    unservable && ((link) => unservable.releases(link)),
    tolerated,
  );
  const { declared, byScenario } = countConflicts(indexed, loads);
  const worstCaseConflicts = Math.max(0, ...byScenario);

  const costs = new Costs(indexed, weights, rules);
  const rejection = sumOf(shifts, (shift, request) => costs.rejection(request, shift));
  const displacement = sumOf(shifts, (shift, request) => costs.displacement(request, shift));
  const duration = sumOf(indexed.links, (link) => costs.duration(link, shifts[link.from], shifts[link.to]));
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
