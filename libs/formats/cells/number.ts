import type { ScenarioRow } from "#libs/domain/index.ts";
import { quote } from "../input/issues.ts";
import { cellType, notA, Unreadable, type CellType } from "./cell-type.ts";

const GROUPED = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;

/** Takes a decimal comma, and spaces, commas or dots between thousands where they can be nothing else. */
function parseNumber(cell: string): number | null {
  const text = cell.replace("−", "-").replace(/(?<=\d)[ '’](?=\d{3})/g, "");
  if (/^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d\d?)?$/i.test(text)) return Number(text.replace(",", ".")) + 0;
  if (/^[+-]?\d{1,3}(,\d{3})+(\.\d+)?$/.test(text)) return Number(text.replaceAll(",", ""));
  if (/^[+-]?\d{1,3}(\.\d{3})+(,\d+)?$/.test(text)) return Number(text.replaceAll(".", "").replace(",", "."));
  return null;
}

export function ambiguous(text: string): Unreadable {
  return new Unreadable(`${quote(text)} is ambiguous: the mark may set off thousands or decimals. Write it without.`);
}

function readWhole(text: string): number | Unreadable {
  if (GROUPED.test(text)) return text.endsWith("000") ? ambiguous(text) : Number(text.replace(/[.,]/, ""));
  const value = parseNumber(text);
  return value !== null && Number.isSafeInteger(value) ? value || 0 : notA(text, "a whole number");
}

/** `decimalMark` is the one that the table's other numbers use, which settles `1,250` and `10.000`. */
function readDecimal(text: string, decimalMark?: () => string | undefined): number | Unreadable {
  const mark = GROUPED.exec(text)?.[1];
  const known = mark && decimalMark?.();
  if (known && known !== mark) return Number(text.replace(/[.,]/, ""));
  if (mark && !known && (mark === "," || text.endsWith("000"))) return ambiguous(text);
  return parseNumber(text) ?? notA(text, "a number");
}

function decimalMarkOf(texts: readonly string[]): string | undefined {
  const marks = new Set(
    texts.flatMap((text) => (GROUPED.test(text) ? [] : (/^[+-]?\d*([.,])\d+$/.exec(text)?.[1] ?? []))),
  );
  return marks.size === 1 ? [...marks][0] : undefined;
}

function readMinutes(text: string): number | Unreadable {
  const clock = /^(\d{1,3}):([0-5]\d)(:00)?$/.exec(text);
  return clock
    ? Number(clock[1]) * 60 + Number(clock[2])
    : readWhole(text.replace(/(?<=\d) ?(m|mins?|minutes?)$/i, ""));
}

type ReducedLimit = Pick<ScenarioRow, "limit" | "limitUnit">;

function readReducedLimit(text: string): ReducedLimit | Unreadable {
  const isPercent = text.endsWith("%");
  const limit = isPercent ? readDecimal(text.slice(0, -1).trim()) : readWhole(text);
  if (limit instanceof Unreadable) return notA(text, "a whole number of movements or a percentage such as 70%");
  return { limit, limitUnit: isPercent ? "percent" : "movements" };
}

export const whole = cellType(readWhole);
export const decimal: CellType<number> = {
  reader(texts) {
    let found: { mark?: string } | undefined;
    return (text) => readDecimal(text, () => (found ??= { mark: decimalMarkOf(texts()) }).mark);
  },
};
/** A length of time: `90`, `90 min` or `1:30`. */
export const minutes = cellType(readMinutes);
export const reducedLimit = cellType(readReducedLimit, ({ limit, limitUnit }) =>
  limitUnit === "percent" ? `${limit}%` : limit,
);
/** A number, or cabins to be added up: `C12Y156`, `12J/156Y`, `12+156`. What follows VV names a version. */
export const seats = cellType((text) => {
  const cabins = text.slice(0, 100).toUpperCase().split("VV")[0];
  const isCabins = /^(([A-Z] ?\d{1,3}[ /+]*)+|(\d{1,3} ?[A-Z][ /+]*)+|\d{1,3}( ?[/+] ?\d{1,3})+)$/.test(cabins);
  return isCabins ? (cabins.match(/\d+/g) ?? []).reduce((sum, count) => sum + Number(count), 0) : readWhole(text);
});
