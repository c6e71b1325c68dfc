import { parseSeason } from "#libs/domain/index.ts";
import { refuse, warningIn, type FileIssue } from "../../input/issues.ts";
import { splitLines } from "../../input/text.ts";
import { looksLikeDataLine } from "./line.ts";
import { looksLikeQuery } from "./query.ts";

const MAX_LINES = 200_000;
const MAX_LINE_LENGTH = 1000;

export interface TextLine {
  readonly line: number;
  readonly indent: number;
  readonly text: string;
  readonly upper: string;
}

/** What mail programs put above the mail that is answered or forwarded. */
export const EARLIER_MAIL = [
  /^-{2,} ?[^-]{0,30}(ORIGINAL|FORWARDED|URSPRÜNGLICH|WEITERGELEITET|ORIGINE|TRANSFÉRÉ|OORSPRONKELIJK|ENCAMINHAD|REENVIAD|原始|转发)[^-]{0,30}-{2,}$/,
  /^BEGIN FORWARDED MESSAGE/,
  /(WROTE|ÉCRIT|ESCRIBIÓ|ESCREVEU|SCRITTO|写道) ?[:：]$/,
  /^(AM|OP) .{0,80} (SCHRIEB|SCHREEF) .*:$/,
  /^\*?(FROM|VON|DE|VAN|DA|OD|FRA|FRÅN|ОТ|发件人) ?[:：]/,
];
/** A greeting, the mark above a signature, or the teletype's end of message. */
const CLOSING =
  /^((WITH |MANY )?(BEST|KIND|KINDEST|WARM|YOURS)\b|(MANY )?THANK|(B ?)?(REGARDS|RGDS|RGRDS)\b|(BR|TKS|THX|CHEERS|SINCERELY|SALUDOS|CUMPRIMENTOS|CORDIALEMENT)\b|MIT FREUNDLICHEN|SENT FROM|--$|NNNN$)/;

function textLine(line: number, indent: number, raw: string): TextLine[] {
  const text = raw.trim();
  return text ? [{ line, indent: indent + raw.indexOf(text), text, upper: text.toUpperCase() }] : [];
}

/** Whether a text has the shape of a data line or of a query. */
export function isBodyLine(text: string): boolean {
  return looksLikeDataLine(text) || looksLikeQuery(text);
}

function isQuoted({ text }: TextLine): boolean {
  return text.startsWith(">");
}

function isOfMessage(line: TextLine): boolean {
  return !isQuoted(line) && (parseSeason(line.upper) !== null || looksLikeDataLine(line.text));
}

/** A text that has a message only behind quote marks is read without the outermost of them. */
function unquoted(file: string, all: readonly TextLine[], issues: FileIssue[]): readonly TextLine[] {
  const first = all.find(isQuoted);
  if (!first || all.some(isOfMessage)) return all;
  const marksOf = ({ text }: TextLine): string => /^[> ]*/.exec(text)?.[0] ?? "";
  const strip = (line: TextLine, marks: string): TextLine[] =>
    textLine(line.line, line.indent + marks.length, line.text.slice(marks.length));
  const start = all.find((line) => strip(line, marksOf(line)).some(isOfMessage));
  if (!start) return all;
  const outermost = new RegExp(`^(?: *>){0,${marksOf(start).replaceAll(" ", "").length}}`);
  issues.push(
    warningIn({ file, line: first.line }, "The only message is quoted with >, and is read without the marks."),
  );
  return all.flatMap((line) => strip(line, outermost.exec(line.text)?.[0] ?? ""));
}

/** The lines that are not blank, less any earlier mail that the text quotes. */
export function ownLines(file: string, text: string, issues: FileIssue[]): TextLine[] {
  const all = splitLines(file, text, MAX_LINES).flatMap((raw, index) => {
    if (raw.trimEnd().length > MAX_LINE_LENGTH)
      refuse({ file, line: index + 1 }, `The line is longer than the limit of ${MAX_LINE_LENGTH} characters.`);
    return textLine(index + 1, 0, raw.trimEnd().replace(/[\s\u200b\ufeff]/g, " "));
  });
  const lines = unquoted(file, all, issues);
  const start = lines.findIndex((line) => !isQuoted(line) && isBodyLine(line.text));
  const end = lines.findIndex(
    ({ upper }, index) => start >= 0 && index > start && EARLIER_MAIL.some((mark) => mark.test(upper)),
  );
  const isOwn = (line: TextLine, index: number): boolean => !isQuoted(line) && (end < 0 || index < end);
  const skipped = lines.find((line, index) => !isOwn(line, index));
  if (skipped) {
    const message = "Quoted mail starts here, and is skipped. Submit a message in it on its own if it is meant too.";
    issues.push(warningIn({ file, line: skipped.line }, message));
  }
  return lines.filter(isOwn);
}

/** A message's data lines without the greeting and signature after them. */
export function withoutClosing(file: string, body: readonly TextLine[], issues: FileIssue[]): readonly TextLine[] {
  const lastData = body.findLastIndex(
    ({ text }) => isBodyLine(text) || /^[A-Z] ?[A-Z\d]{2,3}\d+[A-Z]? .*\d\d[A-Z]{3}/i.test(text),
  );
  const at = body.findIndex(({ upper }, index) => index > lastData && CLOSING.test(upper));
  if (at < 0) return body;
  issues.push(warningIn({ file, line: body[at].line }, "The message ends before this line, and the rest is skipped."));
  return body.slice(0, at);
}
