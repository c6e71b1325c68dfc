import { addToGroup } from "#libs/domain/index.ts";
import type { StatedClock } from "../cells/timetable-time.ts";
import { plainName } from "../cells/words.ts";
import { OFFSET_IN_TEXT, statedInHeading } from "../table/clock-names.ts";
import { SHEET_COLUMNS, type SheetField } from "./columns.ts";

/** What the words of headings mean. A heading is put together from them, with or without spaces: `CRS_DEP_TIME`, `depapt`. */
const WORDS: Readonly<Record<string, string>> = {
  dep: "d dep dept depart departs departure departures departing dpt dptr outbound partida salida abflug partenza vertrek",
  arr: "a arr arrv arvl arrive arrives arrival arrivals arriving inbound chegada llegada ankunft arrivee arrivo aankomst",
  "dep time scheduled": "std sobt",
  "arr time scheduled": "sta sibt",
  "dep time estimated": "etd",
  "arr time estimated": "eta",
  scheduled: "scheduled schedule sched schd sch sked crs plan planned published prevista previsto programada",
  estimated: "estimated est expected",
  time: "time times tim tm hora horario heure zeit uhrzeit",
  origin: "origin orig org origem origen origine source board",
  destination: "destination dest destino ziel",
  airport: "airport apt arp ap station stn port city point aeroporto aeropuerto aeroport flughafen",
  date: "date dates dt data fecha datum",
  day: "day days dia dias tage jours",
  week: "week wk semana",
  "week day": "weekday weekdays dow doop frequency freq frequencia frecuencia verkehrstage wochentage",
  offset: "offset change variation diff flag indicator",
  pattern: "pattern",
  from: "from von desde",
  to: "to till til until thru through bis nach hasta ate",
  start: "start starts begin first inicio inicial debut",
  end: "end ends last disc dis discontinue discontinued discontinuation expiry expires expiration fim fin final ende",
  effective: "eff effective effectivity",
  validity: "valid validity period validade vigencia periodo gultig",
  operating: "op ops oper operating operation operations operational operated operacao operacion",
  marketing: "mkt mktg marketing reporting",
  flight: "flight flt fl voo vuelo vol flug volo vlucht",
  number: "number no nr num nbr n numero nummer",
  airline: "airline airl al aln carrier empresa cia aerolinea compagnie",
  terminal: "terminal term",
  noise: "qc noise",
  utc: "utc gmt z zulu",
  local: "local loc lt lcl",
  "": "code cod codigo of de do da du iata icao desig desg designator unique",
};

const MEANINGS = new Map(
  Object.entries(WORDS).flatMap(([meanings, words]) =>
    words.split(" ").map((word) => [word, meanings.split(" ").filter(Boolean)] as const),
  ),
);

/** A field; the meanings that its heading needs, with bars between alternatives; and those that it may have besides. */
const PHRASES: readonly (readonly [field: SheetField, needs: string, may?: string])[] = [
  ["departureMinutes", "dep", "time"],
  ["arrivalMinutes", "arr", "time"],
  ["timeMinutes", "time", "flight"],
  ["origin", "origin|dep|from", "airport"],
  ["destination", "destination|arr|to", "airport"],
  ["airport", "airport"],
  ["flight", "flight", "number airline marketing"],
  ["arrivalFlight", "arr flight", "number"],
  ["departureFlight", "dep flight", "number"],
  ["airline", "airline", "marketing"],
  ["operator", "operating airline"],
  ["date", "date", "flight dep operating"],
  ["arrivalDate", "arr date"],
  ["firstDate", "start|from|effective", "date day validity operating flight"],
  ["lastDate", "end|to", "date day validity operating flight effective"],
  ["dates", "validity", "date operating effective flight"],
  ["days", "day|pattern", "week operating dep flight"],
  ["arrivalDayOffset", "arr day", "offset"],
  ["arrivalDayOffset", "arr offset", "date"],
  ["departureDayOffset", "dep offset", "day date"],
  ["departureTerminal", "dep|origin|from terminal", "airport"],
  ["arrivalTerminal", "arr|destination|to terminal", "airport"],
  ["departureNoisePoints", "dep noise"],
  ["arrivalNoisePoints", "arr noise"],
];

const QUALIFIERS = ["scheduled", "estimated", "utc", "local"];
const LONGEST_WORD = 40;

