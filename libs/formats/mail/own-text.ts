import { MONTHS } from "../cells/date.ts";
import { looksLikeDataLine } from "../ssim/message/line.ts";
import { EARLIER_MAIL, isBodyLine } from "../ssim/message/mail.ts";

const MAX_PROSE_LENGTH = 900;
const QUOTED = /^\s*[>|]/;
const LABELLED = /^\*?[\p{L} ]{1,20}\*? ?[:：]/u;
const DAY_MONTH = new RegExp(`\\d(${MONTHS.join("|")})`, "i");
const FLIGHT_FIRST = /^[A-Z] ?([A-Z]{2,3}|[A-Z]\d|\d[A-Z]) ?\d{1,4}[A-Z]?\b/i;
const TAGS_ONLY = /^ ?([A-Z]{2,3}\.[^\s/]+ ?)+\/?$/;

function introducesQuote(line: string, next = ""): boolean {
  return /[:：]$/.test(line.trim()) && QUOTED.test(next);
}

/** A disclaimer may be one line, and longer than the reader of messages takes. */
function shortened(line: string): string {
  return line.length > MAX_PROSE_LENGTH && !DAY_MONTH.test(line)
    ? `${line.slice(0, MAX_PROSE_LENGTH).replace(/\p{Cs}$/u, "")}…`
    : line;
}

/** Outlook's From, Sent, To and Subject above an earlier mail, in any language. */
function opensHeaderBlock(lines: readonly string[]): boolean {
  return lines.length === 4 && lines.every((line) => LABELLED.test(line)) && /\b\d\d?[:.]\d\d\b/.test(lines[1]);
}

/** The index of the line below which all is earlier mail. "X wrote:" above lines with > hides only those. */
function earlierMailAt(lines: readonly string[]): number {
  const filled = lines.map((line, index) => ({ text: line.trim(), index })).filter(({ text }) => text);
  const found = filled.find(({ text }, at) => {
    const block = filled.slice(at, at + 4).map((line) => line.text);
    if (QUOTED.test(text) || introducesQuote(text, block[1])) return false;
    return EARLIER_MAIL.some((mark) => mark.test(text.toUpperCase())) || opensHeaderBlock(block);
  });
  return found?.index ?? lines.length;
}

/** Gmail and Outlook break a long line, which parts its last tags from their slash. */
function withTagsMarked(lines: readonly string[]): readonly string[] {
  let isInTags = false;
  return lines.map((line) => {
    const marked = isInTags && TAGS_ONLY.test(line) ? `/ ${line}` : line;
    if (line) isInTags = /^[^/]*\/[^/]*$/.test(marked) && (marked.startsWith("/ ") || looksLikeDataLine(marked));
    return marked;
  });
}

/** Marks where a signature or disclaimer starts with no greeting, unless it could be a mistyped data line. */
function withSignatureMark(lines: readonly string[]): readonly string[] {
  const lastData = lines.findLastIndex((line) => isBodyLine(line.trim()));
  const at = lines.findIndex((line, index) => index > lastData && /^\s*[^\s/]/.test(line));
  if (lastData < 0 || at < 0) return lines;
  const first = lines[at].trim();
  const isOfMessage = /^(--$|[SG]I\b)/i.test(first) || FLIGHT_FIRST.test(first);
  if (isOfMessage || lines.slice(at).some((line) => DAY_MONTH.test(line))) return lines;
  return lines[at - 1].trim() ? lines.toSpliced(at, 0, "--") : lines.with(at - 1, "--");
}

/**
 * What the sender wrote in this mail. A pasted text that is all quoted is read without its marks, but here nobody has
 * said that it is meant, so nothing quoted or forwarded is kept.
 */
export function ownText(text: string): string {
  const all = text.replace(/[\u00a0\u200b\ufeff]/g, " ").split("\n");
  const own = all.slice(0, earlierMailAt(all)).map((line, index) => {
    const isQuote = QUOTED.test(line) || introducesQuote(line, all[index + 1]?.trim() || all[index + 2]);
    return isQuote ? "" : shortened(line.trimEnd());
  });
  return withSignatureMark(withTagsMarked(own)).join("\n").trimEnd();
}

/** The lines that look like data lines, by their numbers, without differences of case and spacing. */
export function dataLines(text: string): Map<number, string> {
  const lines = text
    .split("\n")
    .map((line, index) => [index + 1, line.trim().replace(/\s+/g, " ").toUpperCase()] as const);
  return new Map(lines.filter(([, line]) => looksLikeDataLine(line)));
}
