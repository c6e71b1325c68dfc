import type { Issue } from "#libs/domain/index.ts";
import { Unreadable, type CellReader, type CellType } from "../cells/cell-type.ts";
import { errorIn, type FileIssue, type Place, type ReadOptions } from "../input/issues.ts";
import type { OpenFile } from "../input/open.ts";
import type { SheetRow } from "../input/workbook.ts";
import type { Columns, ValuesOf } from "./columns.ts";
import { checkHeader, chooseHeader, type Header } from "./header.ts";

export interface Row<T> {
  readonly line: number;
  readonly values: T;
}

export interface Table<T> {
  /** The rows that could be read whole. */
  readonly rows: readonly Row<T>[];
  /** What could be read of the others. */
  readonly brokenRows: readonly Row<Record<string, unknown>>[];
  readonly issues: readonly FileIssue[];
  readonly headerLine?: number;
  /** The text above the header. */
  readonly title: string;
  /** A field's heading as the file spells it, if the file has that column. */
  headingOf(field: string): string | undefined;
  placeOf(line?: number, field?: string): Place;
}

/** How databases, statistics tools and people write "no value". */
const BLANK = /^(-|–|—|na|n\/a|null|nan|none|\\n)$/i;

function tidy(cell: string, type: CellType<unknown>): string {
  // `="007"` and a leading apostrophe keep a spreadsheet from reading text as a number or a formula.
  const text = cell
    .replace(/[\u200b\u200e\u200f\u202a-\u202e\u2060]/g, "")
    .replaceAll("\u00a0", " ")
    .trim()
    .replace(/^="(.*)"$/, "$1");
  if (type.isVerbatim) return text.normalize("NFC").replace(/^'(?='*[=+\-@＝＋－＠])/, "");
  const plain = text.normalize("NFKC").replace(/^'|[\u200c\u200d]/g, "");
  return /^-?\d([.,]\d+)?E[+-]\d\d$/i.test(plain) ? String(Number(plain.replace(",", "."))) : plain;
}

function dataRows({ sheet, rowIndex }: Header): SheetRow[] {
  const headings = sheet.rows[rowIndex].cells;
  const isHeader = ({ cells }: SheetRow): boolean => headings.every((heading, i) => heading === cells[i]);
  return sheet.rows.slice(rowIndex + 1).filter((row) => row.cells.some((cell) => cell.trim() !== "") && !isHeader(row));
}

interface FieldReader {
  readonly field: string;
  readonly position: number;
  readonly read: CellReader<unknown>;
}

function fieldReaders(
  header: Header,
  rows: readonly SheetRow[],
  columns: Columns,
  options: ReadOptions,
): FieldReader[] {
  const present = Object.entries(columns).flatMap(([field, column]) =>
    (header.positions.get(field) ?? []).slice(0, 1).map((position) => ({ field, position, ...column })),
  );
  const distinctCells = (position: number): string[] => [...new Set(rows.map(({ cells }) => cells[position] ?? ""))];
  return present.map(({ field, position, type, required }) => {
    const alike = present.filter((other) => other.type === type);
    const parse = type.reader(
      () => alike.flatMap((other) => distinctCells(other.position)).map((cell) => tidy(cell, type)),
      options,
    );
    const readCell = (cell: string): unknown => {
      const text = tidy(cell, type);
      if (required) return text === "" ? new Unreadable("This cell is empty.") : parse(text);
      return text === "" || BLANK.test(text) ? undefined : parse(text);
    };
    return { field, position, read: type.isVerbatim ? readCell : memoised(readCell) };
  });
}

/** A column repeats a few hundred texts over thousands of rows. */
function memoised(read: CellReader<unknown>): CellReader<unknown> {
  const known = new Map<string, unknown>();
  return (cell) => {
    const remembered = known.get(cell);
    if (remembered !== undefined || known.has(cell)) return remembered;
    const value = read(cell);
    known.set(cell, value);
    return value;
  };
}

/** Reads every row, with an issue for each cell that it cannot read. Throws only where the file has no such table. */
export function readTable<C extends Columns>(file: OpenFile, columns: C, options: ReadOptions): Table<ValuesOf<C>> {
  const header = chooseHeader(file, columns, options);
  const headings = header.sheet.rows[header.rowIndex].cells;
  const headingOf = (field: string): string | undefined => headings[header.positions.get(field)?.[0] ?? -1]?.trim();
  const placeOf = (line?: number, field = ""): Place => {
    const position = header.positions.get(field)?.[0];
    return {
      file: file.name,
      line,
      column: position === undefined ? undefined : position + 1,
      field: headingOf(field) ?? columns[field]?.heading,
    };
  };
  const source = dataRows(header);
  const readers = fieldReaders(header, source, columns, options);
  const issues = [...file.issues, ...checkHeader(file.name, header)];
  const rows: Row<ValuesOf<C>>[] = [];
  const brokenRows: typeof rows = [];
  const optionsAsked = new Set<FileIssue["option"]>();
  for (const { line, cells } of source) {
    const values: Record<string, unknown> = {};
    let isWhole = cells.length <= headings.length || cells.slice(headings.length).every((cell) => cell.trim() === "");
    if (!isWhole) {
      const message = `The row has ${cells.length} cells and the header ${headings.length}. Quote a cell that holds the separator.`;
      issues.push(errorIn({ file: file.name, line, column: headings.length + 1 }, message));
    }
    for (const { field, position, read } of readers) {
      const value = read(cells[position] ?? "");
      if (value instanceof Unreadable) {
        isWhole = false;
        // One option settles every such cell, so it is asked for once.
        if (!optionsAsked.has(value.option)) issues.push(errorIn(placeOf(line, field), value.message, value.option));
        if (value.option) optionsAsked.add(value.option);
      } else if (value !== undefined) values[field] = value;
    }
    (isWhole ? rows : brokenRows).push({ line, values: values as ValuesOf<C> });
  }
  const title = header.sheet.rows
    .slice(0, header.rowIndex)
    .flatMap(({ cells }) => cells)
    .join(" ")
    .slice(0, 2000);
  return { rows, brokenRows, issues, title, headerLine: header.sheet.rows[header.rowIndex].line, headingOf, placeOf };
}

export function mapRows<V, T>(table: Table<V>, convert: (values: V) => T): Table<T> {
  return { ...table, rows: table.rows.map(({ line, values }) => ({ line, values: convert(values) })) };
}

export function hasNoRows({ rows, brokenRows }: Table<unknown>): boolean {
  return rows.length + brokenRows.length === 0;
}

/** What a check of the domain found in a row, at the column that its field came from. */
export function issueInRow(
  table: Table<unknown>,
  line: number | undefined,
  { severity, field, message }: Issue,
): FileIssue {
  return { ...table.placeOf(line, field), severity, message };
}
