// Solver threads load this file, so it imports only types from the platform.
import { solve, type SolveResult, sweep, type SweepOptions, type SweepPoint } from "#libs/solver/index.ts";
import type { RunJob, RunOutcome, RunProgress } from "./job.ts";

interface RunHooks {
  readonly onProgress?: (progress: RunProgress) => void;
  /** Once it is true, the best so far is the outcome. */
  readonly shouldStop?: () => boolean;
}

function optionsOf({ settings, rules, warmStart, solved }: RunJob, hooks: RunHooks): SweepOptions & RunHooks {
  const { taus, workers, ...chosen } = settings;
  return { ...chosen, ...hooks, rules, warmStart, solved };
}

export async function executeRun(job: RunJob, hooks: RunHooks = {}): Promise<RunOutcome> {
  const { problem, settings } = job;
  const [{ taus }, options] = [settings, optionsOf(job, hooks)];
  const points: readonly (SolveResult & { tau: number; isKnee: boolean })[] =
    job.kind === "sweep"
      ? await sweep(problem, taus, options)
      : [{ ...(await solve(problem, { ...options, tau: taus[0] })), tau: taus[0], isKnee: false }];
  return points.map(
    ({ tau, isKnee, shifts, fairness, limitPrices, warmStart, status, stalled, lowerBound, gap, seconds }) => ({
      weights: { tau, rejectionCost: settings.rejectionCost, durationCost: settings.durationCost },
      isKnee,
      shifts,
      solver: {
        proof: { status, stalled, lowerBound, gap, seconds, fairnessMet: fairness?.met, fairnessCost: fairness?.cost },
        limitPrices,
        prices: warmStart.prices,
      },
    }),
  );
}

/** The points for the job's own taus, whole, so that another worker can compare them with the rest. */
async function executeStretch(job: RunJob, hooks: RunHooks): Promise<readonly SweepPoint[]> {
  const { taus } = job.settings;
  const before = job.solved?.map(({ tau }) => tau) ?? [];
  return (await sweep(job.problem, [...before, ...taus], optionsOf(job, hooks))).filter(({ tau }) =>
    taus.includes(tau),
  );
}

export const EXECUTORS = { run: executeRun, stretch: executeStretch };
