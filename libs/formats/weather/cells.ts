import { dayNumber, MINUTES_PER_DAY } from "#libs/domain/index.ts";
import { notA, Unreadable, type CellType } from "../cells/cell-type.ts";
import { moment } from "../cells/moment.ts";
import { decimal } from "../cells/number.ts";
import { timeAndDay } from "../cells/time.ts";
import { MEASURES, type Measure } from "./units.ts";

/** A number as a cell has it, or as a word or an archive's field stands for it. */
export interface Amount {
  readonly value: number;
  readonly unit?: string;
  /** The one measure that the cell can be of. */
  readonly of?: Measure;
  /** As `1/4` and `10+` are written. */
  readonly form?: "fraction" | "lower bound";
}

export const CAVOK_METRES = 10_000;

/** Archives write M for a missing value, and T for a trace of rain. */
const MISSING = /^(M|MISSING|\*+|\/+|--+)$/;
const WORDS = new Map<string, Amount>([
  ["CAVOK", { value: CAVOK_METRES, unit: "m", of: "visibilityMetres" }],
  ["CALM", { value: 0, unit: "kt", of: "windKnots" }],
  ...["T", "TS", "TR", "TRACE"].map((word) => [word, { value: 0, unit: "mm", of: "precipitationMm" }] as const),
]);
/** A bound, as in `>10`, `10+` and `M1/4`, counts as its value. NOAA adds `s` for suspect and `V` for variable. */
const AMOUNT = /^(?:[<>]=?|[≤≥MP])? ?([-−+\d.,][\d.,/ '’E+-]*?) ?\+? ?(?:V?S|V|([A-Z][A-Z/ ]*))?$/;
const FRACTION = /^(?:(\d+)[ -])?(\d\d?)\/(2|4|8|16)$/;
const WIND_GROUP = /^(?:\d{3}|VRB)(\d{2,3})(?:G\d{2,3})?(?=KT$|MPS$)/;

/** The fields of NOAA's Integrated Surface Database. Each pattern takes the value and its quality code. */
const ISD_FIELDS = {
  visibilityMetres: { pattern: /^(\d{6}),(\w),\w,\w$/, unit: "m", divisor: 1 },
  windKnots: { pattern: /^\d{3},\w,\w,(\d{4}),(\w)$/, unit: "m/s", divisor: 10 },
  // An amount for any other span than one hour gives no value.
  precipitationMm: { pattern: /^(?:01,(\d{4})|\d\d,\d{4}),\w,(\w)$/, unit: "mm", divisor: 10 },
};
const ISD_ERRONEOUS = "37";

/** `1¾` arrives as `13⁄4`, with a fraction slash. */
function plainText(cell: string): string {
  return cell
    .slice(0, 60)
    .toUpperCase()
    .replace(/(\d*) ?(\d)⁄/, "$1 $2/")
    .trim()
    .replace(WIND_GROUP, "$1");
}

/** Undefined for a field with no value, and null for a text that is no such field. */
function isdAmount(text: string): Amount | undefined | null {
  for (const measure of MEASURES) {
    const { pattern, unit, divisor } = ISD_FIELDS[measure];
    const [field, digits = "9", quality] = pattern.exec(text) ?? [];
    if (!field) continue;
    const isMissing = /^9+$/.test(digits) || ISD_ERRONEOUS.includes(quality);
    return isMissing ? undefined : { value: Number(digits) / divisor, unit, of: measure };
  }
  return null;
}

/** One type for all measures, so that any of them shows the table's decimal mark. */
export const amount: CellType<Amount | undefined> = {
  reader(texts, options) {
    const read = decimal.reader(() => texts().map((text) => AMOUNT.exec(plainText(text))?.[1] ?? ""), options);
    return (cell) => {
      const text = plainText(cell);
      if (MISSING.test(text)) return undefined;
      const known = WORDS.get(text) ?? isdAmount(text);
      if (known !== null) return known;
      const [, digits, unit] = AMOUNT.exec(text) ?? [];
      if (!digits) return notA(cell, "a number");
      const [, whole = 0, above, below] = FRACTION.exec(digits) ?? [];
      const value = above ? Number(whole) + Number(above) / Number(below) : read(digits);
      const form = above ? "fraction" : /^[>≥P]|\+$/.test(text) ? "lower bound" : undefined;
      return value instanceof Unreadable ? value : { value, unit, form };
    };
  },
};

/** A date, a time of day, or both. */
export interface When {
  /** Since 1970, or since midnight where there is no date. */
  readonly minutes: number;
  readonly utcOffsetMinutes?: number;
  readonly hasTime: boolean;
}

const SERIAL_DAY_ZERO = dayNumber("1899-12-30");

/** Also takes a spreadsheet's serial time, `202601062325`, and seconds since 1970. */
export const observedAt: CellType<When> = {
  marksRecord: true,
  reader(texts, options) {
    const read = moment.reader(texts, options);
    return (text) => {
      if (/^[3-7]\d{4}[.,]\d+$/.test(text) && !/[.,]0+$/.test(text)) {
        const minutes = Math.round((SERIAL_DAY_ZERO + Number(text.replace(",", "."))) * MINUTES_PER_DAY);
        return { minutes, hasTime: true };
      }
      if (/^1[0-8]\d{8}$/.test(text))
        return { minutes: Math.floor(Number(text) / 60), utcOffsetMinutes: 0, hasTime: true };
      const [, day, hour, minute = "00", zone] = /^((?:19|20)\d{6})[T ]?(\d\d)(\d\d)?(Z?)$/.exec(text) ?? [];
      return read(day ? `${day} ${hour}:${minute}${zone}` : text);
    };
  },
};

/** A column of numbers up to 24 holds hours. */
export const timeOfDay: CellType<When> = {
  marksRecord: true,
  reader(texts, options) {
    const isHour = (text: string): boolean => /^([01]?\d|2[0-4])(\.0)?$/.test(text);
    const hasHours = texts().every((text) => isHour(text) || !/\d/.test(text));
    const read = timeAndDay.reader(texts, options);
    return (text) => {
      if (hasHours && isHour(text)) return { minutes: Number(text) * 60, hasTime: true };
      const value = read(text.replace(/^(\d\d?:\d\d):\d\d/, "$1"));
      if (value instanceof Unreadable) return value;
      if (value.dayOffset !== undefined) return notA(text, "a time such as 07:45 or 0745");
      return { minutes: value.minutes, hasTime: true, ...(value.clock === "utc" && { utcOffsetMinutes: 0 }) };
    };
  },
};
