// What the heading of a column of limits says: "T2 departing passengers per 60 min, every 15".
import { STEP_MINUTES, type CapacityRow, type Counts, type LimitKind } from "#libs/domain/index.ts";

export type HeadedLimit = Pick<CapacityRow, "kind"> &
  Partial<
    Pick<
      CapacityRow,
      | "counts"
      | "windowMinutes"
      | "stepMinutes"
      | "terminals"
      | "markets"
      | "aircraftSizes"
      | "loadFactorPercent"
      | "enforce"
      | "bufferMinutes"
    >
  >;

type Stated = Partial<HeadedLimit>;

const SIZES = "ABCDEF";
const minutesOf = (count: string, unit = ""): number => Number(count) * (/^h/i.test(unit) ? 60 : 1);
const kindIs = (kind: LimitKind) => (): Stated => ({ kind });
const countsAre = (counts: Counts) => (): Stated => ({ counts });

/** `D E F`, `D-F` and `D+` are the same sizes. */
function sizesIn(text: string): string[] {
  const [, first, last = "F"] = /^([A-F]) ?(?:\+|[-–] ?([A-F]))$/.exec(text.trim()) ?? [];
  return first ? [...SIZES.slice(SIZES.indexOf(first), SIZES.indexOf(last) + 1)] : (text.match(/[A-F]/g) ?? []);
}

const MARKET = "(?:domestic|(?:non[ -]?)?schengen|international)";

/** Flights that leave the Schengen area are of the market `international`. */
function marketsIn(text: string): string[] {
  const names = text.toLowerCase().match(new RegExp(MARKET, "g")) ?? [];
  return [...new Set(names.map((name) => (name.startsWith("non") ? "international" : name)))];
}

/** In order. Each takes its words out of the heading, so that later ones do not read them again. */
const PHRASES: readonly [RegExp, (...groups: string[]) => Stated][] = [
  [
    /\b(?:T(\d[A-Z]?)|[Tt](?:erminal|ERMINAL) ?(\d{1,2}[A-Z]?|[A-Z]|North|South)|(North|South) [Tt]erminal)\b/,
    (a, b, c) => ({ terminals: [a ?? b ?? c] }),
  ],
  [
    /(?:\b(?:codes?|sizes?)|(?<=\bstands))[ (,:]+((?:[A-F] ?\+|[A-F] ?[-–] ?[A-F]\b)|(?:[A-F]\b[ ,/]*)+)/i,
    (sizes) => ({ aircraftSizes: sizesIn(sizes.toUpperCase()) }),
  ],
  [/(\d+(?:\.\d+)?) ?%/, (percent) => ({ loadFactorPercent: Number(percent) })],
  [/\b(?:(\d+)[ -]?min\w* buffer|buffer (?:of )?(\d+)(?: ?min\w*)?)\b/i, (a, b) => ({ bufferMinutes: Number(a ?? b) })],
  [/\b(?:every|by|step) (\d+) ?(?:min\w*\b|['′])?/i, (count) => ({ stepMinutes: Number(count) })],
  [/\br(\d+)\b/i, (count) => ({ windowMinutes: Number(count) })],
  [
    /\b(\d+)[ -]?(min(?:ute)?s?\b|['′]|h(?:ours?|rs?)?\b|\b)/i,
    (count, unit) => ({ windowMinutes: minutesOf(count, unit) }),
  ],
  [/\bquarter[ -](?:of an )?hour\b/i, () => ({ windowMinutes: 15 })],
  [/\bhalf[ -]hour\b/i, () => ({ windowMinutes: 30 })],
  [/\b(?:hour|hourly|hr|h)\b/i, () => ({ windowMinutes: 60 })],
  [/\b(?:passengers?|pax)\b/i, countsAre("passengers")],
  [/\bseats\b/i, countsAre("seats")],
  [/\bstands\b/i, countsAre("stands")],
  [/\b(?:arrivals?|arriving|arr|landings|inbound)\b/i, kindIs("arrival")],
  [/\b(?:departures?|departing|dep|take[ -]?offs|outbound)\b/i, kindIs("departure")],
  [/\b(?:totals?|combined|all movements)\b/i, kindIs("total")],
  [
    new RegExp(String.raw`\b(${MARKET}(?: ?(?:/|\+|&|and) ?${MARKET})*)\b`, "i"),
    (text) => ({ markets: marketsIn(text) }),
  ],
  [/\badvisory\b/i, () => ({ enforce: "advisory" })],
  [/\bnew(?: slots)?[ _]only\b/i, () => ({ enforce: "new_only" })],
];

const FILLERS =
  /\b(?:per|in|any|at|max|maximum|limits?|capacity|runway|apron|movements|flights|rolling|clock|fixed|hard|load factor|lf)\b/gi;

/** Undefined unless every word is understood: a limit that was half read would count the wrong flights. */
export function limitOfHeading(heading: string): HeadedLimit | undefined {
  let rest = heading.slice(0, 200).replace(/[\s_]+/g, " ");
  let stated: Stated = {};
  for (const [pattern, read] of PHRASES) {
    const [phrase, ...groups] = pattern.exec(rest) ?? [];
    if (phrase === undefined) continue;
    const more = read(...groups);
    if (Object.keys(more).some((field) => field in stated)) return undefined;
    stated = { ...stated, ...more };
    rest = rest.replace(pattern, " ");
  }
  if (/[\p{L}\p{N}]/u.test(rest.replace(FILLERS, ""))) return undefined;
  if (!stated.kind && !stated.counts && !/movements/i.test(heading)) return undefined;
  // "D F" may be D-F with its dash lost.
  if (!SIZES.includes(stated.aircraftSizes?.toSorted().join("") ?? "") && !/[,/]/.test(heading)) return undefined;
  const atEachStep = stated.counts === "stands" && { windowMinutes: STEP_MINUTES, stepMinutes: STEP_MINUTES };
  return { kind: "total", ...stated, ...atEachStep };
}

/** Whether a heading speaks of something that a plain count of movements would get wrong. */
export function isBeyondRunway(heading: string): boolean {
  return /passenger|pax|seat|stand|terminal|\bT\d\b|schengen|domestic|international|advisory|\bnew\b|noise|\bqc\b/i.test(
    heading,
  );
}
