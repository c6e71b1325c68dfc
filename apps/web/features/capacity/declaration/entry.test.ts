import fc from "fast-check";
import { isWindows } from "#libs/domain/index.ts";
import { closedHours } from "./closed-hours.ts";
import { cellAt, newColumn, rowsOf, tidyCell, withCell } from "./column.ts";
import { differencesByAirport } from "./differences.ts";
import { entriesOf, isColumn, limitsOf } from "./entry.ts";
import { problemsOf } from "./problems.ts";

const period = { firstDate: "2027-03-29", lastDate: "2027-04-11" };
const always = { ...period, days: "1234567", airport: "LIS", kind: "total" };
const ROLLING = { ...always, windowMinutes: 60, stepMinutes: 5 };
const windows = (fields = {}) => ({ ...ROLLING, fromMinutes: 0, toMinutes: 1435, limit: 38, ...fields });
const hours = (from: number, until: number) => ({ fromMinutes: from * 60, untilMinutes: until * 60 });
const CURFEW = { ...always, ...hours(23, 6), limit: 0 };
const QUOTA = { ...CURFEW, name: "Night", per: "week", limit: 91 };

/** Each window that the limits name, with its amount. */
function eachWindow(limits): string[] {
  return limits
    .filter(isWindows)
    .flatMap(({ fromMinutes, toMinutes, ...rest }) =>
      Array.from({ length: Math.floor((toMinutes - fromMinutes) / rest.stepMinutes) + 1 }, (_, index) =>
        JSON.stringify([Object.entries(rest).sort(), fromMinutes + index * rest.stepMinutes]),
      ),
    )
    .sort();
}

test("any limits on windows are shown in full, and written back as they were", () => {
  const step = fc.integer({ min: 0, max: 287 });
  const limit = fc
    .record({
      stepMinutes: fc.constantFrom(5, 15, 25, 60, 120, 1440),
      days: fc.constantFrom("1234567", "67"),
      limit: fc.integer({ min: 0, max: 3 }),
      ends: fc.tuple(step, step),
    })
    .map(({ ends, ...rest }) =>
      windows({ ...rest, fromMinutes: Math.min(...ends) * 5, toMinutes: Math.max(...ends) * 5 }),
    );
  const isKept = fc.property(fc.array(limit, { maxLength: 6 }), (limits) => {
    const columns = entriesOf(limits, period);
    const rows = rowsOf(columns);
    const retyped = columns.map((column) =>
      rows.reduce(
        (next, row) => withCell(next, row, cellAt(column, row)),
        newColumn(column.heading, "", column.firstStartMinutes),
      ),
    );
    expect(eachWindow(limitsOf(retyped, period))).toEqual(eachWindow(limits));
  });
  fc.assert(isKept, { seed: 1, numRuns: 150 });
});

test("an hour is split only where a limit changes within it", () => {
  const columns = entriesOf(
    [windows({ fromMinutes: 390 }), windows({ stepMinutes: 60, fromMinutes: 30, toMinutes: 630 })],
    period,
  );
  expect(rowsOf(columns).filter(({ fromMinutes }) => fromMinutes % 60 > 0)).toEqual([hours(6.5, 7)]);
});

test("zeros across midnight close exactly their hours, as one curfew", () => {
  const zero = tidyCell("0", ROLLING);
  const column = withCell(withCell(newColumn(ROLLING, "38"), hours(0, 6), zero), hours(23, 24), zero);
  expect(limitsOf([column], period)).toEqual([windows({ fromMinutes: 360, toMinutes: 1375 }), CURFEW]);
});

test("a case's closed steps are shown as a curfew", () => {
  const closed = { windowMinutes: 5, limit: 0 };
  expect(
    entriesOf([windows({ ...closed, toMinutes: 355 }), windows({ ...closed, fromMinutes: 1380 })], period),
  ).toEqual([CURFEW]);
});

test("a row is drawn as closed only where it is so on all of the grid's dates", () => {
  const closed = (curfew, days: string) =>
    [hours(5, 6), hours(6, 7), hours(23, 24)].map((row) =>
      closedHours([curfew], { ...period, days }, period)(newColumn(ROLLING), row),
    );
  expect(closed(CURFEW, "1234567")).toEqual([true, false, true]);
  expect(closed({ ...CURFEW, days: "6" }, "6")).toEqual([false, false, true]);
  expect(closed({ ...CURFEW, days: "6" }, "7")).toEqual([true, false, false]);
  for (const other of [{ kind: "arrival" }, { aircraftSizes: ["F"] }, { localTime: true }])
    expect(closed({ ...CURFEW, ...other }, "6")).toEqual([false, false, false]);
});

test.each([
  ["1,800", "passengers", "1800"],
  ["1.800", "passengers", "1800"],
  ["1\u202f800", "passengers", "1800"],
  ["2,5", "noise", "2.5"],
  ["2.125", "noise", "2.125"],
  ["2,125", "noise", "2,125"],
  ["5,150", "noise", "5150"],
  ["0", "stands", "0"],
  ["–", undefined, ""],
])("%s %s is %s", (typed, counts, text) => {
  expect(tidyCell(typed, { counts })).toBe(text);
});

test("a problem stands at its cells or its row", () => {
  const column = withCell(withCell(newColumn(ROLLING, "38"), hours(7, 9), "3o"), hours(12, 13), "2.5");
  const [tooLong] = entriesOf([windows({ toMinutes: 355, limit: 0 })], period);
  const second = { ...QUOTA, limit: 92 };
  expect(problemsOf([column, tooLong, QUOTA, second], period)).toMatchObject([
    { severity: "error", hours: hours(7, 9) },
    { severity: "error", hours: hours(12, 13) },
    { severity: "warning", message: expect.stringContaining("closed until 06:55") },
    { severity: "error", entry: second },
  ]);
});

test("differences name each kind of limit, and nothing that only moved", () => {
  const terminal = windows({ kind: "departure", counts: "passengers", terminals: ["2"], stepMinutes: 60, limit: 1800 });
  const stands = windows({ counts: "stands", aircraftSizes: ["E", "F"], windowMinutes: 5, limit: 4 });
  const before = entriesOf([windows(), terminal, stands, QUOTA, windows({ airport: "OPO" })], period);
  const raised = withCell(before.filter(isColumn)[1], hours(6, 8), "2000");
  const after = [
    ...entriesOf([windows({ airport: "OPO" }), windows(), CURFEW], period),
    raised,
    { ...QUOTA, limit: 80 },
  ];
  const found = differencesByAirport(before, after, period, "UTC");
  expect([...found.keys()]).toEqual(["LIS"]);
  expect(found.get("LIS").map(({ kind, text }) => `${kind} ${text}`)).toEqual([
    "changed LIS, Departing passengers, terminal 2, per clock hour, UTC: 1,800 → 2,000 in 06:00–08:00",
    "removed LIS, Stands, size E/F, at any moment: 4",
    expect.stringMatching(/^changed LIS, Night: At most 91 movements a week.* → At most 80 movements a week/),
    "added LIS, Curfew: Closed to all movements. 23:00 until 06:00 UTC (7 h)",
  ]);
});
