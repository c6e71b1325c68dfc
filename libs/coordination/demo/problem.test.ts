import { traitsUnder } from "#libs/coordination/versions/index.ts";
import { DEFAULT_WEIGHTS } from "#libs/domain/index.ts";
import { Explainer } from "#libs/evaluation/index.ts";
import { solve } from "#libs/solver/index.ts";
import { demoProblem } from "./problem.ts";

test("the demo's terminal, stands and night quota count every request, and each moves a flight", async () => {
  const stated = demoProblem();
  const traits = traitsUnder(stated);
  expect(stated.requests.flatMap(traits.uncounted)).toEqual([]);

  const problem = { ...stated, requests: stated.requests.map(traits.counted), scenarios: [] };
  const { shifts } = await solve(problem, { tau: 0, gap: 0.05 });
  const explainer = new Explainer(problem, shifts, { ...DEFAULT_WEIGHTS, tau: 0 }, {});
  const reasons = problem.requests.map(({ id }) => explainer.explain(id)?.summary).join();
  for (const name of ["Terminal 2 security", "Wide-body stands", "Night noise"]) expect(reasons).toContain(name);
}, 120_000);
