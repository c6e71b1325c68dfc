// Solver threads load this file, so it imports only types from the platform.
import { solve, type SolveResult, sweep } from "#libs/solver/index.ts";
import type { RunJob, RunOutcome, RunProgress } from "./job.ts";

interface RunHooks {
  readonly onProgress?: (progress: RunProgress) => void;
  /** Once it is true, the best so far is the outcome. */
  readonly shouldStop?: () => boolean;
}

export async function executeRun(job: RunJob, hooks: RunHooks = {}): Promise<RunOutcome> {
  const { problem, rules, warmStart } = job;
  const { taus, ...settings } = job.settings;
  const options = { ...settings, ...hooks, rules, warmStart };
  const points: readonly (SolveResult & { tau: number; isKnee: boolean })[] =
    job.kind === "sweep"
      ? await sweep(problem, taus, options)
      : [{ ...(await solve(problem, { ...options, tau: taus[0] })), tau: taus[0], isKnee: false }];
  return points.map(({ tau, isKnee, shifts, status, lowerBound, gap, seconds, fairness, limitPrices, warmStart }) => ({
    weights: { tau, rejectionCost: settings.rejectionCost, durationCost: settings.durationCost },
    isKnee,
    shifts,
    solver: {
      proof: { status, lowerBound, gap, seconds, fairnessMet: fairness?.met, fairnessCost: fairness?.cost },
      limitPrices,
      prices: warmStart.prices,
    },
  }));
}
