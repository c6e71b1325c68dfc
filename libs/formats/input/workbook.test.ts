import { unzipSync, zipSync } from "fflate";
import { expandFile, writeXlsx } from "../index.ts";
import { errorsOf, file, movements } from "../testing/files.ts";
import { openFile } from "./open.ts";

const HEADER = ["flight", "from", "to", "departure", "first_date", "last_date"];
const ROW = ["ZZ31", "OPO", "LIS", "06:40", "2027-05-03", "2027-05-03"];
const SHEET = "xl/worksheets/sheet2.xml";

/** A workbook whose second sheet has these rows, with some parts edited. */
async function workbook(grid, edits: Record<string, (xml: string) => string>) {
  const parts = unzipSync(
    await writeXlsx([
      { name: "Notes", grid: [["a"], ["b"]] },
      { name: "Flights", grid },
    ]),
  );
  for (const [name, edit] of Object.entries(edits))
    parts[name] = Buffer.from(edit(Buffer.from(parts[name]).toString()));
  return zipSync(parts);
}
const cell = (address: string, content: string) => (xml: string) =>
  xml.replace(new RegExp(`<c r="${address}".*?</c>`), `<c r="${address}"${content}</c>`);
const merged =
  (...ranges: string[]) =>
  (xml: string) =>
    xml.replace(
      "</sheetData>",
      `$&<mergeCells>${ranges.map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells>`,
    );
const rowsOf = async (bytes: Uint8Array) =>
  (await openFile(file("a.xlsx", bytes), {})).sheets[1].rows.map(({ cells }) => cells.join());

test("a merged cell holds for every row and column of data, and a title stays one cell", async () => {
  const grid = [
    ["Summer 2027", "", "", "", "", ""],
    HEADER,
    ROW.slice(0, 5),
    ["ZZ33", null, null, "09:10"],
    [],
    ["end"],
  ];
  const rows = await rowsOf(await workbook(grid, { [SHEET]: merged("A1:F1", "B3:B5", "C3:C4", "E3:F4") }));
  expect(rows.slice(0, 5)).toEqual([
    "Summer 2027,,,,,",
    HEADER.join(),
    ROW.join(),
    "ZZ33,OPO,LIS,09:10,2027-05-03,2027-05-03",
    ",,,,,",
  ]);
});

test.each(["><f>E2</f>", "><f>E2</f><v></v>", "><f>E2</f><v />", ' t="str"><f>E2</f>', '><f t="shared" si="0"/>'])(
  "a formula saved as %s is an error that names its cell",
  async (content) => {
    const bytes = await workbook([HEADER, ROW], { [SHEET]: cell("F2", content) });
    expect(await errorsOf(expandFile(file("a.xlsx", bytes)))).toMatchObject([
      { line: 2, column: 6, message: expect.stringContaining("F2 has no saved value") },
    ]);
  },
);

test("so is the 0 of a program that cannot calculate, but not a true result", async () => {
  const lastCell = async (content: string, calculation = "") => {
    const edits = {
      [SHEET]: cell("F2", content),
      "xl/workbook.xml": (xml) => xml.replace("</workbook>", `${calculation}$&`),
    };
    return (await rowsOf(await workbook([HEADER, ROW], edits)))[1].split(",")[5];
  };
  expect(await lastCell("><f>E2</f><v>0</v>", '<calcPr fullCalcOnLoad="1"/>')).toContain("no saved value");
  expect(await lastCell("><f>E2</f><v>0</v>")).toBe("0");
  expect(await lastCell(' t="str"><f>E2</f><v></v>')).toBe("");
  expect(await lastCell(' t="e"><f>E2</f><v>#REF!</v>')).toBe("#REF!");
});

test("a formula with no value is refused, also in a column that takes any text", async () => {
  const rows = [
    [...HEADER, "aircraft"],
    [...ROW, "320"],
  ];
  const errors = await errorsOf(movements(await workbook(rows, { [SHEET]: cell("G2", "><f>E2</f>") })));
  expect(errors).toMatchObject([{ line: 2, message: expect.stringContaining("Formula in G2 has no saved value") }]);
});

test("a formula with no value in a column that is not read stops nothing", async () => {
  const bytes = await workbook(
    [
      [...HEADER, "check"],
      [...ROW, "x"],
    ],
    { [SHEET]: cell("G2", "><f>E2</f>") },
  );
  expect(await movements(bytes)).toEqual(["ZZ31 OPO dep 2027-05-03 06:40"]);
});

test.each([
  ["true", "2027-05-03"],
  ["1", "2027-05-03"],
  ["false", "2023-05-02"],
])("date1904=%s gives %s", async (flag, date) => {
  const bytes = await workbook([HEADER, ROW], {
    [SHEET]: cell("F2", ' s="0"><v>45048</v>'),
    "xl/styles.xml": (xml) => xml.replace(/(<cellXfs[^>]*>)/, '$1<xf numFmtId="14"/>'),
    "xl/workbook.xml": (xml) =>
      xml.replace(/<workbookPr[^>]*>/, "").replace("<sheets>", `<workbookPr date1904="${flag}"/>$&`),
  });
  expect((await rowsOf(bytes))[1].split(",")[5]).toBe(date);
});

test.each([/ r="[A-Z]*\d+"/g, / r="[A-Z]\d+"/g, / r="[BDF]\d+"/g])(
  "cells without an address follow each other (%s)",
  async (addresses) => {
    const bytes = await workbook([HEADER, ROW], { [SHEET]: (xml) => xml.replace(addresses, "") });
    expect(await rowsOf(bytes)).toEqual([HEADER.join(), ROW.join()]);
  },
);
