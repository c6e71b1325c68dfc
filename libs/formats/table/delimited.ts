import { CsvError, parse } from "csv-parse/sync";
import { FILE_LIMITS } from "../input/bytes.ts";
import { refuse } from "../input/issues.ts";
import { splitLines } from "../input/text.ts";
import type { SheetRow } from "../input/workbook.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const SAMPLE_LINES = 50;

/** The delimiter that cuts the most lines into the same number of cells. */
function detectDelimiter(lines: readonly string[]): string {
  const sample = lines.slice(0, SAMPLE_LINES).map((line) => line.slice(0, 10_000).replace(/"[^"]*"/g, ""));
  const scores = DELIMITERS.map((delimiter) => {
    const counts = sample.map((line) => line.split(delimiter).length - 1).filter((count) => count > 0);
    return Math.max(0, ...counts.map((count) => counts.filter((other) => other === count).length + count / 1000));
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

function parseQuoted(file: string, lines: readonly string[], delimiter: string): SheetRow[] {
  const rows: SheetRow[] = [];
  let nextLine = 1;
  try {
    parse(lines.join("\n"), {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== "\t",
      on_record: (cells, { lines: lastLine }) => {
        rows.push({ line: nextLine, cells });
        nextLine = lastLine + 1;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    refuse({ file, line: nextLine }, "A quotation mark opens here and is never closed.");
  }
  return rows;
}

export function splitDelimited(file: string, text: string): SheetRow[] {
  const lines = splitLines(file, text, FILE_LIMITS.rows);
  const delimiter = detectDelimiter(lines);
  let cells = lines.length;
  for (let at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + 1)) {
    if (++cells > FILE_LIMITS.cells)
      refuse({ file }, `The file has more than the limit of ${FILE_LIMITS.cells} cells.`);
  }
  if (text.includes('"')) return parseQuoted(file, lines, delimiter);
  // Most files quote nothing, and splitting is several times faster than parsing.
  return lines.map((line, index) => ({ line: index + 1, cells: line.split(delimiter) }));
}
