// The coordinator's tables as they are typed: every cell is text until it is sent.
import type { Difference } from "#apps/web/features/drafts/difference-list.tsx";
import type { TraitTablesInput, TraitTableValuesFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { checkTraitTables, type TraitTables } from "#libs/domain/index.ts";
import { type TableColumn, type TableName, TABLE_NAMES, TABLES } from "./tables.ts";

graphql(`
  fragment TraitTableValues on TraitTables {
    terminals {
      airport
      airline
      market
      terminal
    }
    markets {
      airport
      market
      places
    }
    noise {
      aircraftType
      airline
      arrivalPoints
      departurePoints
    }
    aircraft {
      aircraftType
      airline
      aircraftSize
      seats
    }
  }
`);

export interface TraitRow {
  readonly table: TableName;
  /** In the order of the table's columns. */
  readonly cells: readonly string[];
}

export function isTraitRow(item: object): item is TraitRow {
  return "table" in item;
}

export function rowsFromApi(tables: TraitTableValuesFragment): TraitRow[] {
  return TABLE_NAMES.flatMap((table) =>
    tables[table].map((row: Readonly<Record<string, unknown>>) => ({
      table,
      cells: TABLES[table].columns.map(({ field }) => [row[field] ?? ""].flat().join(" ")),
    })),
  );
}

function valueOf({ holds, blank }: TableColumn, typed: string): unknown {
  const text = typed.trim();
  if (text === "" && blank) return undefined;
  if (holds === "number") return /^\d*[.,]?\d+$/.test(text) ? Number(text.replace(",", ".")) : NaN;
  if (holds === "codes") return text.toUpperCase().match(/[^\s,;]+/g) ?? [];
  return holds === "label" ? text.toLowerCase() : text.toUpperCase();
}

function isBlank({ cells }: TraitRow): boolean {
  return cells.every((text) => text.trim() === "");
}

function filledRows(rows: readonly TraitRow[], table: TableName): TraitRow[] {
  return rows.filter((row) => row.table === table && !isBlank(row));
}

/** Blank rows are left out. */
export function rowsToApi(rows: readonly TraitRow[]): TraitTablesInput {
  const valuesOf = ({ table, cells }: TraitRow): object =>
    Object.fromEntries(TABLES[table].columns.map((column, at) => [column.field, valueOf(column, cells[at])]));
  return Object.fromEntries(TABLE_NAMES.map((table) => [table, filledRows(rows, table).map(valuesOf)]));
}

/** Each faulty row's messages, by field. */
export function faultsOf(rows: readonly TraitRow[], airports: readonly string[]): Map<TraitRow, Map<string, string>> {
  const faults = new Map<TraitRow, Map<string, string>>();
  const add = (row: TraitRow, field: string, message: string): void =>
    void faults.set(row, (faults.get(row) ?? new Map<string, string>()).set(field, message));
  const filled = new Map(TABLE_NAMES.map((table) => [table, filledRows(rows, table)]));
  for (const { table, index = 0, field, message } of checkTraitTables(rowsToApi(rows) as TraitTables)) {
    add(filled.get(table)![index], field, message);
  }
  for (const row of [...filled.values()].flat()) {
    TABLES[row.table].columns.forEach((column, at) => {
      const [text, value] = [row.cells[at].trim(), valueOf(column, row.cells[at])];
      if (text === "" && !column.blank) add(row, column.field, "Fill this in.");
      else if (Number.isNaN(value)) add(row, column.field, `"${text}" is not a number.`);
      else if (column.field === "airport" && text && !airports.includes(String(value))) {
        add(row, column.field, `${String(value)} is not coordinated in this period.`);
      }
    });
  }
  return faults;
}

function describeRow({ table, cells }: TraitRow): string {
  const { title, columns } = TABLES[table];
  const stated = columns.flatMap((column, at) => {
    const value = valueOf(column, cells[at]);
    return value === undefined ? [] : `${column.header.toLowerCase()} ${[value].flat().join(" ")}`;
  });
  return `${title}: ${stated.join(", ")}`;
}

export function rowDifferences(before: readonly TraitRow[], after: readonly TraitRow[]): Difference[] {
  const [olds, nexts] = [before, after].map((rows) => new Set(rows.filter((row) => !isBlank(row)).map(describeRow)));
  return [
    ...[...nexts].filter((text) => !olds.has(text)).map((text): Difference => ({ kind: "added", text })),
    ...[...olds].filter((text) => !nexts.has(text)).map((text): Difference => ({ kind: "removed", text })),
  ];
}

export function blankRow(table: TableName): TraitRow {
  return { table, cells: TABLES[table].columns.map(() => "") };
}

/** One table's rows with a spreadsheet's cells from a corner on, and as many more rows as those need. Null if too wide. */
export function withPasted(
  rows: readonly TraitRow[],
  corner: { readonly row: number; readonly column: number },
  given: readonly (readonly string[])[],
): TraitRow[] | null {
  const { table } = rows[corner.row];
  const columns = TABLES[table].columns.slice(corner.column);
  const isHeading = given[0].every((text, at) => text.trim().toLowerCase() === columns[at]?.header.toLowerCase());
  const lines = given.slice(isHeading ? 1 : 0);
  if (lines.some((cells) => cells.slice(columns.length).some((text) => text.trim()))) return null;
  return Array.from({ length: Math.max(rows.length, corner.row + lines.length) }, (_, index) => {
    const [row, line] = [rows[index] ?? blankRow(table), lines[index - corner.row]];
    return line ? { table, cells: row.cells.map((text, at) => line[at - corner.column]?.trim() ?? text) } : row;
  });
}
