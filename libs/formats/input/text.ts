import { isUtf8 } from "node:buffer";
import { startsWith } from "./bytes.ts";
import { quote, refuse, warningIn, type FileIssue, type ReadOptions } from "./issues.ts";

const SAMPLE_BYTES = 4096;
const NON_LATIN_CODE_PAGES = ["GB18030", "Big5", "Shift_JIS", "EUC-KR", "windows-1251"];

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

/** Our files are nearly all ASCII, which misleads a detector, so it sees only the words that are not. */
async function guessCodePage(bytes: Buffer): Promise<string> {
  const words = bytes.toString("latin1").match(/[\x80-\xff][@-\xff]{0,200}/g) ?? [];
  const sample = words.slice(0, 500).join(" ");
  const count = (pattern: RegExp): number => sample.match(pattern)?.join("").length ?? 0;
  // Accents stand alone among plain letters; other scripts come in runs.
  if (count(/[\x80-\xff]{2,}/g) <= 0.6 * count(/[\x80-\xff]/g)) return "windows-1252";
  const [{ analyse }, { default: iconv }] = await Promise.all([import("chardet"), import("iconv-lite")]);
  const sampleBytes = Buffer.from(sample, "latin1");
  const likely = analyse(sampleBytes).filter(
    ({ name, confidence }) => confidence > 20 && NON_LATIN_CODE_PAGES.includes(name),
  );
  const candidates = [...likely.map(({ name }) => name), ...NON_LATIN_CODE_PAGES];
  return candidates.find((name) => !iconv.decode(sampleBytes, name).includes("\ufffd")) ?? "windows-1252";
}

async function decode(file: string, bytes: Buffer, encoding: string): Promise<string> {
  if (encoding === "utf-8") return bytes.toString("utf8");
  const { default: iconv } = await import("iconv-lite");
  const isKnown: boolean = iconv.encodingExists(encoding);
  if (!isKnown) refuse({ file }, `${quote(encoding)} is not an encoding. Try gbk or windows-1252.`, "encoding");
  return iconv.decode(bytes, encoding);
}

export interface DecodedText {
  readonly text: string;
  readonly issues: FileIssue[];
}

/** The one place where bytes become text. A code page that had to be guessed is named in a warning. */
export async function decodeText(file: string, bytes: Buffer, options: ReadOptions): Promise<DecodedText> {
  const known = unicodeEncoding(bytes) ?? options.encoding;
  const encoding = known ?? (await guessCodePage(bytes));
  // Joined files keep marks in the middle, and old Windows tools end a file with Ctrl-Z.
  const text = (await decode(file, bytes, encoding)).replaceAll("\ufeff", "").replaceAll("\x1a", "");
  if (text.includes("\0")) {
    const line = text.slice(0, text.indexOf("\0")).split("\n").length;
    refuse({ file, line }, "This is not a text file or an xlsx workbook: it holds binary data.");
  }
  const guess = `The file is not Unicode and was read as ${encoding}. If names look wrong, set the encoding.`;
  return { text, issues: known ? [] : [warningIn({ file }, guess, "encoding")] };
}

export function splitLines(file: string, text: string, maxLines: number): string[] {
  const lines = text.split(text.includes("\r") ? /\r{0,2}\n|\r/ : "\n", maxLines + 1);
  if (lines.length > maxLines) refuse({ file }, `The file has more than the limit of ${maxLines} lines.`);
  return lines;
}
