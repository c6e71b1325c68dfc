import { crc32 } from "node:zlib";
import { Unzip, UnzipInflate, unzipSync, zipSync } from "fflate";
import { formatTime, MINUTES_PER_DAY, MS_PER_MINUTE } from "#libs/domain/index.ts";
import { FILE_LIMITS, refuseUnpacked } from "./bytes.ts";
import { FileError, refuse } from "./issues.ts";
import readXlsxFile from "read-excel-file/node";

const MAX_PARTS = 2000;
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

/** The reader fills the rectangle from A1 to the furthest cell, so one stray cell could take all memory. */
function checkExtent(file: string, xml: string): void {
  let [rows, columns] = [1, 1];
  for (const [, letters, digits] of xml.matchAll(/\sr\s*=\s*["']([^"'\d]{0,20})([^"']{0,20})/g)) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  if (rows <= FILE_LIMITS.rows && rows * columns <= FILE_LIMITS.cells) return;
  refuse({ file }, `A worksheet spans ${rows} rows by ${columns} columns. The limit is ${FILE_LIMITS.cells} cells.`);
}

function percentStyles(styles: string): Set<string> {
  const tagsOf = (xml: string, name: string): string[] =>
    xml.match(new RegExp(`<(\\w{1,9}:)?${name}\\s[^<>]*`, "g")) ?? [];
  const formatOf = (tag: string): string | undefined => /numFmtId="(\d+)"/.exec(tag)?.[1];
  const custom = tagsOf(styles, "numFmt").filter((tag) => /[0#] ?%/.test(tag.replaceAll("\\ ", " ")));
  const formats = new Set(["9", "10", ...custom.map(formatOf)]);
  const cellStyles = tagsOf(styles.split("cellXfs")[1] ?? "", "xf");
  return new Set(cellStyles.flatMap((tag, index) => (formats.has(formatOf(tag) ?? "0") ? [String(index)] : [])));
}

/** The reader gives 100% as the number 1 and #REF! as a blank. Both become the text that Excel shows. */
function keepAsShown(xml: string, percents: ReadonlySet<string>): string {
  if (percents.size === 0 && !xml.includes('t="e"')) return xml;
  const cell = /<c( [^<>]*)>(?:<f[^<>]*>(?:[^<]*<\/f>)?)?<v>([^<]*)<\/v>/g;
  return xml.replace(cell, (whole, attributes: string, value: string) => {
    const type = / t="(\w+)"/.exec(attributes)?.[1] ?? "n";
    const isPercent = type === "n" && value !== "" && percents.has(/ s="(\d+)"/.exec(attributes)?.[1] ?? "0");
    if (type !== "e" && !isPercent) return whole;
    const shown = isPercent ? `${Number((Number(value) * 100).toPrecision(12))}%` : value;
    return `<c${attributes.replace(/ t="\w+"/, "")} t="str"><v>${shown}</v>`;
  });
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

export async function readWorkbook(file: string, zip: Buffer): Promise<Sheet[]> {
  try {
    const parts = unpack(file, zip);
    const percents = percentStyles(parts.get("xl/styles.xml")?.toString() ?? "");
    for (const [name, part] of parts) {
      if (!part.includes("sheetData")) continue;
      const xml = part.toString();
      checkExtent(file, xml);
      parts.set(name, Buffer.from(keepAsShown(xml, percents)));
    }
    const sheets = await readXlsxFile(Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 })));
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((cells, index) => ({ line: index + 1, cells: cells.map(cellText) })),
    }));
  } catch (error) {
    if (error instanceof FileError) throw error;
    refuse({ file }, "This is not an xlsx workbook, or it is damaged. Save it again as .xlsx or CSV.");
  }
}
