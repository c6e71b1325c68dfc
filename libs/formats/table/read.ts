import type { Issue } from "#libs/domain/index.ts";
import { Unreadable, type CellReader } from "../cells/cell-type.ts";
import { errorIn, type FileIssue, type Place, type ReadOptions } from "../input/issues.ts";
import type { OpenFile } from "../input/open.ts";
import type { SheetRow } from "../input/workbook.ts";
import { isUncalculated } from "../input/worksheet.ts";
import { isBlank, tidy } from "./cell-text.ts";
import type { Columns, ValuesOf } from "./columns.ts";
import { checkHeader, chooseHeader, type Header } from "./header.ts";
import { noteIn, skippedNotes, type ColumnReader, type Note } from "./notes.ts";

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
  /** The rows that were skipped. */
  readonly notes?: readonly Note[];
  /** The text above the header, and that of the notes under it. */
  readonly title: string;
  /** A field's heading as the file spells it, if the file has that column. */
  headingOf(field: string): string | undefined;
  placeOf(line?: number, field?: string): Place;
}

function dataRows({ sheet, rowIndex }: Header): SheetRow[] {
  const headings = sheet.rows[rowIndex].cells;
  const isHeader = ({ cells }: SheetRow): boolean => headings.every((heading, i) => heading === cells[i]);
  return sheet.rows.slice(rowIndex + 1).filter((row) => row.cells.some((cell) => cell.trim() !== "") && !isHeader(row));
}

interface FieldReader extends ColumnReader {
  readonly field: string;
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
      () => alike.flatMap((other) => distinctCells(other.position)).map((cell) => tidy(cell, type.isVerbatim)),
      options,
    );
    const readCell = (cell: string): unknown => {
      if (isUncalculated(cell)) return new Unreadable(`${cell.slice(1)}. Recalculate the workbook and save it.`);
      const text = tidy(cell, type.isVerbatim);
      if (required) return text === "" ? new Unreadable("This cell is empty.") : parse(text);
      return isBlank(text) ? undefined : parse(text);
    };
    return { field, position, type, read: type.isVerbatim ? readCell : memoised(readCell) };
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
  return readRows(file, chooseHeader(file, columns, options), columns, options);
}

/** The same, under a header that the caller has found. */
export function readRows<C extends Columns>(
  file: OpenFile,
  header: Header,
  columns: C,
  options: ReadOptions,
): Table<ValuesOf<C>> {
  const { headings } = header;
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
  const optionsAsked = new Set<FileIssue["settledBy"]>();
  const notes: Note[] = [];
  const hasRequired = Object.values(columns).some(({ required }) => required);
  for (const { line, cells } of source) {
    const values: Record<string, unknown> = {};
    const errors: FileIssue[] = [];
    let filled = 0;
    if (cells.length > headings.length && cells.slice(headings.length).some((cell) => cell.trim() !== "")) {
      const message = `The row has ${cells.length} cells and the header ${headings.length}. Quote a cell that holds the separator.`;
      errors.push(errorIn({ file: file.name, line, column: headings.length + 1 }, message));
    }
    for (const { field, position, read } of readers) {
      const value = read(cells[position] ?? "");
      if (value instanceof Unreadable) errors.push(errorIn(placeOf(line, field), value.message, value.option));
      else if (value !== undefined) {
        values[field] = value;
        filled++;
      }
    }
    const mayBeNote = errors.length > 0 ? !errors.some(({ settledBy }) => settledBy) : filled <= 2 && !hasRequired;
    const text = mayBeNote ? noteIn(cells, readers) : null;
    if (text !== null) {
      notes.push({ line, text });
      continue;
    }
    for (const error of errors) {
      // One option settles every such cell, so it is asked for once.
      if (!optionsAsked.has(error.settledBy)) issues.push(error);
      if (error.settledBy) optionsAsked.add(error.settledBy);
    }
    (errors.length === 0 ? rows : brokenRows).push({ line, values: values as ValuesOf<C> });
  }
  issues.push(...skippedNotes(file.name, notes));
  const title = header.sheet.rows
    .slice(0, header.rowIndex)
    .flatMap(({ cells }) => cells)
    .concat(notes.slice(0, 50).map(({ text }) => text))
    .join(" ")
    .slice(0, 4000);
  return {
    rows,
    brokenRows,
    issues,
    title,
    notes,
    headerLine: header.sheet.rows[header.rowIndex].line,
    headingOf,
    placeOf,
  };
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
