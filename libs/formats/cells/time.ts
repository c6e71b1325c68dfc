import { formatTime, MINUTES_PER_DAY } from "#libs/domain/index.ts";
import { quote } from "../input/issues.ts";
import { notA, Unreadable, type CellType } from "./cell-type.ts";

const CLOCK = /^(\d\d?)(?:[:.H时]([0-5]\d)分?(?:[:.]([0-5]\d)(?:\.0+)?)?)? ?(AM|PM)?$/;
const HHMM = /^(\d\d?)([0-5]\d)(?:\.0)?$/;
const DOTTED = /^(\d\d|[1-9])\.\d\d$/;

/** How the table's other times are written, which settles `45` and `0.25`. */
interface Notations {
  readonly hasHhmm: boolean;
  readonly hasDots: boolean;
  readonly hasFractions: boolean;
}

function notationsOf(texts: readonly string[]): Notations {
  const has = (pattern: RegExp): boolean => texts.some((text) => pattern.test(text));
  return { hasHhmm: has(HHMM), hasDots: has(DOTTED), hasFractions: has(/^0?[.,](\d|\d{3,}|[6-9]\d)$/) };
}

function bareTime(text: string): string {
  return text
    .slice(0, 60)
    .toUpperCase()
    .replace(/([AP])(\.? ?M\.?)?$/, "$1M")
    .replace(/^(\d\d?)(\d\d) ?([AP]M)$/, "$1:$2$3")
    .replace(/^(上午|下午) ?(.*)/, (_, half: string, rest: string) => rest + (half === "上午" ? "AM" : "PM"))
    .replace(/^(1899-12-3[01]|1900-01-0[01]|1970-01-01)[T ]/, "")
    .replace(/ ?(HRS?|H|UHR)$/, "");
}

function clockMinutes(text: string): number | null {
  const [, hour, minute, second = "00", half] = CLOCK.exec(text) ?? HHMM.exec(text) ?? [];
  if (hour === undefined || (minute === undefined && !half) || second !== "00") return null;
  if (half && Number(hour) > 12) return null;
  const hours = half ? (Number(hour) % 12) + (half === "PM" ? 12 : 0) : Number(hour);
  const minutes = hours * 60 + Number(minute ?? 0);
  return minutes <= MINUTES_PER_DAY ? minutes : null;
}

/** A spreadsheet's own time: a share of the day. */
function fractionMinutes(text: string): number | null {
  if (!/^0?[.,]\d+$/.test(text)) return null;
  const minutes = Number(text.replace(",", ".")) * MINUTES_PER_DAY;
  return Math.abs(minutes - Math.round(minutes)) < 0.1 ? Math.round(minutes) : null;
}

/** `0045` loses its zeros in a spreadsheet, but `7` alone may as well be seven o'clock. */
function shortNumberMinutes(text: string, notations: () => Notations): number | null {
  if (!/^[0-5]?\d$/.test(text)) return null;
  return Number(text) === 0 || Number(text) > 24 || notations().hasHhmm ? Number(text) : null;
}

function readTime(text: string, notations: () => Notations): number | Unreadable {
  const bare = bareTime(text);
  const [clock, fraction] = [clockMinutes(bare), fractionMinutes(bare)];
  if (clock === null || fraction === null || clock === fraction) {
    return clock ?? fraction ?? shortNumberMinutes(bare, notations) ?? notA(text, "a time such as 07:45 or 0745");
  }
  const { hasDots, hasFractions } = notations();
  if (hasDots !== hasFractions) return hasDots ? clock : fraction;
  const readings = `${formatTime(clock)} or, as a share of the day, ${formatTime(fraction)}`;
  return new Unreadable(`${quote(text)} is ambiguous: it may be ${readings}. Write it with a colon.`);
}

/** Minutes after midnight; 24:00 is 1440. */
export const time: CellType<number> = {
  write: formatTime,
  marksRecord: true,
  reader(texts) {
    let notations: Notations | undefined;
    return (text) => readTime(text, () => (notations ??= notationsOf(texts())));
  },
};

type TimeAndDay = {
  readonly minutes: number;
  /** Absent where the cell does not say. */
  readonly dayOffset?: number;
  readonly clock?: "utc" | "local";
};

const MARKS = / ?(?:(Z|UTC|GMT)|(LT?))? ?(?:\(?([+-]\d)D?\)?)?$/i;

/** A timetable's time, which may be marked with its clock or as on another day: `0610Z`, `06:10+1`. */
export const timeAndDay: CellType<TimeAndDay> = {
  reader(texts, options) {
    const read = time.reader(() => texts().map((text) => text.replace(MARKS, "")), options);
    return (text) => {
      const minutes = read(text.replace(MARKS, ""));
      if (minutes instanceof Unreadable) return minutes;
      const [, utc, local, days] = MARKS.exec(text) ?? [];
      return { minutes, dayOffset: days ? Number(days) : undefined, clock: utc ? "utc" : local ? "local" : undefined };
    };
  },
};
