import { DEFAULT_WEIGHTS } from "#libs/domain/index.ts";
import { asRequested, evaluate, type Evaluation } from "#libs/evaluation/index.ts";
import { solve } from "#libs/solver/index.ts";
import { paperCase } from "./solver/paper-case.ts";
import { printTable, type BenchOptions } from "./support.ts";

const GAP = 0.002;

function worstScenario({ conflictsByScenario, worstCaseConflicts }: Evaluation): string {
  return conflictsByScenario.find(({ conflicts }) => conflicts === worstCaseConflicts)?.scenario ?? "none";
}

/** The paper keeps only the scenario that is worst for the schedule as requested. This scores that against all. */
export async function run(options: BenchOptions): Promise<void> {
  const { name, problem } = await paperCase(options);
  const kept = worstScenario(evaluate(problem, asRequested(problem), DEFAULT_WEIGHTS));
  const shortened = { ...problem, scenarios: problem.scenarios.filter((scenario) => scenario.name === kept) };
  const rows = [];
  for (const tau of [1, 5, 10, 15]) {
    const { evaluation: minMax } = await solve(problem, { tau, gap: GAP });
    const shortcut = await solve(shortened, { tau, gap: GAP });
    const actual = evaluate(problem, shortcut.shifts, { ...DEFAULT_WEIGHTS, tau });
    rows.push({
      tau,
      "min-max: conflicts": minMax.worstCaseConflicts,
      "shortcut: conflicts it sees": shortcut.evaluation.worstCaseConflicts,
      "shortcut: true worst case": `${actual.worstCaseConflicts} (${worstScenario(actual)})`,
      "min-max: objective": minMax.objective,
      "shortcut: true objective": actual.objective,
      "worse by": `${((actual.objective / minMax.objective - 1) * 100).toFixed(1)}%`,
    });
  }
  printTable(
    `Solving ${name} for ${kept} alone, against all ${problem.scenarios.length} scenarios, to a gap of 0.2%`,
    rows,
  );
}
