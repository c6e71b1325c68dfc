import { parseUtcOffset } from "#libs/domain/index.ts";
import type { StatedClock } from "../cells/timetable-time.ts";
import { quote, refuse, type ClockName, type ReadOptions } from "../input/issues.ts";
import { findZone } from "../zones/rules.ts";
import type { Table } from "./read.ts";

/** An offset from UTC in a text: `UTC+8`, `GMT -03:00`, `(+0530)`. */
export const OFFSET_IN_TEXT =
  /(?:utc|gmt) ?([+−–-]) ?(\d\d?)(?:[:h]?([0-5]\d)|[.,](5|75))?(?!\d)|\(([+−–-])(\d\d):?([0-5]\d)\)/i;

/** A zone by its IANA name. */
export const ZONE_NAME =
  /\b(?:Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Europe|Indian|Pacific|Etc|US)(?:\/[\w+-]+)+/;
const ZONE_ABBREVIATION = /\b([CEW]ES?T|MES?Z|[CEMP][SD]T|[BGHIJK]ST|(AE|AC|AW|AK|NZ)[SD]T|MSK|HKT|SGT|BRT|SAST)\b/;
const PLACE_TIME =
  /(?<=\(|\b[Tt]imes (?:are |in |are in )?)(?!Sched|Plan|Est|Act|Dep|Arr|Block|Slot)[A-Z][a-z]+ [Tt]ime\b/;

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
  return words.some((word) => ["local", "loc", "lt", "lcl", "locale", "ortszeit", "当地时间"].includes(word))
    ? "local"
    : undefined;
}

/** The same, or the offset that it gives, as `STD (UTC+8)` does. */
export function statedInHeading(heading = ""): StatedClock | undefined {
  const offset = offsetIn(heading);
  return offset === 0 ? "utc" : (offset ?? clockInHeading(heading));
}

/** A zone that a heading or a cell names, as `STD (CET)` does. It is not read: people write CET in summer too. */
export function zoneIn(text = ""): string | undefined {
  return [ZONE_NAME, ZONE_ABBREVIATION, PLACE_TIME, /北京时间/].map((zone) => zone.exec(text)?.[0]).find(Boolean);
}

/** The same of a title, as in "All times CET" and "Summer 2027 (UTC+8)". That of a time stamp does not count. */
export function zoneInTitle(title: string): string | undefined {
  const unstamped = title.replace(/\d:\d\d(:\d\d)?( ?[AP]M)? ?\(?[\w/+-]+/gi, "");
  // Elsewhere in a title, IST is an airport and WEST a direction.
  const aboutTimes =
    unstamped.match(
      /\b(times?|(time)?zone|hours?|hor[aá]\w*|heures?|\w*zeiten)\b.{0,30}|\([^)]{4,30} time\)|北京时间/gi,
    ) ?? [];
  const named = ZONE_NAME.exec(unstamped)?.[0];
  return (
    zoneIn(aboutTimes.join()) ??
    (named && findZone(named)) ??
    (offsetIn(unstamped) ? OFFSET_IN_TEXT.exec(unstamped)?.[0] : undefined)
  );
}

/** Why no clock is assumed for a file that names a zone. */
export function unreadZone(zone: string): string {
  return `The file names ${quote(zone)}, which is not read as the clock of its times. Set the clock to local if they are each airport's own time, or put their offset in the heading, as in (UTC+2).`;
}

/** The clock of a column of times, as its heading, the option or the title states it, in that order. */
export function clockOfColumn(table: Table<unknown>, field: string, options: ReadOptions): ClockName | number {
  const heading = table.headingOf(field);
  const stated = statedInHeading(heading) ?? options.clock ?? statedInTitle(table.title);
  if (stated !== undefined) return stated;
  const zone = zoneIn(heading) ?? zoneInTitle(table.title);
  return zone ? refuse(table.placeOf(table.headerLine, field), unreadZone(zone), "clock") : "period";
}

/** The name of the clock that a title states, whatever offset follows it. */
export function clockInTitle(title: string): "utc" | "local" | undefined {
  const clock = statedInTitle(title);
  return typeof clock === "number" ? "utc" : clock;
}
