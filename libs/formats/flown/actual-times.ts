// A flight sheet is read for its scheduled times. These steps have it read for what happened instead.
import { MINUTES_PER_DAY } from "#libs/domain/index.ts";
import { Unreadable } from "../cells/cell-type.ts";
import { timetableTime } from "../cells/timetable-time.ts";
import { plainName } from "../cells/words.ts";
import { SHEET_COLUMNS, type SheetField, TIME_FIELDS } from "../flight-sheet/columns.ts";
import { layoutOf } from "../flight-sheet/flights.ts";
import type { SheetHeader } from "../flight-sheet/header.ts";
import { readHeading } from "../flight-sheet/headings.ts";
import type { ColumnChoice, ReadOptions } from "../input/issues.ts";
import type { SheetRow } from "../input/workbook.ts";
import { isBlank, tidy } from "../table/cell-text.ts";
import { IGNORED_COLUMN } from "../table/mapping.ts";

type TimeField = (typeof TIME_FIELDS)[number];

const CLOCK = "(time)?(utc|gmt|z|local|lt)?";
const ACTUAL_NAMES: Readonly<Record<TimeField, RegExp>> = {
  departureMinutes: new RegExp(`^(atd|aobt|(actual)?(offblocks?|blocksoff|gateout)|实际起飞)${CLOCK}$`),
  arrivalMinutes: new RegExp(`^(ata|aibt|(actual)?((on|in)blocks?|blockson|gatein)|实际到达)${CLOCK}$`),
  timeMinutes: new RegExp(`^(ato|atad|actual(block|stand)?)${CLOCK}$`),
};
const ACTUAL_WORD = /actual|(?<![a-z])(act|real)(?![a-z])|实际/i;
const CANCELLED = /^(cancel|cnx$|cnl$|cxl$|annul|取消)/i;
/** What says, beside its time, that a turnaround has this half. */
const HALVES: Readonly<Partial<Record<TimeField, readonly SheetField[]>>> = {
  arrivalMinutes: ["arrivalFlight", "origin"],
  departureMinutes: ["departureFlight"],
};
const SECONDS = /(\d:\d\d):[0-5]\d(\.\d+)?/;
/** An actual time of day that seems further before the scheduled one than this is on the next day. */
export const MAX_EARLY_MINUTES = 4 * 60;

const names = (heading: string, field: TimeField): boolean =>
  readHeading(heading).matches.some((match) => match.field === field);

function namesActual(heading: string, field: TimeField): boolean {
  const text = heading.slice(0, 200);
  return (
    ACTUAL_NAMES[field].test(plainName(text)) ||
    (ACTUAL_WORD.test(text) && names(text.replace(ACTUAL_WORD, " "), field))
  );
}

function namesScheduled(heading: string, field: TimeField): boolean {
  const isBare = field === "timeMinutes" && new RegExp(`^(sched(uled)?|sto|stad)${CLOCK}$`).test(plainName(heading));
  return isBare || (readHeading(heading).timeRank === 0 && names(heading, field));
}

/** The columns of actual times that the user's mapping leaves open. Beside `CRS_DEP_TIME`, `DEP_TIME` is one. */
export function actualColumns({ headings, assignment }: SheetHeader): ColumnChoice[] {
  const isMapped = (at = -1): boolean => assignment.reasons.get(at) === "mapping";
  return TIME_FIELDS.filter((field) => !isMapped(assignment.positions.get(field))).flatMap((field) => {
    const unmapped = [...headings.keys()].filter((at) => !isMapped(at));
    const free = unmapped.filter((at) => assignment.contents.textsAt(at).some((text) => /\d/.test(text)));
    const isBesideScheduled = (at: number): boolean =>
      assignment.headingOf(field)?.timeRank === 0 &&
      !assignment.reasons.has(at) &&
      names(headings[at], field) &&
      readHeading(headings[at]).timeRank === 1;
    const actual = free.filter((at) => namesActual(headings[at], field));
    // A time at the stand comes before one that may be the runway's.
    const filled = actual.find((at) => /block|[oi]bt/i.test(headings[at])) ?? actual[0] ?? free.find(isBesideScheduled);
    // An empty column says that nothing was flown, so the scheduled times must not stand in for it.
    const at = filled ?? unmapped.find((one) => namesActual(headings[one], field));
    return at === undefined ? [] : { position: at + 1, field: SHEET_COLUMNS[field].heading };
  });
}

interface ActualRows {
  /** The sheet's, from its first. */
  readonly rows: readonly SheetRow[];
  readonly cancelledLines: readonly number[];
  /** Those whose time has been put on another day than the row's date. */
  readonly movedLines: readonly number[];
  /** The columns that are read as actual times, though headed as scheduled ones. */
  readonly scheduledFields: readonly TimeField[];
  /** The columns that have served their purpose here. */
  readonly spent: readonly ColumnChoice[];
}

