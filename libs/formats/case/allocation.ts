import {
  formatTime,
  MINUTES_PER_DAY,
  modulo,
  STEP_MINUTES,
  type Shifts,
  type SlotRequest,
} from "#libs/domain/index.ts";
import type { NearestTimes } from "#libs/evaluation/index.ts";
import type { OutputCell } from "../cells/cell-type.ts";
import { minutes } from "../cells/number.ts";
import { time } from "../cells/time.ts";
import { choice } from "../cells/words.ts";
import { errorIn, quote, warningsOrThrow, type FileIssue, type NamedFile, type ReadOptions } from "../input/issues.ts";
import { openFile } from "../input/open.ts";
import { optional, required, type ValuesOf } from "../table/columns.ts";
import { ID_COLUMN } from "../table/common-columns.ts";
import { readTable } from "../table/read.ts";
import { writeCsv, type Grid } from "../table/write.ts";

export type Requested = Pick<SlotRequest, "id" | "timeMinutes">;

/** Why a request does not have its time, and the nearest times that would fit. */
export interface SlotReason extends Partial<NearestTimes> {
  readonly kind: string;
  readonly summary: string;
}

export const ALLOCATION_COLUMNS = {
  id: ID_COLUMN,
  status: required("status", choice({ allocated: "confirmed,granted", rejected: "refused,unable" }), "result"),
  timeMinutes: optional("time", time, "allocated time"),
  shiftMinutes: optional("shift_minutes", minutes, "shift,displacement"),
};

const EXPLAINING_HEADINGS =
  "airline,flight,airport,kind,other_airport,first_date,last_date,days,every_weeks,requested_time,nearest_earlier,nearest_later,reason,explanation,nearest_earlier_day_offset,nearest_later_day_offset";

function allocationGrid(requests: readonly Requested[], shifts: Shifts): OutputCell[][] {
  return [
    Object.values(ALLOCATION_COLUMNS).map(({ heading }) => heading),
    ...requests.map(({ id, timeMinutes }, index) => {
      const shift = shifts[index];
      return shift === null
        ? [id, "rejected", null, null]
        : [id, "allocated", formatTime(timeMinutes + shift), shift || 0];
    }),
  ];
}

/** The text of allocation.csv. */
export function writeAllocation(requests: readonly Requested[], shifts: Shifts): string {
  return writeCsv(allocationGrid(requests, shifts));
}

/** allocation.csv with further columns for people: what each request is, and its reason. */
export function explainedAllocationGrid(
  requests: readonly SlotRequest[],
  shifts: Shifts,
  reasons: readonly (SlotReason | null)[],
): Grid {
  const further: OutputCell[][] = [
    EXPLAINING_HEADINGS.split(","),
    ...requests.map((request, index) => {
      const { airline, flight, airport, kind, otherAirport, firstDate, lastDate, days, everyWeeks = 1 } = request;
      const reason = reasons[index];
      const series = [airline, flight, airport, kind, otherAirport, firstDate, lastDate, days, everyWeeks];
      const times = [request, reason?.earlier, reason?.later].map((each) => each && formatTime(each.timeMinutes));
      const dayOffsets = [reason?.earlier, reason?.later].map(
        (each) => each && Math.floor((request.timeMinutes + each.shiftMinutes) / MINUTES_PER_DAY),
      );
      return [...series, ...times, reason?.kind, reason?.summary, ...dayOffsets];
    }),
  ];
  return allocationGrid(requests, shifts).map((row, index) => [...row, ...further[index]]);
}

/** What is wrong with a row's shift or time, if anything. */
export function shiftIssue(
  row: ValuesOf<typeof ALLOCATION_COLUMNS>,
  request: Requested,
): [field: string, message: string] | null {
  if (row.status === "rejected") return null;
  if (row.shiftMinutes === undefined) return ["shiftMinutes", "An allocated request needs its shift in minutes."];
  if (row.shiftMinutes % STEP_MINUTES !== 0)
    return ["shiftMinutes", `${row.shiftMinutes} is not a multiple of ${STEP_MINUTES}.`];
  const expected = request.timeMinutes + row.shiftMinutes;
  if (modulo(expected - (row.timeMinutes ?? expected), MINUTES_PER_DAY) === 0) return null;
  return [
    "timeMinutes",
    `${formatTime(request.timeMinutes)} moved by ${row.shiftMinutes} minutes is ${formatTime(expected)}.`,
  ];
}

/** The shifts in the order of `requests`. Throws a `FileError` unless each request has exactly one sound row. */
export async function readAllocation(
  file: NamedFile,
  requests: readonly Requested[],
  options: ReadOptions = {},
): Promise<Shifts> {
  const table = readTable(await openFile(file, options), ALLOCATION_COLUMNS, options);
  const byId = new Map(requests.map((request) => [request.id, request]));
  const shifts = new Map(table.brokenRows.map(({ values }): [unknown, number | null] => [values.id, null]));
  const issues: FileIssue[] = [...table.issues];
  for (const { line, values } of table.rows) {
    const request = byId.get(values.id);
    const badId = `The id ${quote(values.id)} ${request ? "has two rows" : "is not a request of the case"}.`;
    const issue = !request || shifts.has(values.id) ? ["id", badId] : shiftIssue(values, request);
    if (issue) issues.push(errorIn(table.placeOf(line, issue[0]), issue[1]));
    shifts.set(values.id, values.status === "rejected" ? null : (values.shiftMinutes ?? null));
  }
  const missing = requests.filter(({ id }) => !shifts.has(id));
  warningsOrThrow([
    ...issues,
    ...missing.map(({ id }) => errorIn(table.placeOf(), `The request ${quote(id)} has no row.`)),
  ]);
  return requests.map(({ id }) => shifts.get(id) ?? null);
}
