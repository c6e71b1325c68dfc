import type { FileInput, ProblemFragment } from "#apps/web/generated/graphql.ts";

export type Finding = ProblemFragment & { readonly severity: "error" | "warning" };

/** One row of a file, with all that was found in it. */
export interface ProblemRow {
  readonly key: string;
  readonly file: string | null;
  /** Null for what concerns the whole file. */
  readonly row: number | null;
  readonly findings: Finding[];
}

/** Rows with errors come first, and then each file's rows in their order. */
export function groupByRow(errors: readonly ProblemFragment[], warnings: readonly ProblemFragment[]): ProblemRow[] {
  const findings: Finding[] = [
    ...errors.map((problem) => ({ ...problem, severity: "error" as const })),
    ...warnings.map((problem) => ({ ...problem, severity: "warning" as const })),
  ];
  const rows = new Map<string, ProblemRow>();
  for (const finding of findings) {
    const { file, row } = finding;
    const key = JSON.stringify([file, row]);
    if (!rows.has(key)) rows.set(key, { key, file, row, findings: [] });
    rows.get(key)?.findings.push(finding);
  }
  const rank = ({ findings: [first] }: ProblemRow): number => (first.severity === "error" ? 0 : 1);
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
