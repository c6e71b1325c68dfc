import { FILE_LIMITS } from "./bytes.ts";
import { refuse } from "./issues.ts";

// What read-excel-file gets wrong or leaves out is mended in a worksheet's XML before it reads, and in its cells after.

const ROW_OR_CELL = /<((?:\w{1,9}:)?(row|c))(?=[\s/>])([^<>]*)>/g;
const CELL_WITHOUT_ADDRESS = /<(?:\w{1,9}:)?c(?=[\s/>])(?![^<>]*\sr\s*=)/;
/** A cell that is not empty, as its tag, attributes, formula and value. Inline text does not match. */
const CELL =
  /<((?:\w{1,9}:)?)c(\s[^<>]*)(?<!\/)>\s*(<\1f(?:\s[^<>]*)?(?:\/>|>[^<]*<\/\1f>)\s*)?(?:<\1v(?:\s[^<>]*)?\/>\s*|<\1v(?:\s[^<>]*)?>([^<]*)<\/\1v>\s*)?<\/\1c>/g;

export function tagsOf(xml: string, name: string): string[] {
  return xml.match(new RegExp(`<(\\w{1,9}:)?${name}\\s[^<>]*`, "g")) ?? [];
}

export function attributeOf(tag: string, name: string): string | undefined {
  return new RegExp(`[\\s:]${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1];
}

function columnNumber(letters: string): number {
  return [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
}

function columnLetters(column: number): string {
  return column > 0 ? columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26)) : "";
}

/** A row or a cell may leave out its address, and then follows the one before it. The reader needs each. */
export function withAddresses(xml: string): string {
  if (!CELL_WITHOUT_ADDRESS.test(xml)) return xml;
  let [row, column] = [0, 0];
  return xml.replace(ROW_OR_CELL, (whole, tag: string, kind: string, attributes: string) => {
    const [, letters, digits] = /\sr\s*=\s*["']([A-Z]{0,3})(\d+)/.exec(attributes) ?? [];
    row = digits ? Number(digits) : row + Number(kind === "row");
    column = kind === "row" ? 0 : letters ? columnNumber(letters) : column + 1;
    return digits ? whole : `<${tag} r="${columnLetters(column)}${row}"${attributes}>`;
  });
}

/** The reader fills the rectangle from A1 to the furthest cell, so one stray cell could take all memory. */
export function checkExtent(file: string, xml: string): void {
  let [rows, columns] = [1, 1];
  for (const [, letters, digits] of xml.matchAll(/\sr\s*=\s*["']([^"'\d]{0,20})([^"']{0,20})/g)) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(columns, columnNumber(letters));
  }
  if (rows <= FILE_LIMITS.rows && rows * columns <= FILE_LIMITS.cells) return;
  refuse({ file }, `A worksheet spans ${rows} rows by ${columns} columns. The limit is ${FILE_LIMITS.cells} cells.`);
}

export function percentStyles(styles: string): Set<string> {
  const formatOf = (tag: string): string | undefined => attributeOf(tag, "numFmtId");
  const custom = tagsOf(styles, "numFmt").filter((tag) => /[0#] ?%/.test(tag.replaceAll("\\ ", " ")));
  const formats = new Set(["9", "10", ...custom.map(formatOf)]);
  const cellStyles = tagsOf(styles.split("cellXfs")[1] ?? "", "xf");
  return new Set(cellStyles.flatMap((tag, index) => (formats.has(formatOf(tag) ?? "0") ? [String(index)] : [])));
}

/** Whether a cell's text stands for a formula whose result the workbook does not hold. */
export function isUncalculated(text: string): boolean {
  return /^#Formula in [A-Z]+\d+ has no saved value$/.test(text);
}

/**
 * The reader gives 100% as the number 1, and both #REF! and a formula with no result as a blank. Each becomes text.
 * Programs that cannot calculate save 0 for a formula, and mark the workbook as `isStale`.
 */
export function keepAsShown(xml: string, percents: ReadonlySet<string>, isStale: boolean): string {
  if (percents.size === 0 && !/t=["']e["']|[<:]f[\s/>]/.test(xml)) return xml;
  return xml.replace(CELL, (whole, prefix: string, attributes: string, formula?: string, value?: string) => {
    const type = /\st=["'](\w+)/.exec(attributes)?.[1] ?? "n";
    const asText = (text: string): string =>
      `<${prefix}c${attributes.replace(/\st=["']\w+["']/, "")} t="str"><${prefix}v>${text}</${prefix}v></${prefix}c>`;
    // Empty text is a result, as of =IF(A1, B1, "").
    const hasResult = value === "" ? type === "str" : value !== undefined || (type === "str" && /v\s*\/>/.test(whole));
    if (formula && (!hasResult || (isStale && value === "0")))
      return asText(`#Formula in ${attributeOf(attributes, "r")} has no saved value`);
    if (!value) return whole;
    const isPercent = type === "n" && percents.has(/\ss=["'](\d+)/.exec(attributes)?.[1] ?? "0");
    if (isPercent) return asText(`${Number((Number(value) * 100).toPrecision(12))}%`);
    return type === "e" ? asText(value) : whole;
  });
}

/**
 * Gives a merged cell's text to each row that it spans, and in a row of data to each column. A title or a heading stays
 * in its first column, and a row or a column that holds nothing of its own stays empty.
 */
export function fillMerged(file: string, xml: string, rows: string[][]): void {
  const ranges = tagsOf(xml, "mergeCell");
  const ownCounts = rows.map((cells) => cells.filter(Boolean).length);
  const isData = rows.map((cells, row) => ownCounts[row] > 1 && cells.some((cell) => /^\d/.test(cell)));
  const isUsed = (rows[0] ?? []).map((_, column) => rows.some((cells) => cells[column]));
  let cellCount = 0;
  for (const range of ranges) {
    const [, ...corners] = /^([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)$/.exec(attributeOf(range, "ref") ?? "") ?? [];
    const [left, top, right, bottom] = corners.map((part) => (Number(part) || columnNumber(part)) - 1);
    const text = rows[top]?.[left];
    for (let row = top; text && row <= Math.min(bottom, rows.length - 1); row++) {
      const last = isData[row] ? Math.min(right, isUsed.length - 1) : left;
      cellCount += Math.max(1, last - left + 1);
      if (cellCount > FILE_LIMITS.cells) refuse({ file }, "The workbook is damaged: its merged cells overlap.");
      for (let column = left; ownCounts[row] > 0 && column <= last; column++)
        if (isUsed[column]) rows[row][column] = text;
    }
  }
}