/** Leaves out cancelled flights and seconds, and dates a time that passed midnight by the scheduled one beside it. */
export function actualRows(header: SheetHeader, options: ReadOptions): ActualRows {
  const { sheet, rowIndex, headings, assignment } = header;
  const times = TIME_FIELDS.flatMap((field) => {
    const at = assignment.positions.get(field);
    if (at === undefined) return [];
    const scheduledAt = headings.findIndex(
      (heading, other) =>
        other !== at &&
        namesScheduled(heading, field) &&
        [undefined, readHeading(headings[at]).clock].includes(readHeading(heading).clock),
    );
    return { field, at, scheduledAt };
  });
  const readTime = timetableTime.reader(() => times.flatMap(({ at }) => assignment.contents.textsAt(at)), options);
  const known = new Map<string, number>();
  /** NaN unless the cell is a time of day alone. */
  const minutesIn = (cell = ""): number => {
    if (!known.has(cell)) {
      const time = readTime(tidy(cell).replace(SECONDS, "$1"));
      known.set(cell, time instanceof Unreadable || time.date || time.dayOffset !== undefined ? NaN : time.minutes);
    }
    return known.get(cell) as number;
  };
  const statuses = [...headings.keys()].filter((at) => /status|situa|cancell?ed$|状态/i.test(headings[at].trim()));
  const layout = layoutOf(assignment);
  // A turnaround may have a status for each of its halves.
  const statusesOf = (field: TimeField): number[] => {
    const otherHalf = field === "arrivalMinutes" ? /dep|outbound/i : /arr|inbound/i;
    return statuses.filter((at) => layout !== "turnarounds" || !otherHalf.test(headings[at]));
  };
  const saysCancelled = (cells: readonly string[], at: number): boolean => {
    const text = tidy(cells[at] ?? "");
    return CANCELLED.test(text) || (/cancel/i.test(headings[at]) && /^(1(\.0+)?|true|y|yes|x)$/i.test(text));
  };
  const timeStatuses = new Map(times.map(({ field, at }) => [at, statusesOf(field)]));
  const isFlown = (cells: readonly string[], at: number): boolean =>
    hasTime(cells[at]) && !timeStatuses.get(at)?.some((status) => saysCancelled(cells, status));
  const isCancelled = (cells: readonly string[]): boolean =>
    times.length > 0 && cells.filter(Boolean).length > 2 && !times.some(({ at }) => isFlown(cells, at));
  const scheduledArrivalAt = times.find(({ field }) => field === "arrivalMinutes")?.scheduledAt ?? -1;
  const [cancelledLines, movedLines]: number[][] = [[], []];

  const rows = sheet.rows.slice(rowIndex + 1).flatMap(({ line, cells: given }) => {
    if (isCancelled(given)) return (cancelledLines.push(line), []);
    const cells = [...given];
    for (const { field, at, scheduledAt } of times) {
      cells[at] = isFlown(given, at) ? cells[at].replace(SECONDS, "$1") : "";
      if (cells[at] === "" && layout === "turnarounds") {
        const half = (HALVES[field] ?? []).flatMap((name) => assignment.positions.get(name) ?? []);
        if (half.some((one) => /\d/.test(cells[one] ?? ""))) cancelledLines.push(line);
        for (const one of half) cells[one] = "";
      }
      // A leg's arrival follows its departure.
      if (scheduledAt < 0 || (layout === "legs" && field === "arrivalMinutes")) continue;
      const scheduled = minutesIn(given[scheduledAt]);
      const days = 0 - Math.floor((minutesIn(cells[at]) - scheduled + MAX_EARLY_MINUTES) / MINUTES_PER_DAY);
      if (Number.isNaN(days)) continue;
      if (days !== 0) movedLines.push(line);
      const isTurnaround = layout === "turnarounds" && field === "departureMinutes" && scheduledArrivalAt >= 0;
      const offset = days + Number(isTurnaround && scheduled < minutesIn(given[scheduledArrivalAt]));
      if (offset !== 0 || isTurnaround) cells[at] = `${cells[at].trim()} (${offset < 0 ? "" : "+"}${offset}d)`;
    }
    return { line, cells: Array.from(cells, (cell = "") => cell) };
  });
  const scheduledFields = times
    .filter(({ field, at }) => assignment.reasons.get(at) !== "mapping" && namesScheduled(headings[at], field))
    .map(({ field }) => field);
  const spent = assignment
    .unread()
    .filter((at) => statuses.includes(at) || times.some(({ scheduledAt }) => scheduledAt === at))
    .map((at) => ({ position: at + 1, field: IGNORED_COLUMN }));
  return { rows: [...sheet.rows.slice(0, rowIndex + 1), ...rows], cancelledLines, movedLines, scheduledFields, spent };
}

function hasTime(cell = ""): boolean {
  return /^\d/.test(cell) || !(isBlank(tidy(cell)) || CANCELLED.test(cell.trim()));
}
