import { cutDifferences } from "./cuts/cut-differences.ts";
import { errorsOf } from "./cuts/cut-errors.ts";
import { toCut, toCutInput, wholePeriod } from "./cuts/cut.ts";
import { mergeScenarios, scenarioDifferences } from "./scenario.ts";

const period = { firstDate: "2027-03-29", lastDate: "2027-04-04" };
const stored = {
  ...wholePeriod(period),
  airport: "CAN",
  kind: null,
  windowMinutes: null,
  limit: 75,
  limitUnit: "PERCENT",
};
const cut = (typed = {}) => ({ ...toCut(stored), ...typed });

describe("a typed cut", () => {
  test("goes back to the API as it came", () => {
    expect(errorsOf(cut(), period)).toEqual({});
    expect(toCutInput(cut())).toEqual(stored);
  });

  test.each([
    [{ limit: "" }, "limit"],
    [{ limit: "120" }, "limit"],
    [{ limit: "2.5", limitUnit: "MOVEMENTS" }, "limit"],
    [{ windowMinutes: "7" }, "windowMinutes"],
    [{ from: "7:4" }, "from"],
    [{ from: "22:00", to: "06:00" }, "to"],
    [{ days: "" }, "days"],
  ])("with %j is faulty at %s", (typed, field) => {
    expect(Object.keys(errorsOf(cut(typed), period))).toEqual([field]);
  });
});

describe("a draft against what is published", () => {
  test("names what is changed, added and removed, and nothing that only moved", () => {
    const before = [cut(), cut({ kind: "ARRIVAL", windowMinutes: "15" }), cut({ airport: "SZX" })];
    const after = [cut({ airport: "SZX" }), cut({ limit: "80" }), cut({ to: "05:55", limit: "0" })];
    expect(cutDifferences(before, after, period, "UTC")).toEqual([
      { kind: "changed", text: "CAN, every limit: 75% → 80%" },
      { kind: "added", text: "CAN, every limit, 00:00–05:55 UTC: 0%" },
      { kind: "removed", text: "CAN, arrivals in 15 min: 75%" },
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
