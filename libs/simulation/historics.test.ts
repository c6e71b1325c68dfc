import { DEFAULT_WEIGHTS, type Problem } from "#libs/domain/index.ts";
import { evaluate, historicShiftMinutes } from "#libs/evaluation/index.ts";
import { generateProblem, withFittingHistorics } from "./index.ts";

/** The historics alone, each at its historic time. */
function lastSeason(problem: Problem) {
  const shifts = problem.requests.map((request) =>
    request.priorityClass === "historic" ? 0 : historicShiftMinutes(request, { priorityOrder: "changes_first" }),
  );
  return evaluate(problem, shifts, DEFAULT_WEIGHTS);
}

test("historics that are kept fit together, and most are kept", () => {
  const drawn = generateProblem({ series: 600, scenarios: 0 });
  const [before, after] = [drawn, withFittingHistorics(drawn)].map(lastSeason);
  expect(before.declaredConflicts).toBeGreaterThan(0);
  expect(after.faults).toEqual([]);
  expect(600 - after.rejected).toBeGreaterThan(0.7 * (600 - before.rejected));
});
