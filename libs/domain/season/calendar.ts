import { parseSeason } from "./season.ts";
import { addDays, dayNumber, type IsoDate, modulo, MS_PER_DAY, weekdayOf } from "./time.ts";

/** In the order in which they fall. */
export const DEADLINE_KINDS = [
  "historics_list",
  "historics_agreed",
  "submission",
  "allocation",
  "series_return",
  "baseline",
] as const;

export type DeadlineKind = (typeof DEADLINE_KINDS)[number];

export type SeasonCalendar = Readonly<Partial<Record<DeadlineKind, IsoDate>>>;

export const DEADLINE_NAMES: Readonly<Record<DeadlineKind, string>> = {
  historics_list: "Historics list",
  historics_agreed: "Historics agreed",
  submission: "Initial submission",
  allocation: "First allocation",
  series_return: "Series return",
  baseline: "Historics baseline",
};

const TUESDAY = 2;

/** The slot conference has opened on the Tuesday from the 13th to the 19th in every season on record. */
function conferenceDate(year: number, month: "06" | "11"): IsoDate {
  const earliest = `${year}-${month}-13`;
  return addDays(earliest, modulo(TUESDAY - weekdayOf(dayNumber(earliest)), 7));
}

/** The dates that a season such as `S27` has if it follows the pattern of past ones. Other periods have none. */
export function proposedCalendar(seasonCode: string | null): SeasonCalendar {
  const season = parseSeason(seasonCode ?? "");
  if (!season) return {};
  const year = Number(season.firstDate.slice(0, 4));
  const isSummer = season.code.startsWith("S");
  const conference = isSummer ? conferenceDate(year - 1, "11") : conferenceDate(year, "06");
  const [listDays, agreedDays, submissionDays] = isSummer ? [64, 47, 40] : [57, 40, 33];
  const month = `${year}-${isSummer ? "01" : "08"}`;
  return {
    historics_list: addDays(conference, -listDays),
    historics_agreed: addDays(conference, -agreedDays),
    submission: addDays(conference, -submissionDays),
    allocation: addDays(conference, -12),
    series_return: `${month}-15`,
    baseline: `${month}-31`,
  };
}

/** A deadline lasts to the end of its date in UTC. */
export function deadlineMs(date: IsoDate): number {
  return (dayNumber(date) + 1) * MS_PER_DAY - 1;
}
