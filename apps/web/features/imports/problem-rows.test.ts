import { aroundColumn, groupByRow, linesOfFile } from "./problem-rows.ts";

const at = (row, message, file = "a.csv") => ({ file, row, message, field: null, column: null, suggestions: [] });
const file = (bytes) => ({ name: "a.csv", content: bytes.toString("base64") });

test("a row gathers its errors and warnings, and rows with errors come first", () => {
  const rows = groupByRow(
    [at(9, "late"), at(3, "early"), at(3, "other file", "b.csv")],
    [at(2, "odd"), at(9, "doubtful")],
  );
  expect(rows.map(({ problems }) => problems.map(({ message }) => message))).toEqual([
    ["early"],
    ["late", "doubtful"],
    ["other file"],
    ["odd"],
  ]);
});

test("lines are quoted whatever ends them, without a byte-order mark", () => {
  expect(linesOfFile(file(Buffer.from("\uFEFFa\r\nSão\rc\nd")))).toEqual(["a", "São", "c", "d"]);
});

test("a file in another encoding is not quoted wrongly", () => {
  expect(linesOfFile(file(Buffer.from("São", "latin1")))).toEqual([]);
  expect(linesOfFile(file(Buffer.from("flight", "utf16le")))).toEqual([]);
});

test("a column is a cell in a table, and a character in a message", () => {
  expect(aroundColumn("ZZ1;LIS;08:02;135", 3)).toEqual(["ZZ1;LIS;", "08:02", ";135"]);
  expect(aroundColumn("N ZZ1 2590MAD J", 7)).toEqual(["N ZZ1 ", "2590MAD", " J"]);
  expect(aroundColumn("ZZ1,LIS,08:02", 9)).toEqual(["ZZ1,LIS,08:02", "", ""]);
  expect(aroundColumn('"Lisbon, PT",LIS,08:02', 2)[1]).toBe("");
});
