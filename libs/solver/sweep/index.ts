import { DEFAULT_GAP, type Problem, type Rules } from "#libs/domain/index.ts";
import { gainOver, heldSlotOf, objectiveAt } from "#libs/evaluation/index.ts";
import { middleClasses } from "../guidelines/solve.ts";
import { solve, solveAfter } from "../solve.ts";
import type { Progress, SolveOptions, SolveResult } from "../types.ts";
import { kneeOf } from "./knee.ts";

export interface SweepProgress extends Progress {
  readonly tau: number;
  readonly pointsDone: number;
  readonly pointCount: number;
}

/** The gap and the time limit hold for each point. */
export interface SweepOptions extends Omit<SolveOptions, "tau" | "onProgress"> {
  readonly onProgress?: (progress: SweepProgress) => void;
  /** Points of the same problem and options that were solved elsewhere. Their taus are only compared with the rest. */
  readonly solved?: readonly SweepPoint[];
}

type Solved = SolveResult & { readonly tau: number };

export interface SweepPoint extends Solved {
  readonly isKnee: boolean;
  /** The share of the objective saved against the tau = 0 allocation; null where the sweep has none. */
  readonly gain: number | null;
}

/** Whether another point's allocation is among those that a point's bound is for, as far as holds and the guidelines go. */
function mayAdopt({ requests }: Problem, rules: Rules, { shifts: own }: Solved, { shifts: other }: Solved): boolean {
  if (!rules.guidelines)
    return requests.every(
      (request, index) => own[index] === null || other[index] !== null || !heldSlotOf(request, rules),
    );
  const secured = ["historic", ...middleClasses(rules)];
  return requests.every(({ priorityClass = "other" }, index) =>
    secured.includes(priorityClass) ? own[index] === other[index] : (own[index] === null) === (other[index] === null),
  );
}

/** The best allocation at a point's tau, if that is not its own. An unfair one never beats a fair one. */
function betterPoint(point: Solved, points: readonly Solved[]): Solved | null {
  const scoreOf = ({ evaluation }: Solved): number => objectiveAt(point.tau, evaluation);
  const best = points
    .filter(({ fairness }) => !point.fairness?.met || fairness?.met)
    .reduce((least, other) => (scoreOf(other) < scoreOf(least) ? other : least), point);
  return best === point ? null : best;
}

/** A point with a better allocation in place of its own. Its bound and prices still hold. */
function withAllocation(
  point: Solved,
  { shifts, evaluation, warmStart, fairness }: SolveResult,
  targetGap: number,
): Solved {
  const objective = objectiveAt(point.tau, evaluation);
  const lowerBound = Math.min(point.lowerBound, objective);
  const gap = objective > 0 ? 1 - lowerBound / objective : 0;
  // A status can be short of the target for more than the gap shown, as a priority class's stage has its own.
  const status = point.gap > targetGap && gap <= targetGap ? (gap === 0 ? "optimal" : "within_gap") : point.status;
  return {
    ...point,
    shifts,
    evaluation: { ...evaluation, objective },
    warmStart: { ...point.warmStart, shiftMinutesById: warmStart.shiftMinutesById },
    fairness: point.fairness && fairness && { ...point.fairness, met: fairness.met },
    lowerBound,
    gap,
    status,
    stalled: point.stalled && status === "time_limit",
  };
}

/** An allocation made for another tau may leave single moves that pay at this one, so the solver goes over it. */
async function improve(problem: Problem, point: Solved, better: Solved, options: SweepOptions): Promise<Solved> {
  const targetGap = options.gap ?? DEFAULT_GAP;
  const adopted = withAllocation(point, better, targetGap);
  if (options.shouldStop?.() || options.rules?.guidelines) return adopted;
  const { tau, warmStart } = adopted;
  const improved = await solve(problem, { ...options, tau, gap: 1, warmStart, onProgress: undefined });
  const best = betterPoint(
    adopted,
    [{ ...improved, tau }].filter((other) => mayAdopt(problem, options.rules ?? {}, adopted, other)),
  );
  return { ...(best ? withAllocation(adopted, best, targetGap) : adopted), seconds: point.seconds + improved.seconds };
}

/**
 * One solve for each tau, in rising order, each started from the one before. No point is beaten at its own tau by
 * another point's allocation, if its bound is for that one. Once `shouldStop` is true, the points found so far are returned.
 */
export async function sweep(
  problem: Problem,
  taus: readonly number[],
  options: SweepOptions = {},
): Promise<SweepPoint[]> {
  if (taus.length === 0 || !taus.every((tau) => tau >= 0 && tau < Infinity)) {
    throw new RangeError("A sweep needs at least one value of tau, and none below 0.");
  }
  const rising = [...new Set(taus)].sort((a, b) => a - b);
  const startMs = performance.now();
  const points: Solved[] = [];
  for (const tau of rising) {
    const solved = options.solved?.find((point) => point.tau === tau);
    if (solved) {
      points.push(solved);
      continue;
    }
    const onProgress = (progress: Progress): void => {
      const seconds = (performance.now() - startMs) / 1000;
      options.onProgress?.({ ...progress, seconds, tau, pointsDone: points.length, pointCount: rising.length });
    };
    const warmStart = points.at(-1)?.warmStart ?? options.warmStart;
    points.push({
      ...(await solveAfter(problem, { ...options, tau, warmStart, onProgress }, points.at(-1)?.shifts)),
      tau,
    });
    if (options.shouldStop?.()) break;
  }

  // Every change lowers an objective, so this ends.
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (let index = points.length - 1; index >= 0; index--) {
      const better = betterPoint(
        points[index],
        points.filter((other) => mayAdopt(problem, options.rules ?? {}, points[index], other)),
      );
      if (better) points[index] = await improve(problem, points[index], better, options);
      hasChanged ||= better !== null;
    }
  }

  const knee = kneeOf(points.map(({ evaluation }) => evaluation));
  const classic = points.find(({ tau }) => tau === 0);
  return points.map((point, index) => ({
    ...point,
    isKnee: index === knee,
    gain: classic ? gainOver(classic.evaluation, point.evaluation, point.tau) : null,
  }));
}
