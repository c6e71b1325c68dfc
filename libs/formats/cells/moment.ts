import { dayNumber, MINUTES_PER_DAY, parseUtcOffset } from "#libs/domain/index.ts";
import { notA, Unreadable, type CellType } from "./cell-type.ts";
import { date } from "./date.ts";
import { time } from "./time.ts";

interface Moment {
  /** Since 1970, on the clock that the cell is written in. */
  readonly minutes: number;
  /** Absent where the cell does not say. */
  readonly utcOffsetMinutes?: number;
  readonly hasTime: boolean;
}

const DATE_AND_TIME =
  /^(.{6,30}?)(?:T|,? +)(\d\d?:\d\d)(?::\d\d(?:\.\d+)?)?( ?[AP]M)? ?(Z|UTC|(?:UTC)?[+-][\d:]{1,5})?$/i;

/** A date, with a time of day and an offset or without. Seconds are dropped. */
export const moment: CellType<Moment> = {
  marksRecord: true,
  reader(texts, options) {
    const readDate = date.reader(() => texts().map((text) => DATE_AND_TIME.exec(text)?.[1] ?? text), options);
    const readTime = time.reader(() => [], options);
    return (text) => {
      const [, datePart = text, clock, half = "", zone] = DATE_AND_TIME.exec(text) ?? [];
      const day = readDate(datePart);
      if (day instanceof Unreadable && day.option) return day;
      const minutes = clock ? readTime(clock + half) : 0;
      const utcOffsetMinutes = zone ? parseUtcOffset(zone) : undefined;
      if (day instanceof Unreadable || minutes instanceof Unreadable || utcOffsetMinutes === null) {
        return notA(text, "a date and time such as 2027-04-05T07:00Z");
      }
      return { minutes: dayNumber(day) * MINUTES_PER_DAY + minutes, utcOffsetMinutes, hasTime: clock !== undefined };
    };
  },
};
