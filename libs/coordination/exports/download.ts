import { type Grid, type NamedFile, writeCsv, writeXlsx } from "#libs/formats/index.ts";

export type TableFormat = "csv" | "xlsx";

export interface Download {
  readonly name: string;
  readonly mediaType: string;
  readonly content: Uint8Array;
}

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

export function csvDownload({ name, bytes }: NamedFile): Download {
  return { name, mediaType: "text/csv; charset=utf-8", content: bytes };
}

export function textDownload(name: string, text: string): Download {
  return { name, mediaType: "text/plain; charset=utf-8", content: Buffer.from(text) };
}

/** `name` has no ending. */
export async function tableDownload(name: string, sheet: string, grid: Grid, format: TableFormat): Promise<Download> {
  if (format === "csv") return csvDownload({ name: `${name}.csv`, bytes: Buffer.from(writeCsv(grid)) });
  return { name: `${name}.xlsx`, mediaType: XLSX, content: await writeXlsx([{ name: sheet, grid }]) };
}

/** Letters and digits of any script, joined by dashes: safe as a file's name everywhere. */
export function fileName(...parts: readonly (string | null | undefined)[]): string {
  return parts.flatMap((part) => part?.slice(0, 60).match(/[\p{L}\p{N}]+/gu) ?? []).join("-");
}
