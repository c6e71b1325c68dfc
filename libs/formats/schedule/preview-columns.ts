import { SHEET_COLUMNS } from "../flight-sheet/columns.ts";
import { findSheetHeaders } from "../flight-sheet/header.ts";
import { FileError, type NamedFile, type ReadOptions } from "../input/issues.ts";
import { openFile } from "../input/open.ts";
import type { Columns } from "../table/columns.ts";
import { findHeaders, type ColumnReason, type Header } from "../table/header.ts";
import { SCHEDULE_FIELDS, type ScheduleField } from "./fields.ts";
import { IMPORTED_REQUEST_COLUMNS } from "./from-tables.ts";
import { formatOf } from "./read.ts";

const PREVIEW_ROWS = 5;
const PREVIEW_COLUMNS = 200;
const PREVIEW_CHARACTERS = 200;

export interface PreviewedColumn {
  /** From 1. */
  readonly position: number;
  /** As the file spells it; it may be blank or repeated. */
  readonly heading: string;
  /** The name of the field that it was taken for; null where it is not read. */
  readonly field: string | null;
  /** Null where it is not read, unless the mapping says to ignore it. */
  readonly reason: ColumnReason | null;
}

export interface ColumnPreview {
  readonly format: "Flight sheet" | "Table of requests";
  /** The worksheet's name; empty for a text file. */
  readonly sheet: string;
  /** The header's line or row, from 1. */
  readonly headerLine: number;
  readonly columns: readonly PreviewedColumn[];
  /** The first rows under the header, each with a cell for every column. */
  readonly rows: readonly (readonly string[])[];
  /** What a mapping may take this file's columns for, besides `ignore`. */
  readonly fields: readonly ScheduleField[];
}

async function preview(source: NamedFile, options: ReadOptions): Promise<ColumnPreview | null> {
  const file = await openFile(source, options);
  const format = formatOf(file, options);
  if (format === "SSIM schedule") return null;
  const columns = format === "Flight sheet" ? SHEET_COLUMNS : IMPORTED_REQUEST_COLUMNS;
  const headers = format === "Flight sheet" ? findSheetHeaders(file, options) : findHeaders(file, columns, options);
  const header =
    headers.find(({ sheet }) => sheet.name.toLowerCase() === options.sheet?.toLowerCase()) ?? headers.at(0);
  return header ? describeColumns(format, header, columns) : null;
}

export function describeColumns(format: ColumnPreview["format"], header: Header, columns: Columns): ColumnPreview {
  const { sheet, rowIndex, positions, reasons } = header;
  const names = new Map(
    Object.entries(columns).flatMap(([field, { heading }]) => positions.get(field)?.map((at) => [at, heading]) ?? []),
  );
  const rows = sheet.rows
    .slice(rowIndex + 1, rowIndex + 1000)
    .filter(({ cells }) => cells.some((cell) => cell.trim() !== ""))
    .slice(0, PREVIEW_ROWS);
  const [{ line }, { headings }] = [sheet.rows[rowIndex], header];
  const width = Math.min(PREVIEW_COLUMNS, Math.max(headings.length, ...rows.map(({ cells }) => cells.length)));
  const shown = (cells: readonly string[]): string[] =>
    Array.from({ length: width }, (_, at) => (cells[at] ?? "").trim().slice(0, PREVIEW_CHARACTERS));
  const known = new Set(Object.values(columns).map(({ heading }) => heading));
  return {
    format,
    sheet: sheet.name,
    headerLine: line,
    columns: shown(headings).map((heading, at) => ({
      position: at + 1,
      heading,
      field: names.get(at) ?? null,
      reason: reasons.get(at) ?? (names.has(at) ? "heading" : null),
    })),
    rows: rows.map(({ cells }) => shown(cells)),
    fields: SCHEDULE_FIELDS.filter(({ name }) => known.has(name)),
  };
}

/**
 * A schedule's header and first rows, with what each column is taken for under these options, also where reading it
 * would fail. Null for a file that has no columns: SSIM, or one that is empty or cannot be opened. It does not throw.
 */
export async function previewColumns(source: NamedFile, options: ReadOptions = {}): Promise<ColumnPreview | null> {
  try {
    return await preview(source, options);
  } catch (error) {
    if (error instanceof FileError) return null;
    throw error;
  }
}
