import type { FileInput, ProblemFragment } from "#apps/web/generated/graphql.ts";

export type RowProblem = ProblemFragment & { readonly severity: "error" | "warning" };

/** One row of a file, with all that was found in it. */
export interface ProblemRow {
  readonly key: string;
  readonly file: string | null;
  /** Null for what concerns the whole file. */
  readonly row: number | null;
  readonly problems: RowProblem[];
}

/** Rows with errors come first, and then each file's rows in their order. */
export function groupByRow(errors: readonly ProblemFragment[], warnings: readonly ProblemFragment[]): ProblemRow[] {
  const problems: RowProblem[] = [
    ...errors.map((problem) => ({ ...problem, severity: "error" as const })),
    ...warnings.map((problem) => ({ ...problem, severity: "warning" as const })),
  ];
  const rows = new Map<string, ProblemRow>();
  for (const problem of problems) {
    const { file, row } = problem;
    const key = JSON.stringify([file, row]);
    if (!rows.has(key)) rows.set(key, { key, file, row, problems: [] });
    rows.get(key)?.problems.push(problem);
  }
  const rank = ({ problems: [first] }: ProblemRow): number => (first.severity === "error" ? 0 : 1);
  return [...rows.values()].sort(
    (a, b) => rank(a) - rank(b) || (a.file ?? "").localeCompare(b.file ?? "") || (a.row ?? 0) - (b.row ?? 0),
  );
}

export function linesOf(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

/** A file's lines, to quote beside its errors. None for a workbook or another encoding, which only the server reads. */
export function linesOfFile({ content }: FileInput): string[] {
  const binary = atob(content);
  if (binary.includes("\0")) return [];
  const bytes = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  try {
    return linesOf(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    return [];
  }
}

/** A line in three parts, around the place of `column`: a table's cell, or in SSIM the word that starts there. */
export function aroundColumn(line: string, column: number | null): [string, string, string] {
  const [delimiter] = [",", ";", "\t", "|"].filter((each) => line.split(each).length > 2);
  // A quoted cell may hold the delimiter, and a wrong mark is worse than none.
  if (column === null || line.includes('"')) return [line, "", ""];
  const cells = delimiter ? line.split(delimiter) : null;
  const start = cells?.slice(0, column - 1).reduce((length, cell) => length + cell.length + 1, 0) ?? column - 1;
  const marked = (cells ? cells[column - 1] : /^\S{0,20}/.exec(line.slice(start))?.[0]) ?? "";
  return [line.slice(0, start), marked, line.slice(start + marked.length)];
}
