import { type PeriodAccess, Refusal } from "#libs/coordination/platform/index.ts";
import { airportsWithIndirectLimits, counted } from "#libs/domain/index.ts";
import { evaluate, evaluateTolerating, type Evaluation, excessOf, type Fault } from "#libs/evaluation/index.ts";
import { memoised } from "./cache.ts";
import type { Allocation } from "./allocation.ts";

/** Its faults name any airline's requests, so it is for the coordinator's eyes. */
export class RuleBroken extends Refusal {
  constructor(
    readonly faults: readonly Fault[],
    message: string,
  ) {
    super("rule_broken", message);
  }
}

/** What libs/evaluation makes of an allocation, worked out once. */
export const evaluateAllocation = memoised(({ problem, shifts, weights, rules }: Allocation): Evaluation =>
  evaluate(problem, shifts, weights, rules),
);

/** Whether a slot that is handed back can leave the others over a limit, so that a version may break its own. */
export function mayBeOverLimits({ problem }: Allocation): boolean {
  return airportsWithIndirectLimits(problem).size > 0;
}

/** Its score, with no fault for a window that is as far over in one of `earlier`, which have the same limits. */
export function toleratingExcess(
  allocation: Allocation,
  evaluation: Evaluation,
  earlier: () => readonly Allocation[],
): Evaluation {
  if (evaluation.feasible || !mayBeOverLimits(allocation)) return evaluation;
  const tolerated = earlier().map(({ problem, shifts }) => excessOf(problem, shifts));
  const { problem, shifts, weights, rules } = allocation;
  return evaluateTolerating(tolerated, problem, shifts, weights, rules);
}

type Reader = Pick<PeriodAccess, "readsDrafts">;

/** Refuses a score with faults. Only those who read drafts are told which. */
export function refuseFaults(evaluation: Evaluation, { readsDrafts }: Reader): Evaluation {
  const { feasible, faults, faultCount } = evaluation;
  if (feasible) return evaluation;
  if (!readsDrafts) throw new RuleBroken([], "This would break a rule of the allocation. Ask the coordinator.");
  const others = faultCount > 1 ? ` (and ${counted(faultCount - 1, "more fault")})` : "";
  throw new RuleBroken(faults, `${faults[0].message}${others}.`);
}

/** The whole allocation's score, unless it breaks a hard rule. */
export function requireFeasible(allocation: Allocation, reader: Reader): Evaluation {
  return refuseFaults(evaluateAllocation(allocation), reader);
}
