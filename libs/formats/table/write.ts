import { stringify } from "csv-stringify/sync";
import type { OutputCell } from "../cells/cell-type.ts";
import type { Columns } from "./columns.ts";

/** The header, then the rows. */
export type Grid = readonly (readonly OutputCell[])[];

export interface NamedGrid {
  readonly name: string;
  readonly grid: Grid;
}

/** Text that a spreadsheet would run gets a leading apostrophe. Numbers stay as they are, negative ones too. */
function escapeFormula(cell: OutputCell): OutputCell {
  return typeof cell === "string" && /^'*[=+\-@\t\r＝＋－＠]/.test(cell) ? `'${cell}` : cell;
}

export function writeCsv(grid: Grid): string {
  // Where the list separator is a semicolon, an unquoted one would start a new cell, and so a formula.
  return stringify(
    grid.map((row) => row.map(escapeFormula)),
    { quoted_match: /[;\t]\s*[=+\-@]/ },
  );
}

/** Text is stored as text, which a spreadsheet never runs. */
export async function writeXlsx(sheets: readonly NamedGrid[]): Promise<Uint8Array> {
  const { default: writeXlsxFile } = await import("write-excel-file/node");
  const worksheets = sheets.map(({ name, grid: [header, ...rows] }) => ({
    sheet: name,
    stickyRowsCount: 1,
    columns: header.map((heading) => ({ width: Math.max(12, String(heading).length + 3) })),
    data: [
      header.map((heading) => ({ value: String(heading), fontWeight: "bold" as const })),
      ...rows.map((row) => row.map((cell) => cell ?? null)),
    ],
  }));
  return writeXlsxFile(worksheets).toBuffer();
}

/** Records as a table that `readTable` reads back. */
export function gridOf(columns: Columns, records: readonly object[]): Grid {
  const rows = records as readonly Record<string, OutputCell>[];
  const used = Object.entries(columns).filter(
    ([field, { isSparse }]) => !isSparse || rows.some((row) => row[field] != null),
  );
  return [
    used.map(([, column]) => column.heading),
    ...rows.map((row) =>
      used.map(([field, { type }]) => (row[field] == null ? null : (type.write?.(row[field]) ?? row[field]))),
    ),
  ];
}
