// A declaration is several tables: one under another, or in worksheets of their own.
import { declaredKey, isWindows, type DeclaredLimit } from "#libs/domain/index.ts";
import { plainName } from "../cells/words.ts";
import { errorIn, quote, warningIn, type FileIssue, type ReadOptions } from "../input/issues.ts";
import type { OpenFile } from "../input/open.ts";
import type { Sheet, SheetRow } from "../input/workbook.ts";
import { findHeaders, sheetsOf } from "../table/header.ts";
import type { Table } from "../table/read.ts";
import { bandTable, isBandHeader } from "./band-table.ts";
import { namesHours } from "./hourly-columns.ts";
import type { LimitScope } from "./limit-files.ts";
import { CAPACITY_COLUMNS, capacityTable } from "./limits.ts";
import { filledCells, isHourHeader, plainTable } from "./published-headings.ts";

const MAX_TABLES = 200;

interface Part extends Sheet {
  /** Hours by limit; quotas and curfews; or anything else, such as a row for each limit. */
  readonly layout: "hours" | "bands" | "other";
  readonly headerIndex: number;
}

function hasAmounts(row: SheetRow): boolean {
  const cells = filledCells(row);
  return cells.length > 1 && cells.some((cell) => /^(\d[\d,.\s'’]*|closed|curfew)$/i.test(cell));
}

function layoutAt(rows: readonly SheetRow[], index: number): Part["layout"] | undefined {
  if (isBandHeader(rows[index])) return "bands";
  if (!isHourHeader(rows, index)) return undefined;
  const hasKinds = rows[index].cells.some((cell) => CAPACITY_COLUMNS.kind.plainNames.includes(plainName(cell)));
  return hasKinds ? undefined : "hours";
}

/** What lies between two tables is the notes of the first up to a blank row, and then the titles of the second. */
function titleStart(rows: readonly SheetRow[], header: number, previous: number): number {
  let first = header;
  while (first > previous + 1 && !hasAmounts(rows[first - 1])) first--;
  for (let index = first; index <= header && first > 0; index++)
    if (filledCells(rows[index]).length === 0 || rows[index].line > rows[index - 1].line + 1) return index;
  return first;
}

function partsOf({ name, rows }: Sheet): Part[] {
  const starts: { layout: Part["layout"]; first: number; header: number }[] = [
    { layout: "other", first: 0, header: -1 },
  ];
  for (let header = 0; header < rows.length && starts.length <= MAX_TABLES; header++) {
    const layout = layoutAt(rows, header);
    if (!layout) continue;
    const previous = starts[starts.length - 1].header;
    const first = titleStart(rows, header, previous);
    const isUntitled = rows.slice(first, header).every((row) => filledCells(row).length === 0);
    const isNextPage = isUntitled && rows[previous]?.cells.join() === rows[header].cells.join();
    if (!isNextPage) starts.push({ layout, first, header });
  }
  return starts
    .map(({ layout, first, header }, place) => ({
      name,
      layout,
      rows: rows.slice(first, starts[place + 1]?.first),
      headerIndex: header - first,
    }))
    .filter((part) => part.layout !== "other" || part.rows.some(hasAmounts));
}

/** The sheet option chooses among tables of the same sort, and leaves the others. */
function chosen(parts: readonly Part[], { sheet }: ReadOptions): Part[] {
  const named = parts.filter(({ name }) => name.toLowerCase() === sheet?.toLowerCase());
  const hasRival = (part: Part): boolean =>
    named.some(({ layout }) => (layout === "bands") === (part.layout === "bands"));
  return parts.filter((part) => named.includes(part) || !hasRival(part));
}

/** A workbook may also hold notes, or the other tables of a case. What may be meant as limits is read, or refused. */
function isForeign(file: OpenFile, options: ReadOptions): boolean {
  const [{ positions, headings }] = findHeaders(file, CAPACITY_COLUMNS, options);
  if (headings.some((heading) => /^(scenario|flight|day.?offset)/i.test(heading))) return true;
  return !positions.has("limit") && !sheetsOf(file)[0].rows.some(({ cells }) => cells.some(namesHours));
}

/** Two tables that state one limit for the same hours differ in something that only their titles say. */
function findRepeats(tables: readonly Table<DeclaredLimit>[]): FileIssue[] {
  const earlier = new Map<string, Table<DeclaredLimit>>();
  const keyOf = (limit: DeclaredLimit): string => `${declaredKey(limit)}|${limit.fromMinutes}`;
  return tables.flatMap((table) => {
    const rows = table.rows.filter(({ values }) => isWindows(values) && values.limit > 0);
    const repeat = rows.find(({ values }) => earlier.has(keyOf(values)));
    for (const { values } of rows) earlier.set(keyOf(values), table);
    const message =
      'An earlier table states the same limit for this hour. Tell the two apart with a column "days" or "dates", or read only one.';
    return repeat ? errorIn(table.placeOf(repeat.line, "fromMinutes"), message, "sheet") : [];
  });
}

export function declarationTables(
  file: OpenFile,
  options: ReadOptions,
  scope: LimitScope,
): { tables: Table<DeclaredLimit>[]; issues: FileIssue[] } {
  const sheets = sheetsOf(file);
  const parts = chosen(sheets.flatMap(partsOf), options);
  const named = { ...options, sheet: options.sheet ?? "capacities" };
  if (parts.every(({ layout }) => layout === "other"))
    return { tables: [capacityTable(file, named, scope)], issues: [] };
  const issues = [...file.issues];
  const tables = parts.flatMap((part): Table<DeclaredLimit> | [] => {
    const name = sheets.length > 1 ? `${file.name}, sheet ${quote(part.name)}` : file.name;
    const alone = (rows: readonly SheetRow[]): OpenFile => ({ name, issues: [], sheets: [{ name: part.name, rows }] });
    if (part.layout === "bands") return bandTable(alone(part.rows), options, scope);
    if (part.layout === "other") {
      if (!isForeign(alone(part.rows), options)) return capacityTable(alone(part.rows), options, scope);
      issues.push(
        warningIn(
          { file: name, line: part.rows.find(hasAmounts)?.line },
          "This is not a table of limits, and is not read.",
        ),
      );
      return [];
    }
    const { rows, issues: ofHeadings, locate } = plainTable(name, part.rows, part.headerIndex);
    const table = capacityTable(alone(rows), options, scope);
    return {
      ...table,
      issues: [...ofHeadings, ...table.issues.map((issue) => ({ ...issue, ...locate(issue) }))],
      placeOf: (line, field) => locate(table.placeOf(line, field)),
    };
  });
  return { tables, issues: [...issues, ...findRepeats(tables)] };
}
