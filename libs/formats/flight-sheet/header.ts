import { quote, refuse, type ReadOptions } from "../input/issues.ts";
import type { OpenFile } from "../input/open.ts";
import type { Sheet } from "../input/workbook.ts";
import { MAX_TITLE_ROWS, sheetsOf, type Header } from "../table/header.ts";
import { applyMapping } from "../table/mapping.ts";
import { Assignment } from "./assign.ts";
import { SHEET_COLUMNS, type SheetField } from "./columns.ts";
import { Contents, isDate, isDesignator, isTime } from "./contents.ts";
import { readHeading } from "./headings.ts";

export interface SheetHeader extends Header {
  readonly assignment: Assignment;
  readonly missingFields: readonly SheetField[];
  /** False where the likeliest row is itself a flight. */
  readonly isHeader: boolean;
}

interface HeaderRow {
  readonly rowIndex: number;
  readonly headings: readonly string[];
  readonly score: number;
  readonly isData: boolean;
}

function isValue(cell: string): boolean {
  const text = cell.trim().slice(0, 60);
  return /\d/.test(text) && (isTime(text) || isDate(text) || (isDesignator(text) && !/^(DAY|OPD)/.test(text)));
}

/** A header has many headings, above all known ones, and no values. */
function rate(rowIndex: number, headings: readonly string[]): HeaderRow {
  const filled = [...new Set(headings.map((cell) => cell.trim()))].filter(Boolean);
  const known = filled.map(readHeading).filter(({ matches }) => matches.length > 0);
  const values = filled.filter(isValue).length;
  const words = filled.filter((cell) => /\p{L}/u.test(cell)).length;
  const score = words + 2 * known.length + known.filter(({ clock }) => clock).length / 2 - 4 * values;
  return { rowIndex, headings, score, isData: values > 0 && known.length < 3 };
}

/** Headings on two rows. An upper one stands over the blank cells to its right too, as a merged cell does. */
function joinRows(upper: readonly string[], lower: readonly string[]): string[] {
  let group = "";
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => {
    const [above, below] = [upper[at]?.trim() ?? "", lower[at]?.trim() ?? ""];
    group = above || (below && group);
    const joined = group === below ? below : `${group} ${below}`.trim();
    const isKnown = (heading: string): boolean => readHeading(heading).matches.length > 0;
    return isKnown(joined) ? joined : ([below, above].find(isKnown) ?? (below || above));
  });
}

function headerRowOf({ rows }: Sheet): HeaderRow | undefined {
  const rated: HeaderRow[] = [];
  let upper: HeaderRow | undefined;
  for (let index = 0, seen = 0; index < rows.length && seen < MAX_TITLE_ROWS; index++) {
    const cells = rows[index].cells.slice(0, 1000);
    const filled = cells.filter((cell) => cell.trim() !== "");
    if (filled.length === 0) continue;
    seen++;
    const row = rate(index, cells);
    if (row.isData && filled.length > 2 && rated.some(({ score }) => score >= 12)) break;
    rated.push(row);
    if (upper && !row.isData && new Set(filled).size > Number(!readHeading(filled[0]).clock)) {
      const joined = rate(index, joinRows(upper.headings, cells));
      // Joining must make more headings known, and not only longer.
      if (
        joined.score > Math.max(upper.score, row.score) &&
        joined.headings.some((one, at) => one !== cells[at]?.trim() && readHeading(one).matches.length > 0)
      )
        rated.push(joined);
    }
    upper = !row.isData && new Set(filled).size > 1 ? row : undefined;
  }
  const headers = rated.filter(({ isData }) => !isData);
  return (headers.length > 0 ? headers : rated.slice(0, 1)).sort((a, b) => b.score - a.score)[0];
}

/** What a sheet of its layout cannot do without. */
function missingFields(assignment: Assignment): SheetField[] {
  const has = (...fields: SheetField[]): boolean => assignment.has(...fields);
  const missing: SheetField[] = has("flight", "arrivalFlight", "departureFlight") ? [] : ["flight"];
  const [hasDeparture, hasArrival] = [has("departureMinutes"), has("arrivalMinutes")];
  if (!has("flight") && has("arrivalFlight") && !hasArrival) missing.push("arrivalMinutes");
  if (!has("flight") && has("departureFlight") && !hasDeparture) missing.push("departureMinutes");
  if (missing.some((field) => field !== "flight")) return missing;
  const hasTime = has("timeMinutes") && (has("kind") || has("origin") !== has("destination"));
  if (!hasDeparture && !hasArrival && !hasTime) missing.push("departureMinutes");
  if (has("route", "kind", "otherAirport", "arrivalFlight", "departureFlight")) {
    return has("otherAirport", "route") && has("timeMinutes") && !has("kind")
      ? [...missing.filter((field) => field === "flight"), "kind"]
      : missing;
  }
  // An airport's list of arrivals names only where they come from.
  if (!has("origin") && (!has("destination") || hasArrival)) missing.push("origin");
  if (!has("destination") && (!has("origin") || hasDeparture)) missing.push("destination");
  return missing;
}

function headerOf(sheet: Sheet, options: ReadOptions): SheetHeader[] {
  const row = headerRowOf(sheet);
  if (!row) return [];
  const { rowIndex } = row;
  const headings = row.headings.slice(0, 1000);
  const mapped = applyMapping(headings, SHEET_COLUMNS, options.columns);
  const assignment = new Assignment(headings, new Contents(sheet.rows, rowIndex), mapped);
  const missing = missingFields(assignment);
  return [
    {
      sheet,
      rowIndex,
      headings,
      positions: new Map([...assignment.positions].map(([field, position]) => [field, [position]])),
      missing: missing.map((field) => SHEET_COLUMNS[field]),
      reasons: assignment.reasons,
      mappingErrors: assignment.errors,
      assignment,
      missingFields: missing,
      isHeader: !row.isData,
    },
  ];
}

/** Each worksheet's likeliest header as a flight sheet, best first. */
export function findSheetHeaders(file: OpenFile, options: ReadOptions): SheetHeader[] {
  return sheetsOf(file)
    .flatMap((sheet) => headerOf(sheet, options))
    .sort((a, b) => a.missing.length - b.missing.length || b.positions.size - a.positions.size);
}

export function requireHeaderRow(file: string, { sheet, rowIndex, headings, isHeader }: SheetHeader): void {
  if (isHeader) return;
  const message = `The sheet has no header: it starts with ${quote(headings.join())}. Add a row such as flight,from,to,departure,arrival,date.`;
  refuse({ file, line: sheet.rows[rowIndex].line }, message);
}
