import type { Evaluation } from "#libs/evaluation/index.ts";

type Point = Pick<Evaluation, "discrepancy" | "worstCaseConflicts">;

/**
 * Where the trade-off curve bends most: the first point furthest below the line between its ends, or -1 where none
 * is below it. The units of the two axes do not change the answer.
 */
export function kneeOf(points: readonly Point[]): number {
  if (points.length < 3) return -1;
  const [first, last] = [points[0], points[points.length - 1]];
  const [cost, saving] = [last.discrepancy - first.discrepancy, first.worstCaseConflicts - last.worstCaseConflicts];
  const depths = points.map(
    ({ discrepancy, worstCaseConflicts }) =>
      (first.worstCaseConflicts - worstCaseConflicts) * cost - (discrepancy - first.discrepancy) * saving,
  );
  const deepest = Math.max(...depths);
  return deepest > 0 ? depths.indexOf(deepest) : -1;
}
