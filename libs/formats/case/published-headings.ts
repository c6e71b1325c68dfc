// Headings as airports lay them out: in two rows, under a title that says what they count, or down the side.
import { errorIn, quote, warningIn, type FileIssue, type Place } from "../input/issues.ts";
import type { SheetRow } from "../input/workbook.ts";
import { namesHours, namesLimit, namesWhen } from "./hourly-columns.ts";
import { windowInTitle } from "./hourly-limits.ts";
import { isBeyondRunway, limitOfHeading } from "./limit-heading.ts";

/** A table of hours in its plain form: titles, one row of headings, and a row for each hour. */
interface PlainTable {
  readonly rows: readonly SheetRow[];
  readonly issues: readonly FileIssue[];
  /** Where a cell of `rows` stood in the file. */
  locate(place: Place): Place;
}

const KIND_LETTERS: Readonly<Record<string, string>> = { A: "arrivals", D: "departures", T: "total" };
const SAYS_WHAT_COUNTS = /passenger|\bpax\b|\bseats\b|\bterminal ?\d|\bT\d\b/i;
/** These may as well be in the name of an airport or of a document. */
const MAY_SAY_WHICH =
  /terminal|\b(?:pier|stands?|apron|cargo|advisory|new slots|week(?:day|end)s?|(?:mon|tues|wednes|thurs|fri|satur|sun)(?:days?)?|sat)\b|schengen|domestic|international(?! airport)/i;
const SAYS_WINDOW = /\d[ -]?min|\br\d+\b/i;

export const filledCells = (row?: SheetRow): string[] => row?.cells.map((cell) => cell.trim()).filter(Boolean) ?? [];
const startsWithDigit = (cell = ""): boolean => /^\s*\d/.test(cell);
const under = (group: string, heading: string): string => `${group} ${KIND_LETTERS[heading.trim()] ?? heading}`.trim();

/** A merged cell is copied as its first, with blanks after it. Undefined where the upper row is only a title. */
function joinedRows(upper: SheetRow, lower: SheetRow): string[] | undefined {
  let group = "";
  let isUnderstood = false;
  const width = Math.min(200, Math.max(upper.cells.length, lower.cells.length));
  const cells = Array.from({ length: width }, (_, column) => {
    const [above, own] = [upper, lower].map((row) => row.cells[column]?.trim() ?? "");
    group = namesWhen(own) || own === "" ? "" : above || group;
    if (group === "") return own || above;
    isUnderstood ||= limitOfHeading(under(group, own)) !== undefined;
    return under(group, own);
  });
  return isUnderstood ? cells : undefined;
}

/** The headings of a table of hours whose row `index` names the hour, and the first and last rows that they take. */
function headingsAt(
  rows: readonly SheetRow[],
  index: number,
): { cells: readonly string[]; first: number; last: number } | undefined {
  const [above, row, below] = [rows[index - 1], rows[index], rows[index + 1]];
  const hourColumn = row.cells.slice(0, 20).findIndex(namesHours);
  // A quota's row may say "period" and "movements" too.
  if (hourColumn < 0 || row.cells.some((cell) => /^\s*\d\P{L}*$/u.test(cell))) return undefined;
  const withBelow = below && !below.cells[hourColumn]?.trim() && joinedRows(row, below);
  if (withBelow) return { cells: withBelow, first: index, last: index + 1 };
  const withAbove = above && !above.cells[hourColumn]?.trim() && joinedRows(above, row);
  if (withAbove) return { cells: withAbove, first: index - 1, last: index };
  return row.cells.slice(0, 200).some(namesLimit) ? { cells: row.cells, first: index, last: index } : undefined;
}

function runsAcross(rows: readonly SheetRow[], index: number): boolean {
  const [name, ...hours] = filledCells(rows[index]);
  if (hours.length < 2 || !hours.every((hour) => startsWithDigit(hour)) || !namesHours(name)) return false;
  return rows.slice(index + 1, index + 3).some((row) => namesLimit(filledCells(row)[0] ?? ""));
}

export function isHourHeader(rows: readonly SheetRow[], index: number): boolean {
  return runsAcross(rows, index) || headingsAt(rows, index) !== undefined;
}

/** A row with only a label, such as "Terminal 1", heads those below it. Any other such row is a note. */
function turned(header: SheetRow, body: readonly SheetRow[]): { notes: SheetRow[]; rows: SheetRow[]; lines: number[] } {
  const first = header.cells.findIndex((cell) => cell.trim() !== "");
  const [notes, limits]: SheetRow[][] = [[], [header]];
  let group = "";
  for (const row of body) {
    const [label = "", ...amounts] = filledCells(row);
    if (amounts.length > 0) limits.push({ ...row, cells: row.cells.with(first, under(group, row.cells[first] ?? "")) });
    else if (label !== "" && limitOfHeading(under(label, "arrivals"))) group = label;
    else notes.push(row);
  }
  const width = limits.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const rows = Array.from({ length: width - first }, (_, place) => ({
    line: first + place + 1,
    cells: limits.map(({ cells }) => cells[first + place] ?? ""),
  }));
  return { notes, rows, lines: limits.map(({ line }) => line) };
}

/** Under "Terminal 1 passengers", a column of "Departures" does not count flights. */
function underTitles(
  file: string,
  titles: readonly SheetRow[],
  header: SheetRow,
): { header: SheetRow; issues: FileIssue[] } {
  let { cells } = header;
  const issues: FileIssue[] = [];
  for (const row of titles) {
    const title = filledCells(row).join(" ");
    const saysWhat = SAYS_WHAT_COUNTS.test(title);
    if (!saysWhat && !MAY_SAY_WHICH.test(title) && !SAYS_WINDOW.test(title)) continue;
    const joined = cells.map((cell) => (namesLimit(cell) ? under(title, cell) : cell));
    if (joined.every((cell, column) => cell === cells[column] || limitOfHeading(cell))) cells = joined;
    else if (saysWhat || MAY_SAY_WHICH.test(title) || windowInTitle(title) === undefined) {
      const message = `The title ${quote(title)} is not read as a part of the headings. Each must say all that it counts, as in "T1 departing passengers per 15 min". Weekdays go in a column "days".`;
      issues.push((saysWhat && !cells.some(isBeyondRunway) ? errorIn : warningIn)({ file, line: row.line }, message));
    }
  }
  return { header: { ...header, cells }, issues };
}

/** For the rows of one table, of which `index` is an hour header. */
export function plainTable(file: string, rows: readonly SheetRow[], index: number): PlainTable {
  if (runsAcross(rows, index)) {
    const { notes, rows: body, lines } = turned(rows[index], rows.slice(index + 1));
    const titles = [...rows.slice(0, index), ...notes];
    const { header, issues } = underTitles(file, titles, body[0]);
    const locate = ({ line, column = 1, ...place }: Place): Place => ({
      ...place,
      line: lines[column - 1],
      column: line,
    });
    return { rows: [...titles, header, ...body.slice(1)], issues, locate };
  }
  const { cells, first, last } = headingsAt(rows, index)!;
  const titles = rows.slice(0, first);
  const { header, issues } = underTitles(file, titles, { line: rows[last].line, cells });
  if (last > first) {
    const message = `The two rows of headings are read as: ${header.cells.filter(namesLimit).join("; ").slice(0, 2000)}.`;
    issues.push(warningIn({ file, line: rows[first].line }, message));
  }
  return { rows: [...titles, header, ...rows.slice(last + 1)], issues, locate: (place) => place };
}
