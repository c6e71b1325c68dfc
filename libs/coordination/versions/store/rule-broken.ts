import { counted, Refusal } from "#libs/coordination/core/index.ts";
import { evaluate, type Evaluation, type Fault } from "#libs/evaluation/index.ts";
import { memoised } from "./cache.ts";
import type { Plan } from "./plan.ts";

/** Its faults name any airline's requests, so it is for the coordinator's eyes. */
export class RuleBroken extends Refusal {
  constructor(
    readonly faults: readonly Fault[],
    message: string,
  ) {
    super("rule_broken", message);
  }
}

/** What libs/evaluation makes of a plan, worked out once. */
export const evaluatePlan = memoised(({ problem, shifts, weights, rules }: Plan): Evaluation =>
  evaluate(problem, shifts, weights, rules),
);

/** The plan's score, unless it breaks a hard rule. Only those who read drafts are told which. */
export function requireFeasible(plan: Plan, { readsDrafts }: { readonly readsDrafts: boolean }): Evaluation {
  const evaluation = evaluatePlan(plan);
  const { feasible, faults, faultCount } = evaluation;
  if (feasible) return evaluation;
  if (!readsDrafts) throw new RuleBroken([], "This would break a rule of the allocation. Ask the coordinator.");
  const others = faultCount > 1 ? ` (and ${counted(faultCount - 1, "more fault")})` : "";
  throw new RuleBroken(faults, `${faults[0].message}${others}.`);
}
