import { Unreadable, type CellReader, type CellType } from "../cells/cell-type.ts";
import { quote, warningIn, type FileIssue } from "../input/issues.ts";
import { isUncalculated } from "../input/worksheet.ts";
import { isBlank, tidy } from "./cell-text.ts";

/** A row under the header that is no record: a remark, a total or a section's title. */
export interface Note {
  readonly line: number;
  readonly text: string;
}

export interface ColumnReader {
  readonly position: number;
  readonly type: CellType<unknown>;
  readonly read: CellReader<unknown>;
}

const TOTAL = /^((grand|sub)[ -]?)?(totals?|totaal|totale|sum|summe|gesamt|average|mean|count)\b|^(合计|总计|小计)/i;
const LISTED_ROWS = 10;

/** A record whose cells were not split, or have slipped into other columns. */
function isStrayRecord(texts: readonly string[]): boolean {
  return (
    texts.some((text) =>
      /([;|\t,][^;|\t, ]*\d[^;|\t, ]*){2}|^\w+( +[A-Z]{3,4}){2} +\d\d:?\d\d\b/.test(text.slice(0, 500)),
    ) ||
    (texts.length > 2 && texts.some((text) => /^\d\d?:\d\d$/.test(text)))
  );
}

/** The text of a row that has no time, date, airport or flight in a column for one, and says little else. */
export function noteIn(cells: readonly string[], readers: readonly ColumnReader[]): string | null {
  const texts = cells.map((cell) => tidy(cell)).filter((text) => !isBlank(text));
  const isTotal = TOTAL.test(texts[0] ?? "");
  const isRecord = readers.some(({ position, type: { marksRecord }, read }) => {
    const text = tidy(cells[position] ?? "");
    // A total may count or sum any column.
    if (!marksRecord || isBlank(text) || (isTotal && (text === texts[0] || /^\d{1,3}$/.test(text)))) return false;
    return marksRecord === true ? !(read(cells[position]) instanceof Unreadable) : marksRecord(text);
  });
  // A row of formulas with no results reads like prose, and may be a record.
  const hasFormula = !isTotal && readers.some(({ position }) => isUncalculated(cells[position] ?? ""));
  if (isRecord || hasFormula || isStrayRecord(texts)) return null;
  const isProse = texts.some((text) => /\p{L}{2} \p{L}{2}/u.test(text)) && !texts.some((text) => /^\d+$/.test(text));
  // Where a table is only ids and numbers, one word may be a record that lacks the rest.
  const isShort = texts.length <= 2 && readers.some(({ type }) => typeof type.marksRecord === "function");
  // A cell that is merged across the table fills every column.
  const distinct = [...new Set(texts)];
  const isNote =
    isTotal || isShort || (isProse && (distinct.length === 1 || (texts.length > 2 && !/\d/.test(texts.join()))));
  return isNote ? distinct.join(" ").slice(0, 200) : null;
}

export function skippedNotes(file: string, notes: readonly Note[]): FileIssue[] {
  if (notes.length === 0) return [];
  const lines = notes.slice(0, LISTED_ROWS).map(({ line }) => String(line));
  const last = notes.length > LISTED_ROWS ? `${notes.length - LISTED_ROWS} more` : lines.pop();
  const message =
    notes.length === 1
      ? `Row ${last} is a note, a title or a total, and is skipped: ${quote(notes[0].text)}.`
      : `Rows ${lines.join(", ")} and ${last} are notes, titles or totals, and are skipped. The first is ${quote(notes[0].text)}.`;
  return [warningIn({ file, line: notes[0].line }, message)];
}
