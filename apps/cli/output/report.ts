import { formatTime, type Problem } from "#libs/domain/index.ts";
import {
  advisoryBreaches,
  analyse,
  type Analysis,
  describeWindow,
  type Evaluation,
  type LimitBreach,
} from "#libs/evaluation/index.ts";
import type { LimitPrice, SolveResult } from "#libs/solver/index.ts";
import { amount, percent, printColumns, printJson } from "./terminal.ts";

export const COSTLIEST_LIMIT_COUNT = 10;
const PRINTED_LIMIT_COUNT = 3;

export type Figures = Omit<Evaluation, "feasible" | "faults" | "faultCount" | "declaredConflicts"> & Analysis;
export type CostlyLimit = Omit<LimitPrice, "startMinutes"> & { readonly start: string };

/** What `solve --json` prints, the same from a case folder and from a server. */
export interface SolveReport
  extends Figures, Pick<SolveResult, "status" | "stalled" | "lowerBound" | "gap" | "seconds" | "fairness"> {
  readonly tau: number;
  readonly requests: number;
  readonly costliestLimits: readonly CostlyLimit[];
  /** The worst window of each advisory limit that is exceeded, in words. */
  readonly overAdvisoryLimits: readonly string[];
  readonly version?: number;
}

export function solveReport(problem: Problem, tau: number, result: SolveResult): SolveReport {
  const { status, stalled, lowerBound, gap, seconds, fairness, shifts, limitPrices } = result;
  // A solve's result breaks no rule, so the report leaves out the first four.
  const { feasible, faults, faultCount, declaredConflicts, objective, ...score } = result.evaluation;
  const costliestLimits = limitPrices
    .slice(0, COSTLIEST_LIMIT_COUNT)
    .map(({ startMinutes, ...limit }) => ({ ...limit, start: formatTime(startMinutes) }));
  return {
    tau,
    status,
    stalled,
    objective,
    lowerBound,
    gap,
    seconds,
    requests: shifts.length,
    ...score,
    ...analyse(problem, shifts),
    fairness,
    costliestLimits,
    overAdvisoryLimits: advisoryBreaches(problem, shifts).map(({ worst }) => `${describeWindow(worst)}.`),
  };
}

export function congestionLines(
  figures: Pick<Figures, "worstCaseConflicts" | "conflictsByScenario" | "delayRate" | "delayMinutes">,
): string[][] {
  const worst = figures.conflictsByScenario.find(
    ({ conflicts }) => conflicts > 0 && conflicts === figures.worstCaseConflicts,
  );
  return [
    ["Worst-case conflicts", `${amount(figures.worstCaseConflicts)}${worst ? ` (${worst.scenario})` : ""}`],
    ["Worst-case delays", `${percent(figures.delayRate)} of movements, ${amount(figures.delayMinutes)} minutes`],
  ];
}

/** The worst window of each limit. */
export function breachLines(heading: string, breaches: readonly LimitBreach[]): string[][] {
  return breaches.map(({ worst }, rank) => [rank === 0 ? heading : "", describeWindow(worst)]);
}

export function figureLines(figures: Figures): string[][] {
  const parts = (["displacement", "rejection", "duration"] as const).map((part) => `${part} ${amount(figures[part])}`);
  return [
    ["Objective", amount(figures.objective)],
    ["Discrepancy", `${amount(figures.discrepancy)} (${parts.join(", ")})`],
    ...(figures.replanCost > 0 ? [["Moving published slots", amount(figures.replanCost)]] : []),
    ...congestionLines(figures),
    ["Moved", amount(figures.moved)],
    ["Rejected", `${amount(figures.rejected)} (${percent(figures.rejectedShare)})`],
  ];
}

export function printSolveReport(report: SolveReport, asJson = false): void {
  if (asJson) return printJson(report);
  const { fairness, version } = report;
  const limits = report.costliestLimits
    .slice(0, PRINTED_LIMIT_COUNT)
    .map(({ airport, kind, windowMinutes, start, saving }, rank) => [
      rank === 0 ? "One more movement saves" : "",
      `${amount(saving)} at ${airport}, ${kind}, in the ${windowMinutes} minutes from ${start}`,
    ]);
  printColumns([
    ...(version === undefined ? [] : [["Version", String(version)]]),
    [
      "Status",
      `${report.stalled ? "stalled short of the gap" : report.status.replace("_", " ")}, after ${amount(report.seconds)} s`,
    ],
    ["Lower bound", `${amount(report.lowerBound)} (a gap of ${percent(report.gap, 2)})`],
    ["Requests", amount(report.requests)],
    ...figureLines(report),
    ...(fairness ? [["Fairness", `${fairness.met ? "met" : "not met"}, at a cost of ${amount(fairness.cost)}`]] : []),
    ...report.overAdvisoryLimits.map((words, rank) => [rank === 0 ? "Over advisory limits" : "", words]),
    ...limits,
  ]);
}
