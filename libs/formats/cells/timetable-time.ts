import { addDays, formatTime, MINUTES_PER_DAY, parseUtcOffset, type IsoDate } from "#libs/domain/index.ts";
import { quote } from "../input/issues.ts";
import { cellType, notA, Unreadable, type CellType } from "./cell-type.ts";
import { date, EXCEL_DAY_ZERO } from "./date.ts";
import { time } from "./time.ts";

/** A clock as a file states it. A number is a fixed offset from UTC, in minutes. */
export type StatedClock = "utc" | "local" | number;

export interface TimetableTime {
  readonly minutes: number;
  /** Each is absent where the cell does not say. */
  readonly dayOffset?: number;
  readonly date?: IsoDate;
  readonly clock?: StatedClock;
}

const DAY_MARK = / ?\(?([+-] ?\d) ?(?:D|DAYS?)?\)?$| ?\(?NEXT DAY\)?$/;
const OFFSET_MARK = / ?\(?(?:(?:UTC|GMT)([+-]\d\d?(?::?\d\d)?)|([+-]\d\d(?::?\d\d)?))\)?$/;
const CLOCK_MARK = / ?\(?(?:(Z|UTC|GMT)|(LT?|LOCAL))\)?$/;
const DATE_THEN_TIME = /^(.{5,30}?)(?:T|,? +)((?:\d\d?:\d\d|\d{4}$).*)$/;
/** A spreadsheet puts a time alone on one of these dates. */
const NO_DATE = /^(1899-12-3[01]|1900-01-0[01]|1970-01-01)$/;

interface Parts {
  readonly time: string;
  readonly date?: string;
  readonly dayOffset?: number;
  readonly clock?: StatedClock | null;
}

function partsOf(cell: string): Parts {
  let text = cell.slice(0, 100).toUpperCase().replace("−", "-");
  const take = (pattern: RegExp): RegExpExecArray | null => {
    const match = pattern.exec(text);
    if (match) text = text.slice(0, match.index);
    return match;
  };
  if (/^[3-7]\d{4}[.,]\d+$/.test(text)) {
    const minutes = Math.round(Number(text.replace(",", ".")) * MINUTES_PER_DAY);
    return { date: addDays(EXCEL_DAY_ZERO, Math.floor(minutes / MINUTES_PER_DAY)), time: formatTime(minutes) };
  }
  const days = /(UTC|GMT)[+-]\d\)?$/.test(text) ? null : take(DAY_MARK);
  const offset = text.includes(":") || /UTC|GMT/.test(text) ? take(OFFSET_MARK) : null;
  const named = offset ? null : take(CLOCK_MARK);
  const [, datePart, timePart = text] = DATE_THEN_TIME.exec(text) ?? [];
  return {
    time: timePart,
    date: datePart && !NO_DATE.test(datePart) ? datePart : undefined,
    dayOffset: days ? Number(days[1]?.replace(" ", "") ?? 1) : undefined,
    clock: offset ? parseUtcOffset(offset[1] ?? offset[2]) : named ? (named[1] ? "utc" : "local") : undefined,
  };
}

/** A time that may have its date, its clock or another day with it: `0610Z`, `06:10+1`, `2027-04-05T08:00+01:00`. */
export const timetableTime: CellType<TimetableTime> = {
  marksRecord: true,
  reader(texts, options) {
    const readTime = time.reader(() => texts().map((text) => partsOf(text).time), options);
    const readDate = date.reader(() => texts().flatMap((text) => partsOf(text).date ?? []), options);
    return (text) => {
      const { dayOffset, clock, ...parts } = partsOf(text);
      if (!parts.date && /(UTC|GMT)[+-]1$/i.test(text)) {
        const fix = "Write an offset as +01:00, and another day as Z+1.";
        return new Unreadable(`${quote(text)} is ambiguous: it may name an offset or another day. ${fix}`);
      }
      const [minutes, day] = [readTime(parts.time), parts.date && readDate(parts.date)];
      if (minutes instanceof Unreadable && !parts.date) return minutes;
      if (day instanceof Unreadable && day.option) return day;
      if (minutes instanceof Unreadable || day instanceof Unreadable || clock === null)
        return notA(text, "a time such as 07:45, 0745 or 2027-04-05 07:45");
      return { minutes, dayOffset, date: day, clock };
    };
  },
};

/** Days after a flight's date: `1`, `+1`, or OAG's `P` for the day before. */
export const dayOffset = cellType<number>((text) => {
  const days = /^([+-]?\d+)(?:\.0)? ?(?:d|days?)?$/i.exec(text.replace(/^P$/i, "-1").replace(/^next day$/i, "1"));
  return days ? Number(days[1]) || 0 : notA(text, "a number of days such as 0 or +1");
});
