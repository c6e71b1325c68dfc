import { addDays, isIsoDate, parseSeason, type DateRange, type IsoDate, type Season } from "#libs/domain/index.ts";
import { quote, type ReadOptions } from "../input/issues.ts";
import { notA, Unreadable, type CellType } from "./cell-type.ts";

const MONTH_NAMES = "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER".split(" ");
export const MONTHS = MONTH_NAMES.map((name) => name.slice(0, 3));

export const EXCEL_DAY_ZERO = "1899-12-30";
const YEAR_FIRST = /^(\d{4}) ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?)[日.]?$|^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)[-/.] ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)(?:ST|ND|RD|TH)?[-/. ]{0,2}([A-Z]{3,9})[-/., ]{0,2}(\d{4}|\d\d)$/;
const NAME_THEN_DAY = /^([A-Z]{3,9})[-/. ]{0,2}(\d\d?)(?:ST|ND|RD|TH)?[-/., ]{1,2}(\d{4}|\d\d)$/;

function pad(part: string | number): string {
  return String(part).padStart(2, "0");
}

/** The date, if there is one. A year of two digits is in this century. */
export function calendarDate(year: string | number, month: string | number, day: string | number): IsoDate | null {
  const date = `${String(year).length === 2 ? "20" : ""}${year}-${pad(month)}-${pad(day)}`;
  return isIsoDate(date) ? date : null;
}

/** A date with no year. A winter season's second half is in the year after its code's. */
export function dateInSeason(season: Season, month: number, day: string): IsoDate | null {
  const isSecondYear = season.code.startsWith("W") && month <= 6;
  return calendarDate(Number(season.firstDate.slice(0, 4)) + Number(isSecondYear), month, day);
}

function monthNumber(name: string): number {
  return MONTH_NAMES.findIndex((month) => month.startsWith(name)) + 1;
}

