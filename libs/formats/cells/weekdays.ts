import { EVERY_DAY } from "#libs/domain/index.ts";
import { cellType, notA, Unreadable, type CellType } from "./cell-type.ts";

const DAY_NAMES = ["MONDAYS", "TUESDAYS", "WEDNESDAYS", "THURSDAYS", "FRIDAYS", "SATURDAYS", "SUNDAYS"];
const WORDS = new Map([
  ...["DAILY", "D", "DLY", "ALL", "EVERY DAY", "EVERYDAY", "每天", "每日"].map((word) => [word, EVERY_DAY] as const),
  ["WEEKDAYS", "12345"],
  ["WEEKENDS", "67"],
]);

function daysWhere(operates: (day: string, index: number) => boolean): string {
  return [...EVERY_DAY].filter(operates).join("");
}

/** Seven places, each with its own digit or a filler: `1030500`, `1.3.5..`. Null for anything else. */
export function placedDays(text: string): string | null {
  if (text.length !== 7 || [...text].some((mark, i) => mark !== EVERY_DAY[i] && !/[0. _*·-]/.test(mark))) return null;
  return daysWhere((day, i) => text[i] === day) || null;
}

/** Seven places that say yes or no: `1111100`, `YYYYYNN`, `M.W.F..`. */
function maskedDays(text: string): string | null {
  if (!/^([01]{7}|[YN]{7}|[X._-]{7}|[M._-][T._-][W._-][T._-][F._-][S._-]{2})$/.test(text)) return null;
  return daysWhere((_, i) => !/[0N._-]/.test(text[i])) || null;
}

/** `135`, `1,3,5`, `1-5`, `Mon Wed`, `Fri-Mon`. */
function listedDays(text: string): string | null {
  const digits = text
    .replace(/ AND /g, " ")
    .replace(/\bWEDS\b/, "WED")
    .replace(/^(MON?|TUE?|WED?|THU?|FRI?|SAT?|SUN?){2,7}$/, (run) =>
      run.replace(/MON?|TUE?|WED?|THU?|FRI?|SAT?|SUN?/g, "$& "),
    )
    .replace(/[A-Z]{2,}/g, (word) => String(DAY_NAMES.findIndex((name) => name.startsWith(word)) + 1 || word))
    .replace(/ ?(-|–|TO) ?/g, "-");
  // One dash between two days is a range; more of them, as in 1-3-5, only separate.
  const spelledOut = digits.replace(/(?<![\d-])([1-7])-([1-7])(?![\d-])/g, (_, from: string, to: string) => {
    const twoWeeks = EVERY_DAY.repeat(2).slice(Number(from) - 1);
    return twoWeeks.slice(0, twoWeeks.indexOf(to) + 1);
  });
  const days = spelledOut.replace(/[\s.,;/|+&_、·…-]/g, "");
  return /^[1-7]+$/.test(days) && new Set(days).size === days.length ? daysWhere((day) => days.includes(day)) : null;
}

function readWeekdays(cell: string): string | null {
  const text = cell
    .slice(0, 100)
    .toUpperCase()
    .replace(/^(\d+)\.0$/, "$1");
  const except = /^(?:(?:DAILY|DLY|D),? ?)?\(?(?:EXCEPT|EXCL?|EX|X|NOT)[.: ]*([1-7A-W].*?)\)?$/.exec(text);
  const without = except && (WORDS.get(except[1]) ?? listedDays(except[1]));
  if (without) return daysWhere((day) => !without.includes(day)) || null;
  // A spreadsheet takes 0030500 for a number and drops its first zeros.
  const restored = /^\d*0\d*$/.test(text) ? text.padStart(7, "0") : text;
  return WORDS.get(text) ?? placedDays(restored) ?? maskedDays(text) ?? listedDays(text);
}

export const weekdays = cellType<string>(
  (text) => readWeekdays(text) ?? notA(text, "a list of weekdays such as 135, 1.3.5.. or 1030500 (Monday is 1)"),
);

const TICK = /^[✓✔√☑✅]/;

/** A cell in the column of one weekday: 0 where the flight does not operate, and otherwise 1 or the digit in it. */
export const weekdayMark: CellType<number> = {
  reader(texts) {
    let hasTicks: boolean | undefined;
    return (text) => {
      if (/^[0-7](\.0)?$/.test(text)) return Number(text);
      if (/^(n|no|não|false|[._·✗✘])$/i.test(text)) return 0;
      if (/^[x×]$/i.test(text) && (hasTicks ??= texts().some((other) => TICK.test(other))))
        return new Unreadable("Beside ticks, a cross may mean yes or no. Tick the day, or leave it blank.");
      const isMark =
        TICK.test(text) ||
        /^([xy×●•*]|yes|sim|true)$/i.test(text) ||
        (text.length > 1 && DAY_NAMES.some((name) => name.startsWith(text.toUpperCase())));
      return isMark ? 1 : notA(text, "a mark such as X or the day's number, nor blank or 0");
    };
  },
};
