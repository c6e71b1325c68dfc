import { newColumn, rowsOf, runsOf } from "../declaration/column.ts";
import { blockBetween, copied, filledDown, hasHeadings, pasted } from "./block.ts";

const column = (stepMinutes: number) => newColumn({ airport: "LIS", kind: "total", windowMinutes: 60, stepMinutes });
const columns = [column(5), column(60)];
const grid = { columns, rows: rowsOf(columns) };
const block = (row: number, place: number, lastRow = row, lastPlace = place) =>
  blockBetween({ row, column: place }, { row: lastRow, column: lastPlace });
const amounts = (each) =>
  runsOf(each).flatMap(({ text, fromMinutes, untilMinutes }) =>
    text ? `${fromMinutes / 60}-${untilMinutes / 60} ${text}` : [],
  );

test("a block from a spreadsheet starts at the cursor, and is copied back alike", () => {
  const next = pasted(grid, block(6, 0), "20\t1,800\r\n20\t\r\n").columns;
  expect(next.map(amounts)).toEqual([["6-8 20"], ["6-7 1800"]]);
  expect(copied({ ...grid, columns: next }, block(7, 1, 6, 0))).toBe("20\t1800\n20\t");
});

test("one value fills the selection, and a row is filled down to the end of the day", () => {
  const next = pasted(grid, block(6, 0, 7, 1), "9\n").columns;
  expect(filledDown({ ...grid, columns: next }, block(7, 1)).map(amounts)).toEqual([["6-8 9"], ["6-24 9"]]);
});

test("24 lines are the hours, also where one is split", () => {
  const day = Array.from({ length: 24 }, (_, hour) => (hour < 12 ? 5 : 8)).join("\n");
  const next = pasted({ columns, rows: rowsOf(columns, [390]) }, block(0, 0), day).columns;
  expect(amounts(next[0])).toEqual(["0-12 5", "12-24 8"]);
});

test("nothing is pasted where an amount would be lost", () => {
  expect(pasted(grid, block(23, 0), "1\n2").refusal).toContain("2 rows by 1 column do not fit");
  expect(pasted(grid, block(0, 1), "1\t2").refusal).toContain("do not fit");
  expect(pasted({ ...grid, columns: [column(120)] }, block(0, 0), "1\n2").refusal).toContain("starts in 01:00–02:00");
});

test.each([
  ["Hour\tArrivals\n6\t20", true],
  ["Summer 2027\n\nHour,Arrivals\n6,20", true],
  ["closed\tclosed\n20\t22", false],
  ["n/a\t20\n20\t22", false],
  ["2o\n20", false],
])("%j has headings: %s", (text, expected) => {
  expect(hasHeadings(text)).toBe(expected);
});
