import { plainName } from "../cells/words.ts";
import { errorIn, FileError, quote, refuse, warningIn, type FileIssue, type ReadOptions } from "../input/issues.ts";
import type { OpenFile } from "../input/open.ts";
import type { Sheet } from "../input/workbook.ts";
import type { Column, Columns } from "./columns.ts";
import { splitDelimited } from "./delimited.ts";
import { applyMapping, listHeadings, type MappingError } from "./mapping.ts";

export const MAX_TITLE_ROWS = 50;

/** Why a column was taken for a field. */
export type ColumnReason = "mapping" | "heading" | "contents";

export interface Header {
  readonly sheet: Sheet;
  /** The header's place in the sheet's rows. */
  readonly rowIndex: number;
  /** That row's cells, joined to those above them where the headings take two rows. */
  readonly headings: readonly string[];
  /** For each field, the cells of the header that fit it best. */
  readonly positions: ReadonlyMap<string, readonly number[]>;
  readonly missing: readonly Column[];
  /** The columns that were not taken by their heading. One that the mapping ignores is here too. */
  readonly reasons: ReadonlyMap<number, ColumnReason>;
  /** What is wrong with the mapping. */
  readonly mappingErrors: readonly MappingError[];
}

const sheetsOfText = new WeakMap<OpenFile, readonly Sheet[]>();

export function sheetsOf(file: OpenFile): readonly Sheet[] {
  if ("sheets" in file) return file.sheets;
  const sheets = sheetsOfText.get(file) ?? [{ name: "", rows: splitDelimited(file.name, file.text) }];
  sheetsOfText.set(file, sheets);
  return sheets;
}

function headerAt(sheet: Sheet, rowIndex: number, columns: Columns, options: ReadOptions): Header {
  const cells = sheet.rows[rowIndex].cells.slice(0, 1000);
  const mapped = applyMapping(cells, columns, options.columns);
  // A note in brackets, as in "Time (UTC)", counts only where a column is known by it.
  const spellings = [cells, cells.map((cell) => cell.slice(0, 200).replace(/[([（].*/s, ""))].map((row) =>
    row.map(plainName),
  );
  const positions = new Map([...mapped.positions].map(([field, position]) => [field, [position]]));
  const taken = new Set(mapped.taken);
  for (const headings of spellings) {
    const byName = new Map<string, number[]>();
    for (const [position, name] of headings.entries()) {
      const alike = byName.get(name);
      if (alike) alike.push(position);
      else byName.set(name, [position]);
    }
    for (const [field, { plainNames }] of Object.entries(columns)) {
      const found = plainNames
        .map((name) => byName.get(name)?.filter((position) => !taken.has(position)))
        .find((fits) => fits?.length);
      if (!found || positions.has(field)) continue;
      positions.set(field, found);
      for (const position of found) taken.add(position);
    }
  }
  const missing = Object.entries(columns).filter(([field, column]) => column.required && !positions.has(field));
  return {
    sheet,
    rowIndex,
    headings: sheet.rows[rowIndex].cells,
    positions,
    missing: missing.map(([, column]) => column),
    reasons: new Map([...mapped.taken].map((position) => [position, "mapping"])),
    mappingErrors: mapped.errors,
  };
}

function bestFirst(a: Header, b: Header): number {
  return a.missing.length - b.missing.length || b.positions.size - a.positions.size;
}

function headerOf(sheet: Sheet, columns: Columns, options: ReadOptions): Header[] {
  const headers: Header[] = [];
  for (let index = 0; index < sheet.rows.length && headers.length < MAX_TITLE_ROWS; index++) {
    if (sheet.rows[index].cells.every((cell) => cell.trim() === "")) continue;
    const header = headerAt(sheet, index, columns, options);
    if (header.missing.length === 0) return [header];
    headers.push(header);
  }
  return headers.sort(bestFirst).slice(0, 1);
}

/** Each sheet's likeliest header for these columns, best first. */
export function findHeaders(file: OpenFile, columns: Columns, options: ReadOptions = {}): Header[] {
  return sheetsOf(file)
    .flatMap((sheet) => headerOf(sheet, columns, options))
    .sort(bestFirst);
}

export function missingColumn(heading: string, found: readonly string[], others?: string): string {
  return `The header has no column "${heading}"${others ? ` (these would do too: ${others})` : ""}. It has ${listHeadings(found)}.`;
}

/** Of each worksheet's header, best first, the one to read from. It lacks a column only where all do. */
export function chooseSheet<H extends Header>(file: string, headers: readonly H[], options: ReadOptions): H {
  if (headers.length === 0) refuse({ file }, "The file is empty.");
  const fitting = headers.filter(({ missing }) => missing.length === 0);
  const isNamed = ({ sheet }: H): boolean => sheet.name.toLowerCase() === options.sheet?.toLowerCase();
  if (fitting.length <= 1) return fitting[0] ?? headers.find(isNamed) ?? headers[0];
  const names = fitting.map(({ sheet }) => quote(sheet.name)).join(", ");
  return (
    fitting.find(isNamed) ??
    refuse({ file }, `Several worksheets fit: ${names}. Choose one with the sheet option.`, "sheet")
  );
}

/** The one header to read from; it has every required column. */
export function chooseHeader(file: OpenFile, columns: Columns, options: ReadOptions): Header {
  const header = chooseSheet(file.name, findHeaders(file, columns, options), options);
  const { sheet, rowIndex, headings, missing, mappingErrors } = header;
  if (missing.length === 0) return header;
  const place = { file: file.name, line: sheet.rows[rowIndex].line };
  // Of the tables of a case, only that of requests takes a mapping.
  const option = "flight" in columns ? "columns" : undefined;
  throw new FileError([
    ...mappingErrors.map(({ message, ...at }) => errorIn({ ...place, ...at }, message, "columns")),
    ...missing.map(({ heading, examples }) =>
      errorIn({ ...place, field: heading }, missingColumn(heading, headings, examples), option),
    ),
  ]);
}

/** Columns that are there twice, and those that are not read. */
export function checkHeader(
  file: string,
  { sheet, rowIndex, headings: cells, positions, reasons, mappingErrors }: Header,
): FileIssue[] {
  const { line } = sheet.rows[rowIndex];
  const used = new Set([...[...positions.values()].flat(), ...reasons.keys()]);
  const unused = cells.filter((cell, position) => cell.trim() !== "" && !used.has(position));
  const twice = [...positions.values()].filter((found) => found.length > 1);
  return [
    ...mappingErrors.map(({ message, ...place }) => errorIn({ file, line, ...place }, message, "columns")),
    ...twice.map(([first, second]) =>
      errorIn(
        { file, line, column: second + 1, field: cells[second].trim() },
        `Column ${first + 1} has this heading too. Remove one.`,
      ),
    ),
    ...(unused.length > 0
      ? [warningIn({ file, line }, `These columns are not read: ${unused.slice(0, 50).map(quote).join(", ")}.`)]
      : []),
  ];
}
