import type { Problem, Shifts } from "#libs/domain/index.ts";
import { delays } from "./delays.ts";
import { departureProfile } from "./movements.ts";
import { indexProblem } from "../indexed-problem.ts";
import type { Evaluation } from "../evaluate.ts";

/** The figures of the paper's tables that the objective does not hold. */
export interface Analysis {
  /** Of all requests. */
  readonly rejectedShare: number;
  /** In the scenario where each is highest. */
  readonly delayRate: number;
  readonly delayMinutes: number;
  /** The standard deviation of departures per 15 minutes over the mean day. */
  readonly departureSpread: readonly { readonly airport: string; readonly standardDeviation: number }[];
}

export function analyse(problem: Problem, shifts: Shifts): Analysis {
  const { worstDelayRate, worstDelayMinutes } = delays(problem, shifts);
  return {
    rejectedShare: shifts.filter((shift) => shift === null).length / (shifts.length || 1),
    delayRate: worstDelayRate,
    delayMinutes: worstDelayMinutes,
    departureSpread: indexProblem(problem).airports.map((airport) => ({
      airport,
      standardDeviation: departureProfile(problem, shifts, { airport }).standardDeviation,
    })),
  };
}

type Scored = Pick<Evaluation, "discrepancy" | "replanCost" | "worstCaseConflicts">;

/** An allocation's objective at a tau other than the one it was scored at. */
export function objectiveAt(tau: number, { discrepancy, replanCost, worstCaseConflicts }: Scored): number {
  return discrepancy + tau * worstCaseConflicts + replanCost;
}

/** The share of the objective that an allocation saves at `tau`, against the one made for tau = 0. */
export function gainOver(classic: Scored, robust: Scored, tau: number): number {
  const baseline = objectiveAt(tau, classic);
  return baseline === 0 ? 0 : 1 - objectiveAt(tau, robust) / baseline;
}
