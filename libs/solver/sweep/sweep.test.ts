import { DEFAULT_WEIGHTS } from "#libs/domain/index.ts";
import { evaluate } from "#libs/evaluation/index.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import { sweep, type SweepProgress } from "../index.ts";
import { kneeOf } from "./knee.ts";

const problem = generateProblem({ series: 150, airports: 1, days: 1, scenarios: 4 });

test("a loose sweep gives sound points in rising order, none beaten at its own tau, and one knee", async () => {
  const reports: SweepProgress[] = [];
  const points = await sweep(problem, [30, 0, 1, 2, 3, 4, 5, 10, 5], {
    gap: 0.2,
    onProgress: (report) => reports.push(report),
  });
  expect(points.map(({ tau }) => tau)).toEqual([0, 1, 2, 3, 4, 5, 10, 30]);
  for (const { tau, shifts, evaluation, lowerBound, gap, gain } of points) {
    const atThisTau = points.map((other) => evaluate(problem, other.shifts, { ...DEFAULT_WEIGHTS, tau }).objective);
    expect(evaluation).toEqual({ ...evaluate(problem, shifts, { ...DEFAULT_WEIGHTS, tau }), feasible: true });
    expect(evaluation.objective).toBe(Math.min(...atThisTau));
    expect(gap).toBeCloseTo(1 - lowerBound / evaluation.objective);
    expect(gap).toBeLessThanOrEqual(0.2);
    expect(gain).toBeCloseTo(1 - evaluation.objective / atThisTau[0]);
  }
  expect(points.filter(({ isKnee }) => isKnee)).toHaveLength(1);
  expect(reports.at(-1)).toMatchObject({ tau: 30, pointsDone: 7, pointCount: 8 });
});

test("a sweep that is stopped keeps its points so far, and without tau = 0 there is no gain", async () => {
  let tauNow = 0;
  const points = await sweep(problem, [1, 2, 3], {
    gap: 0.2,
    onProgress: ({ tau }) => (tauNow = tau),
    shouldStop: () => tauNow >= 2,
  });
  expect(points).toMatchObject(
    [1, 2].map((tau) => ({ tau, gain: null, isKnee: false, evaluation: { feasible: true } })),
  );
});

test.each([[[]], [[1, -1]], [[NaN]]])("the values %p are refused", async (taus) => {
  await expect(sweep(problem, taus)).rejects.toThrow(RangeError);
});

test.each([
  [
    "a bend",
    [
      [0, 100],
      [10, 40],
      [10, 40],
      [50, 15],
      [100, 0],
    ],
    1,
  ],
  [
    "the same in other units",
    [
      [0, 100],
      [10_000, 40],
      [50_000, 15],
      [100_000, 0],
    ],
    1,
  ],
  [
    "a straight line",
    [
      [0, 100],
      [50, 50],
      [100, 0],
    ],
    -1,
  ],
  [
    "one allocation throughout",
    [
      [5, 5],
      [5, 5],
      [5, 5],
    ],
    -1,
  ],
])("the knee of %s", (_name, curve, knee) => {
  expect(kneeOf(curve.map(([discrepancy, worstCaseConflicts]) => ({ discrepancy, worstCaseConflicts })))).toBe(knee);
});
