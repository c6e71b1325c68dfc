import type { Incumbent } from "../heuristics/incumbent.ts";
import { lagrangianBound } from "../relaxation/lagrangian-bound.ts";
import { ColumnSelector, columnsSize, type CandidateColumns } from "./candidate-columns.ts";
import { everyWindow } from "./capacity-rows.ts";
import { RestrictedMip } from "./restricted-mip.ts";
import { solveMip } from "./solve-mip.ts";

/** Each attempt at a MIP that fits leaves this share of the last one's slack. */
const NARROWING = 1 / 3;
const MAX_LINEAR_ATTEMPTS = 5;

/**
 * Solves the core problem: the timings with a reduced cost of at most some slack. An allocation that uses any other
 * costs more than the Lagrangian bound plus the slack, so the lower of that and HiGHS's bound holds for them all.
 * With the whole gap as slack, that is a proof of optimality. With `maxNodes` 0, it is the linear relaxation's bound.
 * False if no core problem of at most `maxSize` was worth solving.
 */
export async function solveCoreProblem(incumbent: Incumbent, maxSize: number, maxNodes: number): Promise<boolean> {
  const { model, tau, gap } = incumbent.instance;
  const { multipliers, timing, objective } = incumbent.best;
  const dual = lagrangianBound(model, tau, multipliers, timing);
  const [bound, selector] = [dual.bound, new ColumnSelector(dual)];
  const candidatesWithin = (slack: number): CandidateColumns[] | null => {
    const candidates: CandidateColumns[] = [];
    for (let chain = 0, size = 0; chain < model.chains.count; chain++) {
      candidates.push(selector.select(chain, slack, timing));
      size += columnsSize(model, candidates[chain]);
      if (size > maxSize || incumbent.budget.isExpired()) return null;
    }
    return candidates;
  };

  // While no allocation is known, the slack starts from the size of the bound itself.
  const slacks = objective < Infinity ? [objective - bound] : [Infinity, Math.max(1, bound)];
  while (slacks.length < (maxNodes > 0 ? 2 : MAX_LINEAR_ATTEMPTS)) slacks.push(slacks.at(-1)! * NARROWING);
  for (const slack of slacks) {
    const candidates = candidatesWithin(slack);
    if (!candidates) continue;
    incumbent.reportPhase("proving");
    const mip = new RestrictedMip(model, everyWindow(model, tau), timing, candidates);
    const start = objective < Infinity ? timing : null;
    const result = await solveMip(mip, start, { maxNodes, gap: gap * 0.99, unit: incumbent.unit }, incumbent.budget);
    if (result.timing) incumbent.submit(result.timing, "quick");
    incumbent.raiseBound(Math.min(result.bound, bound + slack));
    return true;
  }
  return false;
}
