import type { Shifts } from "#libs/domain/index.ts";
import { airlineFigures, unfairlyTreated } from "#libs/evaluation/index.ts";
import { keeping, solveStage, type Stage, type StageResult } from "./search/stage.ts";
import type { Settings } from "./settings.ts";
import type { TimeBudget } from "./time-budget.ts";
import type { SolveResult } from "./types.ts";
import { saveWarmStart } from "./warm-start.ts";

/** The share of the time for the solve without the limit, which tells what the limit costs. */
const PLAIN_TIME_SHARE = 0.4;

/** Rejection would rid an airline of its displacement and leave it worse off, so whatever has a slot keeps one. */
function fairStage(stage: Stage, plain: StageResult, factor: number): Stage {
  const { problem } = stage.network;
  const airlines = airlineFigures(problem, plain.shifts);
  const places = new Map(airlines.map(({ airline }, place) => [airline, place]));
  return {
    ...keeping(stage, plain.shifts),
    warmStart: saveWarmStart(problem, plain.shifts, plain.model, plain.multipliers),
    fairness: {
      nodeAirline: Int32Array.from(problem.requests, ({ airline }) => places.get(airline)!),
      allowedShare: Float64Array.from(airlines, ({ peakRequestShare }) => factor * peakRequestShare),
    },
  };
}

export type FairResult = StageResult & Pick<SolveResult, "fairness">;

/** The result with more requests placed, which may have changed whether it is fair. */
export function withShifts(result: FairResult, { network }: Stage, shifts: Shifts, { rules }: Settings): FairResult {
  if (!result.fairness || rules.fairnessFactor === undefined) return { ...result, shifts };
  const met = unfairlyTreated(network.problem, shifts, rules.fairnessFactor).length === 0;
  return { ...result, shifts, fairness: { ...result.fairness, met } };
}

/** Solves a stage within the fairness limit where there is one that can be met, and otherwise without it. */
export async function solveFairly(stage: Stage, settings: Settings, budget: TimeBudget): Promise<FairResult> {
  const factor = settings.rules.fairnessFactor;
  if (factor === undefined) return { ...(await solveStage(stage, settings, budget)), fairness: null };
  const plain = await solveStage(stage, settings, budget.slice(PLAIN_TIME_SHARE, "allocating without fairness"));
  const met = unfairlyTreated(stage.network.problem, plain.shifts, factor).length === 0;
  // Shares sum to 1, so a factor under 1 allows no displacement at all.
  if (met || factor < 1 || budget.isExpired()) return { ...plain, fairness: { met, cost: 0 } };
  const fair = await solveStage(fairStage(stage, plain, factor), settings, budget);
  if (fair.objective === Infinity) return { ...plain, fairness: { met: false, cost: 0 } };
  const lowerBound = Math.max(plain.lowerBound, fair.lowerBound);
  return { ...fair, lowerBound, fairness: { met: true, cost: Math.max(0, fair.objective - plain.objective) } };
}
