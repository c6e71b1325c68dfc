import { counted, type Problem, type Scenario, type Shifts } from "#libs/domain/index.ts";
import { describeIssue, loadFile, readScenarios } from "#libs/formats/index.ts";
import { replay, unseenScenarios, type Replay } from "#libs/simulation/index.ts";
import { solve } from "#libs/solver/index.ts";
import { airportsOf, openAllocation, openCase, withoutColumns } from "../../case/read.ts";
import { simulatedDays, weatherDays } from "../../case/weather.ts";
import type { JsonFlag, ReadFlags } from "../../flags/common.ts";
import type { WeatherFlags } from "../../flags/weather.ts";
import { withProgress } from "../../output/progress.ts";
import { amount, percent, printColumns, printJson, warn } from "../../output/terminal.ts";

export interface ReplayFlags extends WeatherFlags, ReadFlags, JsonFlag {
  readonly weather?: string;
  readonly scenarios?: string;
  readonly count: number;
  readonly seed: number;
  readonly baseline?: string;
}

const BASELINE_SEARCH = { gap: 0.01, timeLimit: 120 };

type Outcome = Replay & { readonly rejected: number };

async function daysFor(problem: Problem, flags: ReplayFlags): Promise<readonly Scenario[]> {
  if (flags.weather !== undefined) {
    // A day's rows change with the rules and the clock, but its name is always its date.
    const { otherDays } = await weatherDays(problem, flags.weather, 0, flags);
    return otherDays.filter((day) => !problem.scenarios.some(({ name }) => name === day.name));
  }
  if (flags.scenarios === undefined) return simulatedDays(problem, flags);
  const scope = { ...problem, airports: airportsOf(problem) };
  const { scenarios, warnings } = await readScenarios(await loadFile(flags.scenarios), scope, flags);
  warn(warnings.map(describeIssue));
  return scenarios;
}

async function classicAllocation(problem: Problem): Promise<Shifts> {
  const { gap, timeLimit } = BASELINE_SEARCH;
  const { shifts } = await withProgress(BASELINE_SEARCH, (onProgress) =>
    solve(problem, { tau: 0, gap, timeLimitSeconds: timeLimit, onProgress }),
  );
  return shifts;
}

function printComparison(allocation: Outcome, baseline: Outcome, baselineName: string): void {
  const line = (name: string, cellOf: (outcome: Outcome, other: Outcome) => string): string[] => [
    name,
    cellOf(allocation, baseline),
    cellOf(baseline, allocation),
  ];
  printColumns(
    [
      [`Over ${counted(allocation.days.length, "day")} of weather`, "allocation", baselineName],
      line("Mean delay minutes", (outcome) => amount(Math.round(outcome.meanDelayMinutes))),
      line("Most delay minutes", (outcome) => amount(outcome.worstDelayMinutes)),
      line("Mean delay rate", (outcome) => percent(outcome.meanDelayRate)),
      line("Highest delay rate", (outcome) => percent(outcome.worstDelayRate)),
      line("Days with less delay", ({ days }, other) =>
        amount(days.filter((day, at) => day.delayMinutes < other.days[at].delayMinutes).length),
      ),
      line("Rejected requests", (outcome) => amount(outcome.rejected)),
    ],
    "right",
  );
}

export async function replayCase(folder: string, path: string, flags: ReplayFlags): Promise<void> {
  const problem = await openCase(folder, flags.weather === undefined ? flags : withoutColumns(flags));
  const shifts = await openAllocation(path, problem, flags);
  const days = unseenScenarios(problem, await daysFor(problem, flags));
  if (days.length === 0)
    throw new Error("Every one of those days is among the case's own scenarios, so none is left to replay.");
  const classic =
    flags.baseline === undefined
      ? await classicAllocation(problem)
      : await openAllocation(flags.baseline, problem, flags);
  const [allocation, baseline] = [shifts, classic].map((each) => ({
    rejected: each.filter((shift) => shift === null).length,
    ...replay(problem, each, days),
  }));
  if (flags.json) printJson({ allocation, baseline });
  else printComparison(allocation, baseline, flags.baseline === undefined ? "tau = 0" : "baseline");
}
