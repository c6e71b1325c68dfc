import {
  formatTime,
  MINUTES_PER_DAY,
  modulo,
  STEP_MINUTES,
  type Shifts,
  type SlotRequest,
} from "#libs/domain/index.ts";
import { minutes } from "../cells/number.ts";
import { time } from "../cells/time.ts";
import { choice } from "../cells/words.ts";
import { errorIn, quote, warningsOrThrow, type FileIssue, type NamedFile, type ReadOptions } from "../input/issues.ts";
import { openFile } from "../input/open.ts";
import { optional, required, type OutputCell, type ValuesOf } from "../table/columns.ts";
import { readTable } from "../table/read.ts";
import { writeCsv, type Grid } from "../table/write.ts";
import { ID_COLUMN } from "./columns.ts";

export type Requested = Pick<SlotRequest, "id" | "timeMinutes">;

/** Further columns by heading, each giving its cell for the request at an index. */
export type ExtraColumns = Readonly<Record<string, (index: number) => OutputCell>>;

export const ALLOCATION_COLUMNS = {
  id: ID_COLUMN,
  status: required("status", choice({ allocated: "confirmed,granted", rejected: "refused,unable" }), "result"),
  timeMinutes: optional("time", time, "allocated time"),
  shiftMinutes: optional("shift_minutes", minutes, "shift,displacement"),
};

export function allocationGrid(requests: readonly Requested[], shifts: Shifts, extra: ExtraColumns = {}): Grid {
  const further = Object.values(extra);
  return [
    [...Object.values(ALLOCATION_COLUMNS).map(({ heading }) => heading), ...Object.keys(extra)],
    ...requests.map(({ id, timeMinutes }, index) => {
      const shift = shifts[index];
      const outcome =
        shift === null ? ["rejected", null, null] : ["allocated", formatTime(timeMinutes + shift), shift || 0];
      return [id, ...outcome, ...further.map((cell) => cell(index))];
    }),
  ];
}

/** The text of allocation.csv. */
export function writeAllocation(requests: readonly Requested[], shifts: Shifts, extra?: ExtraColumns): string {
  return writeCsv(allocationGrid(requests, shifts, extra));
}

/** The field at fault in a row, and why. */
export function faultOf(row: ValuesOf<typeof ALLOCATION_COLUMNS>, request: Requested): [string, string] | null {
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
    const idFault = `The id ${quote(values.id)} ${request ? "has two rows" : "is not a request of the case"}.`;
    const fault = !request || shifts.has(values.id) ? ["id", idFault] : faultOf(values, request);
    if (fault) issues.push(errorIn(table.placeOf(line, fault[0]), fault[1]));
    shifts.set(values.id, values.status === "rejected" ? null : (values.shiftMinutes ?? null));
  }
  const missing = requests.filter(({ id }) => !shifts.has(id));
  warningsOrThrow([
    ...issues,
    ...missing.map(({ id }) => errorIn(table.placeOf(), `The request ${quote(id)} has no row.`)),
  ]);
  return requests.map(({ id }) => shifts.get(id) ?? null);
}