/** The meanings of a word, or of the words that it is run together from. Null where a part is not known. */
function meaningsOf(word: string, isPart = false): readonly string[] | null {
  if (MEANINGS.has(word) && !(isPart && word.length === 1 && word !== "z")) return MEANINGS.get(word) ?? null;
  for (let length = word.length - 1; length >= 2; length--) {
    const head = MEANINGS.get(word.slice(0, length));
    const tail = head && meaningsOf(word.slice(length), true);
    if (tail) return [...head, ...tail];
  }
  return null;
}

function wordsOf(heading: string): string[] {
  return heading
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
}

export interface HeadingMatch {
  readonly field: SheetField;
  /** The lower, the better the heading names the field. */
  readonly rank: number;
  /** Whether it is one of the field's own names, and not only put together from words. */
  readonly isListed: boolean;
}

export interface Heading {
  readonly matches: readonly HeadingMatch[];
  readonly clock?: StatedClock;
  /** Scheduled times come before those that do not say, and estimated ones after. */
  readonly timeRank: number;
}

const LISTED = new Map<string, HeadingMatch[]>();
for (const [field, { plainNames }] of Object.entries(SHEET_COLUMNS)) {
  for (const [rank, name] of [...new Set(plainNames)].entries())
    addToGroup(LISTED, name, { field: field as SheetField, rank, isListed: true });
}

const UNLISTED_RANK = 100;

function phraseMatches(meanings: readonly string[]): HeadingMatch[] {
  const has = meanings.filter((meaning) => !QUALIFIERS.includes(meaning));
  return PHRASES.filter(([, needs, may = ""]) => {
    const allowed = `${needs} ${may}`.split(/[ |]/);
    return (
      has.every((meaning) => allowed.includes(meaning)) &&
      needs.split(" ").every((need) => need.split("|").some((meaning) => has.includes(meaning)))
    );
  }).map(([field]) => ({ field, rank: UNLISTED_RANK, isListed: false }));
}

function readSpelling(text: string): { matches: HeadingMatch[]; meanings: readonly string[] } {
  const words = wordsOf(text);
  const parts = words.map((word) => (word.length > LONGEST_WORD ? null : meaningsOf(word)));
  const meanings = parts.flatMap((part) => part ?? []);
  const withoutClock = words.filter((word) => !["utc", "local"].includes(MEANINGS.get(word)?.[0] ?? ""));
  const listed = LISTED.get(plainName(text)) ?? LISTED.get(plainName(withoutClock.join(""))) ?? [];
  const phrased = parts.includes(null) ? [] : phraseMatches(meanings);
  return {
    matches: [...listed, ...phrased.filter(({ field }) => !listed.some((one) => one.field === field))],
    meanings,
  };
}

/** The fields that a heading may name. A note in brackets counts only where it is understood, or says "actual". */
export function readHeading(cell: string): Heading {
  const text = cell.slice(0, 200);
  const bare = text.replace(OFFSET_IN_TEXT, " ");
  const whole = readSpelling(bare);
  const hasNote = whole.matches.length === 0 && /[([（]/.test(bare);
  const { matches } = hasNote ? readSpelling(bare.replace(/[([（].*/s, "")) : whole;
  const says = (meaning: string): boolean => whole.meanings.includes(meaning);
  const gluedClock = matches.length === 0 ? undefined : says("utc") ? "utc" : says("local") ? "local" : undefined;
  return {
    matches: hasNote ? matches.map((match) => ({ ...match, rank: match.rank + UNLISTED_RANK })) : matches,
    clock: statedInHeading(text) ?? gluedClock,
    timeRank: /actual/i.test(text) ? 3 : says("estimated") ? 2 : says("scheduled") ? 0 : 1,
  };
}

/** Whether a heading says that its column is about the record, and not the flight. */
export function namesRevision(heading: string): boolean {
  return wordsOf(heading.slice(0, 200)).some((word) =>
    /^(id|version|revision|created|updated|modified|printed|issued)$/.test(word),
  );
}

/** Whether a heading says that its column is something else than a schedule's dates, weekdays or times. */
export function namesSomethingElse(heading: string): boolean {
  const pattern =
    /^(actual|act|at[ad]|et[ad]|estimated|block|blk|duration|elapsed|flying|ground|delay|taxi|wheels|distance|miles|km|seats?|pax|passengers|business|economy|eco?n?|premium|terminal|term|gate|stand|leg|etapa|stops|price|fare|weight|payload|quarter|month|year|count|row|line|seq|index|capacity|crew|rotation)$/;
  return namesRevision(heading) || wordsOf(heading.slice(0, 200)).some((word) => pattern.test(word));
}
