import { plainName } from "../cells/words.ts";
import type { Contents } from "./contents.ts";

/** Monday first. A heading is a day's name, or its first two letters or more. */
const DAY_NAMES = [
  "monday tuesday wednesday thursday friday saturday sunday",
  "segundafeira tercafeira quartafeira quintafeira sextafeira sabado domingo",
  "lunes martes miercoles jueves viernes sabado domingo",
  "montag dienstag mittwoch donnerstag freitag samstag sonntag",
  "lundi mardi mercredi jeudi vendredi samedi dimanche",
  "lunedi martedi mercoledi giovedi venerdi sabato domenica",
  "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
  "周一 周二 周三 周四 周五 周六 周日",
  "星期一 星期二 星期三 星期四 星期五 星期六 星期日",
].map((names) => names.split(" "));

/** Seven headings of one letter in a row, each with the place of its Monday. */
const INITIALS = { mtwtfss: 0, smtwtfs: 1, lmmjvsd: 0, lmxjvsd: 0, mdmdfss: 0, stqqssd: 0 };
const DAYS = [0, 1, 2, 3, 4, 5, 6];

/** For each weekday from Monday, its column, or -1. */
type Positions = readonly number[];

function found(positions: Positions): number {
  return positions.filter((position) => position >= 0).length;
}

function byName(names: readonly string[]): Positions[] {
  const bare = names.map((name) => name.replace(/^(op|ops|operates|is)(?=[a-z]{3})/, "").replace(/^weds$/, "wed"));
  return DAY_NAMES.map((days) =>
    days.map((day) =>
      bare.findIndex(
        (name) => name.length >= 2 && day.startsWith(name) && days.filter((one) => one.startsWith(name)).length === 1,
      ),
    ),
  );
}

/** `1` to `7`, `Day1` to `Day7`, `OP.D.1` to `OP.D.7`. */
function byNumber(names: readonly string[]): Positions[] {
  const prefixes = new Set(
    names.flatMap((name) => /^((?:op|ops)?(?:d|day|dia|dow|wd|freq)?)[1-7]$/.exec(name)?.[1] ?? []),
  );
  return [...prefixes].map((prefix) => DAYS.map((day) => names.indexOf(`${prefix}${day + 1}`)));
}

function byInitial(names: readonly string[]): Positions[] {
  const letters = names.map((name) => (/^[a-z]$/.test(name) ? name : /^(tu|th|sa|su)$/.test(name) ? name[0] : " "));
  return Object.entries(INITIALS).flatMap(([run, monday]) => {
    const start = letters.join("").indexOf(run);
    return start < 0 ? [] : [DAYS.map((day) => start + ((day + monday) % 7))];
  });
}

/** The columns that are headed by a weekday each, where there are three or more. */
export function weekdayColumns(headings: readonly string[]): Positions {
  const names = headings.map(plainName);
  const [best] = [...byName(names), ...byNumber(names), ...byInitial(names)].sort((a, b) => found(b) - found(a));
  return found(best) >= 3 ? best : [];
}

/** Whether a column holds only what says that a flight operates on some weekday, or does not. */
export function isColumnOfMarks(contents: Contents, position: number): boolean {
  const marks = contents.textsAt(position).filter((text) => !/^(0|n|no|false|\.)$/i.test(text));
  return new Set(marks).size === 1 && /^([1-7xy✓✔√●•]|yes|true)$/i.test(marks[0]);
}

function isDayName(text: string, days: readonly string[]): boolean {
  const name = plainName(text);
  return name.length >= 2 && days.some((day) => day.startsWith(name));
}

/** Whether a text is a weekday's name, in any of the languages. */
export function namesWeekday(text: string): boolean {
  return DAY_NAMES.some((days) => isDayName(text, days));
}

/** Weekdays in a language or a pattern that cells are not read in: `Lun, Mié`, `L-X-V--`. */
export function looksLikeWeekdays(text: string): boolean {
  const words = text.split(/[^\p{L}]+/u).filter((word) => word.length > 1);
  // One short name alone may be an airline's or an airport's code.
  const isList = !/\d/.test(text) && (words.length > 1 || (words.length === 1 && !/^[A-Z]{2,4}$/.test(text)));
  return (
    (isList && DAY_NAMES.some((days) => words.every((word) => isDayName(word, days)))) ||
    /^(?=.*[._-])(?=.*[A-Z])[DFJLMQSTVWX._-]{7}$/.test(text)
  );
}
