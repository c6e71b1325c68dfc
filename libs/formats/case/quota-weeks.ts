// In a case, each row's weeks start on its first date. So a weekly quota that a change of clocks divides needs several names.
import { dayNumber, isoDate, operatingDays, type QuotaRow, weekdayOf } from "#libs/domain/index.ts";
import { withDates } from "../series.ts";

/** Successive weeks that are all like the first. `days` has, for each of the quota's rows, its days in that one. */
interface AlikeWeeks {
  readonly days: readonly (readonly number[])[];
  count: number;
}

function alikeWeeks(rows: readonly QuotaRow[]): AlikeWeeks[] {
  const weeks: number[][][] = [];
  rows.forEach((row, index) => {
    for (const day of operatingDays(row)) {
      const week = Math.floor((day - dayNumber(row.countedFrom ?? row.firstDate)) / 7);
      (weeks[week] ??= rows.map(() => []))[index].push(day);
    }
  });
  const runs: AlikeWeeks[] = [];
  weeks.forEach((days) => {
    const run = runs.at(-1);
    const next = run?.days.map((own) => own.map((day) => day + 7 * run.count));
    if (run && JSON.stringify(next) === JSON.stringify(days)) run.count++;
    else runs.push({ days, count: 1 });
  });
  return runs;
}

function rowsOfWeeks(rows: readonly QuotaRow[], { days, count }: AlikeWeeks): QuotaRow[] {
  const [first, last] = [Math.min(...days.flat()), Math.max(...days.flat())];
  // A week's bands start on eight dates where a change of clocks moves them past midnight.
  const sharesStart = last - first < 7;
  return rows.flatMap(({ countedFrom: _countedFrom, ...row }, index) => {
    const own = days[index];
    if (own.length === 0) return [];
    const firstDate = isoDate(sharesStart ? first : own[0]);
    const lastDate = isoDate(own[own.length - 1] + 7 * (count - 1));
    return {
      ...withDates(row, { firstDate, lastDate, days: own.map(weekdayOf).sort().join("") }),
      name: `${row.name} from ${isoDate(first)}`,
      ...(!sharesStart && { countedFrom: firstDate }),
    };
  });
}

/** For the rows of one quota: the same sums, if need be as a quota for each run of weeks, such as "Night from 2027-11-07". */
export function withOwnWeeks(rows: readonly QuotaRow[]): (readonly QuotaRow[])[] {
  const isDivided = rows.some(({ per, countedFrom }) => per === "week" && countedFrom);
  return isDivided ? alikeWeeks(rows).map((weeks) => rowsOfWeeks(rows, weeks)) : [rows];
}
