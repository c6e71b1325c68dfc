import { Clock, TimeBudget } from "../time-budget.ts";
import { highsRuntime, SOUND_PRESOLVE } from "./highs.ts";
import { Matrix } from "./matrix.ts";
import { solveMip } from "./solve-mip.ts";

/** What is left of a core problem that the whole presolve of HiGHS 1.15 calls infeasible. */
const COSTS = [3, 0, 6, 12, 12, 3, 0, 3, 3, 0, 3, 6, 9, 12, 4, 2, 6, 30, 5, 6];
const ONE_OF = ["0 1 2 3", "4", "5 6 7", "8 9 10 11 12 13", "14 15 16", "17 18 19"];
const LIMITS: [columns: string, units: number, limit: number][] = [
  ["1 2 14 18 19", 1, 1],
  ["2 3 15 19", 1, 1],
  ["8 9 10", 1, 1],
  ["12 13", 1, 1],
  ["0 1 14 18", 1, 1],
  ["8 9", 1, 1],
  ["0 1 2 5 6 7 18 19", 168, 475],
  ["10 11 12", 1, 1],
  ["4 9 10 11 12 13 16", 168, 357],
  ["3 8", 1, 1],
  ["8 14 15", 168, 357],
];
const DEAR_START = Int32Array.from(COSTS, (_, column) => Number([0, 4, 6, 13, 15, 17].includes(column)));
const OPTIMUM = 44;

function misjudgedMatrix(): Matrix {
  const matrix = new Matrix();
  for (const cost of COSTS) matrix.addBinary(cost);
  const fill = (row: number, columns: string, units: number) => {
    for (const column of columns.split(" ")) matrix.set(row, Number(column), units);
  };
  for (const columns of ONE_OF) fill(matrix.addRow(1, 1), columns, 1);
  for (const [columns, units, limit] of LIMITS) fill(matrix.addRow(-Infinity, limit), columns, units);
  return matrix;
}

test("the presolve rules that a proof uses keep the optimum", async () => {
  const objective = (await highsRuntime()).withModel(misjudgedMatrix().toModel(true), (model) => {
    model.options.set({ output_flag: false, ...SOUND_PRESOLVE });
    model.run();
    return model.getObjectiveValue();
  });
  expect(objective).toBeCloseTo(OPTIMUM, 6);
});

// The heuristic tuning has every presolve rule, so it stands for a fault that is not yet known.
describe.each(["proof", "shortProof", "heuristic"] as const)(
  "a MIP that presolve misjudges, tuned as %s,",
  (tuning) => {
    test.each([
      ["no start", null],
      ["a dear start", DEAR_START],
    ])("has its true bound with %s", async (_, start) => {
      const mip = {
        matrix: misjudgedMatrix(),
        hasColumns: true,
        valuesOf: (values: Int32Array) => ({ indices: [...values.keys()], values: [...values] }),
        timingOf: (values: Float64Array) => Int32Array.from(values, Math.round),
      };
      const limits = { maxNodes: 100, gap: 0, unit: 1, tuning };
      const { bound } = await solveMip(mip, start, limits, new TimeBudget(new Clock({}), Infinity));
      expect(Math.ceil(bound)).toBe(OPTIMUM);
    });
  },
);
