import { shareDone } from "./progress.ts";

test("the progress bar follows the gap, the time limit, or a sweep's points", () => {
  const report = { phase: "", seconds: 9, objective: 1, lowerBound: 0.9, gap: 0.1 };
  expect(shareDone(report, { gap: 0.01 })).toBeCloseTo(0.5);
  expect(shareDone(report, { gap: 0.01, timeLimit: 10 })).toBeCloseTo(0.9);
  expect(shareDone({ ...report, pointsDone: 1, pointCount: 3 }, { gap: 0.01 })).toBeCloseTo(0.5);
  expect(shareDone({ ...report, gap: null }, { gap: 0 })).toBeCloseTo(0);
});
