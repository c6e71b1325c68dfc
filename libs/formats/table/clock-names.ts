import { parseUtcOffset } from "#libs/domain/index.ts";
import type { StatedClock } from "../cells/timetable-time.ts";
import type { ClockName, ReadOptions } from "../input/issues.ts";
import type { Table } from "./read.ts";

/** An offset from UTC in a text: `UTC+8`, `GMT -03:00`, `(+0530)`. */
export const OFFSET_IN_TEXT =
  /(?:utc|gmt) ?([+−–-]) ?(\d\d?)(?:[:h]?([0-5]\d)|[.,](5|75))?(?!\d)|\(([+−–-])(\d\d):?([0-5]\d)\)/i;

function offsetIn(text: string): number | undefined {
  const match = OFFSET_IN_TEXT.exec(text.normalize("NFKC"));
  if (!match) return undefined;
  const [sign, hours] = [match[1] ?? match[5], match[2] ?? match[6]];
  const minutes = match[3] ?? match[7] ?? (match[4] ? String(Number(`0.${match[4]}`) * 60) : "00");
  return parseUtcOffset(`${sign === "+" ? "+" : "-"}${hours}:${minutes}`) ?? undefined;
}

const CLOCK_PHRASE = new RegExp(
  [
    String.raw`\b(?:times?|time ?zone|hor[aá]rios?|horas?|heures?|horaires?|zeiten)(?: are| shown| given)*(?: in| em| en)?[ :=(-]{1,3}(?:local(?:es?)?|utc|gmt|zulu|lt)\b`,
    String.raw`\b(?:local|utc|gmt)(?: ?[+-][\d:]{1,5})? times\b`,
    String.raw`\bin local time\b`,
  ].join("|"),
  "i",
);

/** The clock that a title states, as "All times local" and "Times in UTC+3" do. A mere time stamp in UTC states none. */
export function statedInTitle(title: string): StatedClock | undefined {
  const phrase = CLOCK_PHRASE.exec(title);
  if (!phrase) return undefined;
  if (/local|lt$/i.test(phrase[0])) return "local";
  const end = phrase.index + phrase[0].length;
  const rest = /^ ?[+−–-] ?\d\d?(?:[:.]?\d\d?)?(?![\d/.-]\d| [a-z]{3,9} \d)/i.exec(title.slice(end))?.[0] ?? "";
  return offsetIn(phrase[0] + rest) || "utc";
}

/** A list of headings with commas, each also with a clock's name. UTC comes first, for a table that has both. */
export function withClocks(headings: string): string {
  const forms = ["$& utc", "$& gmt", "$& z", "utc $&", "$& local", "$& lt", "$& loc", "local $&", "$&"];
  return headings.replace(/[^,]+/g, forms.join());
}

/** The clock that a heading names, as `STD (UTC)` and `dep_local` do. */
export function clockInHeading(heading = ""): "utc" | "local" | undefined {
  const words = heading
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^\p{L}]+/u);
  if (words.some((word) => ["utc", "gmt", "z", "zulu"].includes(word))) return "utc";
  return words.some((word) => ["local", "loc", "lt", "lcl", "当地时间"].includes(word)) ? "local" : undefined;
}

/** The same, or the offset that it gives, as `STD (UTC+8)` does. */
export function statedInHeading(heading = ""): StatedClock | undefined {
  const offset = offsetIn(heading);
  return offset === 0 ? "utc" : (offset ?? clockInHeading(heading));
}

/** The clock of a column of times, as its heading, the option or the title states it, in that order. */
export function statedClockOfColumn(table: Table<unknown>, field: string, options: ReadOptions): ClockName | number {
  return statedInHeading(table.headingOf(field)) ?? options.clock ?? statedInTitle(table.title) ?? "period";
}

/** The name of the clock that a title states, whatever offset follows it. */
export function clockInTitle(title: string): "utc" | "local" | undefined {
  const clock = statedInTitle(title);
  return typeof clock === "number" ? "utc" : clock;
}
