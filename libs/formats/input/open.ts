import { contentOf, startsWith } from "./bytes.ts";
import { refuse, type FileIssue, type NamedFile, type ReadOptions } from "./issues.ts";
import { decodeText } from "./text.ts";
import type { Sheet } from "./workbook.ts";

/** A file as text or as worksheets, whatever its name says. */
export type OpenFile = { readonly name: string; readonly issues: readonly FileIssue[] } & (
  { readonly text: string } | { readonly sheets: readonly Sheet[] }
);

export async function openFile(file: NamedFile, options: ReadOptions): Promise<OpenFile> {
  const { name } = file;
  const content = contentOf(file);
  if (startsWith(content, 0xd0, 0xcf, 0x11, 0xe0)) {
    refuse({ file: name }, "This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV.");
  }
  if (!startsWith(content, 0x50, 0x4b, 0x03, 0x04)) return { name, ...(await decodeText(name, content, options)) };
  const { readWorkbook } = await import("./workbook.ts");
  return { name, ...(await readWorkbook(name, content)) };
}
