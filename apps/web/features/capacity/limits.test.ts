import { mergeScenarios, scenarioDifferences } from "#apps/web/features/scenarios/scenario.ts";
import { asStepLine, limitCurve } from "./preview/curves.ts";
import { conflictsOf } from "./preview/requested-load.ts";
import { toLimitRow, toRowInput, wholePeriod } from "./rows/limit-row.ts";
import { rowDifferences } from "./rows/row-differences.ts";
import { errorsOf } from "./rows/row-errors.ts";

const period = { firstDate: "2027-03-29", lastDate: "2027-04-04" };
const declared = {
  ...wholePeriod(period),
  airport: "CAN",
  kind: "TOTAL",
  windowMinutes: 15,
  stepMinutes: 5,
  limit: 10,
};
const limit = (typed = {}) => ({ ...toLimitRow(declared), ...typed });
const cut = (typed = {}) =>
  limit({ kind: "", windowMinutes: "", stepMinutes: undefined, limit: "75", limitUnit: "PERCENT", ...typed });
const monday = { period, airport: "CAN", date: "2027-03-29", family: { kind: "TOTAL", windowMinutes: 15 } };
const at = (points, minutes) => points[minutes / 5][1];

describe("a typed row", () => {
  test("goes back to the API as it came", () => {
    expect(toRowInput(toLimitRow(declared))).toEqual(declared);
  });

  test.each([
    [{ limit: "" }, "limit"],
    [{ limit: "2.5" }, "limit"],
    [{ windowMinutes: "" }, "windowMinutes"],
    [{ stepMinutes: "7" }, "stepMinutes"],
    [{ from: "7:4" }, "from"],
    [{ from: "22:00", to: "06:00" }, "to"],
    [{ lastDate: "2027-05-01" }, "lastDate"],
    [{ days: "" }, "days"],
  ])("with %j is faulty at %s", (typed, field) => {
    expect(Object.keys(errorsOf(limit(typed), period))).toEqual([field]);
  });

  test("may leave out a cut's kind and window, but not raise a limit", () => {
    expect(errorsOf(cut(), period)).toEqual({});
    expect(Object.keys(errorsOf(cut({ limit: "120" }), period))).toEqual(["limit"]);
  });
});

describe("the preview", () => {
  test("draws the lowest limit that applies on the date, and leaves out a row that is half typed", () => {
    const curve = limitCurve(monday, [
      limit(),
      limit({ to: "05:55", limit: "0" }),
      limit({ days: "2", limit: "1" }),
      limit({ limit: "" }),
    ]);
    expect([at(curve, 355), at(curve, 360)]).toEqual([0, 10]);
  });

  test("rounds a percentage down, within the cut's hours and airport", () => {
    const curve = limitCurve(
      monday,
      [limit()],
      [cut({ from: "12:00", to: "12:55" }), cut({ airport: "SZX", limit: "0" })],
    );
    expect([715, 720, 775, 780].map((minutes) => at(curve, minutes))).toEqual([10, 7, 7, 10]);
  });

  test("counts conflicts only in declared windows", () => {
    const counts = Object.assign(Array(288).fill(0), { 285: 8, 286: 13, 287: 13 });
    const load = counts.map((count, step) => [step * 5, count] as const);
    expect(conflictsOf(load, limitCurve(monday, [limit()]))).toBe(6);
    expect(conflictsOf(load, limitCurve(monday, [limit({ stepMinutes: "10" })]))).toBe(3);
  });

  test("holds a limit for its window and no longer", () => {
    const curve = asStepLine(limitCurve(monday, [limit({ stepMinutes: "60" })]), 15);
    expect([60, 70, 75].map((minutes) => at(curve, minutes))).toEqual([10, 10, null]);
  });
});

describe("a draft against what is published", () => {
  test("names what is changed, added and removed, and nothing that only moved", () => {
    const before = [limit(), limit({ kind: "ARRIVAL" }), limit({ airport: "SZX" })];
    const after = [limit({ airport: "SZX" }), limit({ limit: "8" }), limit({ to: "05:55", limit: "0" })];
    expect(rowDifferences(before, after, period, "UTC")).toEqual([
      { kind: "changed", text: "CAN, all movements in 15 min: 10 → 8" },
      { kind: "added", text: "CAN, all movements in 15 min, 00:00–05:55 UTC: 0" },
      { kind: "removed", text: "CAN, arrivals in 15 min: 10" },
    ]);
  });

  test("goes scenario by scenario", () => {
    const before = ["Fog", "Storm"].map((name) => ({ name, rows: [cut()] }));
    expect(scenarioDifferences(before, [{ name: "Fog", rows: [cut({ limit: "50" })] }], period, "UTC")).toEqual([
      { kind: "changed", text: "Fog: CAN, every limit: 75% → 50%" },
      { kind: "removed", text: "Storm, with 1 cut" },
    ]);
  });
});

test("added scenarios get names of their own", () => {
  const named = (...names) => names.map((name) => ({ name, rows: [] }));
  expect(mergeScenarios(named("Fog", "Fog (2)"), named("Fog", "Snow"))).toEqual(
    named("Fog", "Fog (2)", "Fog (3)", "Snow"),
  );
});
