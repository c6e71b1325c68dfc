import { DEFAULT_WEIGHTS, type Problem, type Scenario, type Shifts } from "#libs/domain/index.ts";
import { delays, evaluate, type Delay } from "#libs/evaluation/index.ts";

/** Each figure is for the whole period under one day's weather. */
export interface Replay {
  readonly days: readonly (Delay & { readonly scenario: string; readonly conflicts: number })[];
  readonly meanDelayMinutes: number;
  readonly worstDelayMinutes: number;
  readonly meanDelayRate: number;
  readonly worstDelayRate: number;
}

/** How an allocation would fare under scenarios other than those that it was solved for. */
export function replay(problem: Problem, shifts: Shifts, scenarios: readonly Scenario[]): Replay {
  const replayed = { ...problem, scenarios };
  const { byScenario, worstDelayMinutes, worstDelayRate } = delays(replayed, shifts);
  const { conflictsByScenario } = evaluate(replayed, shifts, DEFAULT_WEIGHTS);
  const mean = (figure: keyof Delay): number =>
    byScenario.reduce((sum, day) => sum + day[figure], 0) / (byScenario.length || 1);
  return {
    days: byScenario.map((day, index) => ({ ...day, conflicts: conflictsByScenario[index].conflicts })),
    meanDelayMinutes: mean("delayMinutes"),
    worstDelayMinutes,
    meanDelayRate: mean("delayRate"),
    worstDelayRate,
  };
}

function fingerprint({ rows }: Scenario): string {
  return rows
    .map((row) => JSON.stringify(row, Object.keys(row).sort()))
    .sort()
    .join();
}

/** The scenarios that are none of the problem's own, whatever their names. */
export function unseenScenarios(problem: Problem, scenarios: readonly Scenario[]): Scenario[] {
  const seen = new Set(problem.scenarios.filter(({ rows }) => rows.length > 0).map(fingerprint));
  return scenarios.filter((scenario) => !seen.has(fingerprint(scenario)));
}
