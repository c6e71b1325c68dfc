import { isUtf8 } from "node:buffer";
import { startsWith } from "./bytes.ts";
import { guessCodePage } from "./code-page.ts";
import { quote, refuse, warningIn, type FileIssue, type ReadOptions } from "./issues.ts";

const SAMPLE_BYTES = 4096;

function unicodeEncoding(bytes: Buffer): string | null {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0)) return "utf-32le";
  if (startsWith(bytes, 0, 0, 0xfe, 0xff)) return "utf-32be";
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  // With no mark, UTF-16 shows in the zero half of every ASCII character.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.max(...zeros) > sample.length / 4) return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
  return isUtf8(bytes) ? "utf-8" : null;
}

/** UTF-8 with a few bytes that are not, as where two files were joined. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString("utf8").replace(/\p{ASCII}+/gu, "");
  return 4 * beyondAscii.replace(/[^\ufffd]/g, "").length <= beyondAscii.length;
}

async function decode(file: string, bytes: Buffer, encoding: string): Promise<string> {
  if (encoding === "utf-8") return bytes.toString("utf8");
  const { default: iconv } = await import("iconv-lite");
  const isKnown: boolean = iconv.encodingExists(encoding);
  if (!isKnown) refuse({ file }, `${quote(encoding)} is not an encoding. Try gbk or windows-1252.`, "encoding");
  return iconv.decode(bytes, encoding);
}

interface DecodedText {
  readonly text: string;
  readonly issues: FileIssue[];
}

/** The one place where bytes become text. A code page that had to be guessed is named in a warning. */
export async function decodeText(file: string, bytes: Buffer, options: ReadOptions): Promise<DecodedText> {
  const known = unicodeEncoding(bytes) ?? options.encoding;
  const encoding = known ?? (isMostlyUtf8(bytes) ? "utf-8" : guessCodePage(bytes));
  // Joined files keep marks in the middle, and old Windows tools end a file with Ctrl-Z.
  const text = (await decode(file, bytes, encoding)).replaceAll("\ufeff", "").replaceAll("\x1a", "");
  if (text.includes("\0")) {
    const line = text.slice(0, text.indexOf("\0")).split("\n").length;
    refuse({ file, line }, "This is not a text file or an xlsx workbook: it holds binary data.");
  }
  const guess = `The file is not sound Unicode, and was read as ${encoding}. If names look wrong, set the encoding.`;
  return { text, issues: known ? [] : [warningIn({ file }, guess, "encoding")] };
}

export function splitLines(file: string, text: string, maxLines: number): string[] {
  const lines = text.split(text.includes("\r") ? /\r{0,2}\n|\r/ : "\n", maxLines + 1);
  if (lines.length > maxLines) refuse({ file }, `The file has more than the limit of ${maxLines} lines.`);
  return lines;
}