/** Without a weekday before it, or the midnight that a spreadsheet adds after it. */
function bareDate(text: string): string {
  return text
    .slice(0, 60)
    .toUpperCase()
    .replace(/^(MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*[,.]? +/, "")
    .replace(/,?[T ](0?0:00(:00(\.0+)?)?( ?(Z|UTC|\+00:?00))?|12:00(:00)? ?AM)$/, "");
}

function plainDate(text: string): IsoDate | null {
  const yearFirst = YEAR_FIRST.exec(text)?.slice(1).filter(Boolean);
  if (yearFirst) return calendarDate(yearFirst[0], yearFirst[1], yearFirst[2]);
  const dayFirst = DAY_THEN_NAME.exec(text);
  if (dayFirst) return calendarDate(dayFirst[3], monthNumber(dayFirst[2]), dayFirst[1]);
  const nameFirst = NAME_THEN_DAY.exec(text);
  if (nameFirst) return calendarDate(nameFirst[3], monthNumber(nameFirst[1]), nameFirst[2]);
  return /^[3-7]\d{4}([.,]0+)?$/.test(text) ? addDays(EXCEL_DAY_ZERO, parseInt(text, 10)) : null;
}

function dateWithoutYear(text: string, seasonCode = ""): IsoDate | Unreadable | null {
  const [, day, name = ""] = /^(\d\d?)[-/. ]?([A-Z]{3,9})$/.exec(text) ?? [];
  if (!day || monthNumber(name) === 0) return null;
  const season = parseSeason(seasonCode);
  if (season) return dateInSeason(season, monthNumber(name), day);
  return new Unreadable(`${quote(text)} has no year. Add it, or name the season.`, "season");
}

/** The orders that the table's own dates prove: 13/04/2027 can only be day first. */
function provenOrders(texts: readonly string[]): NonNullable<ReadOptions["dateOrder"]>[] {
  const orders = texts.flatMap((text) => {
    const [, first, , second] = (YEAR_LAST.exec(bareDate(text)) ?? []).map(Number);
    if (first > 12 === second > 12) return [];
    return [first > 12 ? ("dmy" as const) : ("mdy" as const)];
  });
  return [...new Set(orders)];
}

function ambiguous(text: string, isMixed: boolean): Unreadable {
  const cause = isMixed ? "the table has dates both ways" : "no other date in the table settles it";
  const fix = "Write dates as YYYY-MM-DD, or set the date order: dmy for day first, mdy for month first.";
  return new Unreadable(
    `${quote(text)} is ambiguous: the day or the month may come first, and ${cause}. ${fix}`,
    "dateOrder",
  );
}

export const date: CellType<IsoDate> = {
  marksRecord: true,
  reader(texts, { dateOrder, season }) {
    let orders = dateOrder && [dateOrder];
    return (text) => {
      const bare = bareDate(text);
      const match = YEAR_LAST.exec(bare);
      if (!match)
        return plainDate(bare) ?? dateWithoutYear(bare, season) ?? notA(text, "a date such as 2027-04-05 or 05APR27");
      const [, first, separator, second, year] = match;
      const readings = { dmy: calendarDate(year, second, first), mdy: calendarDate(year, first, second) };
      orders ??= provenOrders(texts());
      // Wherever dates are written with dots, the day comes first.
      const order = orders.length === 1 ? orders[0] : orders.length === 0 && separator === "." ? "dmy" : null;
      if (order) return readings[order] ?? notA(text, `a date with the ${order === "dmy" ? "day" : "month"} first`);
      if (readings.dmy && readings.mdy && readings.dmy !== readings.mdy) return ambiguous(text, orders.length > 1);
      return readings.dmy ?? readings.mdy ?? notA(text, "a date");
    };
  },
};

/** In place of a date, for a period that has no end. */
export const OPEN_DATE = "open";

/** A date, or `OPEN_DATE` for "until further notice" and the far dates that systems write for it. */
export const dateOrOpen: CellType<IsoDate> = {
  marksRecord: true,
  reader(texts, options) {
    const read = date.reader(texts, options);
    return (text) => {
      if (
        /^(u\.?f\.?n\.?|tfn|00xxx00|open([ -]?end(ed)?)?|(until|till) further notice|indefinite|2958465)$|\b9999\b/i.test(
          text,
        )
      )
        return OPEN_DATE;
      const day = read(text);
      return typeof day === "string" && day >= "2099" ? OPEN_DATE : day;
    };
  },
};

const RANGES = [
  /^(.+?) (?:-|TO|UNTIL|\/) (.+)$/,
  /^(.+?) ?(?:–|—|~|至|\.{2,3}) ?(.+)$/,
  /^(\d{4}-\d\d-\d\d)[-/ ](\d{4}-\d\d-\d\d)$/,
  /^([^-]{5,})-([^-]{5,})$/,
  /^(.{5,})[-/ ](UFN|00XXX00)$/,
  /^(\d\d[A-Z]{3}(?:\d\d)?)[ /]?(\d\d[A-Z]{3}(?:\d\d)?)$/,
];

function endsOf(cell: string): string[] {
  const text = cell.slice(0, 100).toUpperCase();
  return RANGES.map((pattern) => pattern.exec(text)?.slice(1)).find(Boolean) ?? [cell, cell];
}

/** Two dates in one cell, `05APR27-25OCT27`, one alone, or a season. */
export const dateRange: CellType<DateRange> = {
  marksRecord: true,
  reader(texts, options) {
    const read = dateOrOpen.reader(() => texts().flatMap(endsOf), options);
    return (text) => {
      const season = parseSeason(text);
      if (season) return { firstDate: season.firstDate, lastDate: season.lastDate };
      const [firstDate, lastDate] = endsOf(text).map(read);
      if (firstDate instanceof Unreadable) return firstDate;
      return lastDate instanceof Unreadable ? lastDate : { firstDate, lastDate };
    };
  },
};
