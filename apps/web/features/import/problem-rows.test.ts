import { groupByRow, linesOfFile } from "./problem-rows.ts";

const at = (row, message, file = "a.csv") => ({ file, row, message, field: null, column: null, suggestions: [] });
const file = (bytes) => ({ name: "a.csv", content: bytes.toString("base64") });

test("a row gathers its errors and warnings, and rows with errors come first", () => {
  const rows = groupByRow(
    [at(9, "late"), at(3, "early"), at(3, "other file", "b.csv")],
    [at(2, "odd"), at(9, "doubtful")],
  );
  expect(rows.map(({ findings }) => findings.map(({ message }) => message))).toEqual([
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
