import { crc32 } from "node:zlib";
import { Unzip, UnzipInflate, unzipSync, zipSync } from "fflate";
import { formatTime, MINUTES_PER_DAY, MS_PER_MINUTE } from "#libs/domain/index.ts";
import { FILE_LIMITS, refuseUnpacked } from "./bytes.ts";
import { FileError, refuse, warningIn, type FileIssue } from "./issues.ts";
import {
  attributeOf,
  checkExtent,
  fillMerged,
  isUncalculated,
  keepAsShown,
  percentStyles,
  tagsOf,
  withAddresses,
} from "./worksheet.ts";
import readXlsxFile from "read-excel-file/node";

const MAX_PARTS = 2000;
const WORKBOOK_PART = "xl/workbook.xml";
const CHUNK_BYTES = 16_384;
const EXCEL_EPOCH_MS = Date.UTC(1899, 11, 30);
const EXCEL_1904_EPOCH_MS = Date.UTC(1904, 0, 1);

export interface SheetRow {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Sheet {
  readonly name: string;
  readonly rows: readonly SheetRow[];
}

/** The XML parts of a workbook. Sizes are counted as they unpack too, since a zip's directory can lie. */
function unpack(file: string, zip: Buffer): Map<string, Buffer> {
  let declaredBytes = 0;
  unzipSync(zip, {
    filter: ({ originalSize }) => {
      declaredBytes += originalSize;
      return declaredBytes > FILE_LIMITS.unpackedBytes && refuseUnpacked(file);
    },
  });
  const parts = new Map<string, Buffer>();
  let unpackedBytes = 0;
  const unzip = new Unzip((entry) => {
    if (!/\.(xml|rels)$/.test(entry.name)) return;
    if (parts.size > MAX_PARTS) refuse({ file }, `The workbook has more than the limit of ${MAX_PARTS} parts.`);
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      unpackedBytes += chunk.length;
      if (unpackedBytes > FILE_LIMITS.unpackedBytes) refuseUnpacked(file);
      chunks.push(chunk);
      if (isLast) parts.set(entry.name, Buffer.concat(chunks));
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < zip.length; at += CHUNK_BYTES) {
    unzip.push(zip.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= zip.length);
  }
  for (const part of parts.values()) {
    // The unpacker checks no sums, and a changed digit would pass. The zip's directory lists each part's.
    const sum = Buffer.alloc(4);
    sum.writeUInt32LE(crc32(part));
    if (zip.lastIndexOf(sum) < 0) throw new Error("A part does not match its check sum.");
  }
  return parts;
}

/** Excel keeps a time of day as a moment on its first day, and a little off the second. */
function momentText(moment: Date): string {
  const ms = Math.round(moment.getTime() / 1000) * 1000;
  if (Number.isNaN(ms)) return "#DATE!";
  const minutes = (ms - (ms >= EXCEL_1904_EPOCH_MS ? EXCEL_1904_EPOCH_MS : EXCEL_EPOCH_MS)) / MS_PER_MINUTE;
  const text = new Date(ms).toISOString().slice(0, 19);
  if (minutes >= 3 * MINUTES_PER_DAY) return text.replace("T00:00:00", "");
  if (minutes === MINUTES_PER_DAY) return "24:00";
  if (!Number.isInteger(minutes)) return text.slice(11);
  return formatTime(minutes) + (minutes > MINUTES_PER_DAY ? `+${Math.floor(minutes / MINUTES_PER_DAY)}` : "");
}

function cellText(value: unknown): string {
  if (value == null) return "";
  if (typeof value === "number") return String(Number(value.toPrecision(15)));
  return typeof value === "object" ? momentText(value as Date) : String(value);
}

/** The part of each worksheet, in the workbook's order. */
function worksheetParts(parts: ReadonlyMap<string, Buffer>, workbook: string): string[] {
  const relations = tagsOf(parts.get("xl/_rels/workbook.xml.rels")?.toString() ?? "", "Relationship");
  const targets = new Map(
    relations
      .filter((tag) => attributeOf(tag, "Type")?.endsWith("/worksheet"))
      .map((tag) => [attributeOf(tag, "Id"), attributeOf(tag, "Target") ?? ""]),
  );
  return tagsOf(workbook, "sheet")
    .flatMap((tag) => targets.get(attributeOf(tag, "id")) ?? [])
    .map((target) => (target.startsWith("/") ? target.slice(1) : `xl/${target}`));
}

/** A table that reads such a cell refuses it. This says what to do about it. */
function uncalculatedIn(file: string, { rows }: Sheet): FileIssue[] {
  const row = rows.find(({ cells }) => cells.some(isUncalculated));
  if (!row) return [];
  const message =
    "Formulas were saved without their results. Open the workbook in a spreadsheet program, recalculate it and save it.";
  return [warningIn({ file, line: row.line, column: row.cells.findIndex(isUncalculated) + 1 }, message)];
}

export async function readWorkbook(file: string, zip: Buffer): Promise<{ sheets: Sheet[]; issues: FileIssue[] }> {
  try {
    const parts = unpack(file, zip);
    const percents = percentStyles(parts.get("xl/styles.xml")?.toString() ?? "");
    // LibreOffice writes "true", and the reader knows only "1".
    const workbook = (parts.get(WORKBOOK_PART)?.toString() ?? "").replace(/(date1904\s*=\s*)["']true["']/, '$1"1"');
    parts.set(WORKBOOK_PART, Buffer.from(workbook));
    const isStale = /fullCalcOnLoad\s*=\s*["'](1|true)/.test(workbook);
    for (const [name, part] of parts) {
      if (!part.includes("sheetData")) continue;
      const xml = withAddresses(part.toString());
      checkExtent(file, xml);
      parts.set(name, Buffer.from(keepAsShown(xml, percents, isStale)));
    }
    const read = await readXlsxFile(Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 })));
    const names = worksheetParts(parts, workbook);
    // A sheet that is only a chart has no data.
    const sheets = read
      .filter(({ data }) => data)
      .map(({ sheet, data }, index) => {
        const rows = data.map((cells) => cells.map(cellText));
        const part = parts.get(names[index]);
        if (part?.includes("mergeCell")) fillMerged(file, part.toString(), rows);
        return { name: sheet, rows: rows.map((cells, row) => ({ line: row + 1, cells })) };
      });
    return { sheets, issues: sheets.flatMap((sheet) => uncalculatedIn(file, sheet)) };
  } catch (error) {
    if (error instanceof FileError) throw error;
    refuse({ file }, "This is not an xlsx workbook, or it is damaged. Save it again as .xlsx or CSV.");
  }
}
