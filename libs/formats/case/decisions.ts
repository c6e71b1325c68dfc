import { MINUTES_PER_DAY, modulo, STEP_MINUTES, type Decision } from "#libs/domain/index.ts";
import { errorIn, quote, warningsOrThrow, type NamedFile, type ReadOptions } from "../input/issues.ts";
import { openFile } from "../input/open.ts";
import type { ValuesOf } from "../table/columns.ts";
import { readTable } from "../table/read.ts";
import { ALLOCATION_COLUMNS, shiftIssue, type Requested } from "./allocation.ts";

const COLUMNS = { ...ALLOCATION_COLUMNS, status: { ...ALLOCATION_COLUMNS.status, required: false as const } };

/** The shift that gives a row's time, on the day nearest to its stated shift. */
function shiftOf({ timeMinutes, shiftMinutes }: ValuesOf<typeof COLUMNS>, request: Requested): number | undefined {
  if (timeMinutes === undefined) return shiftMinutes;
  const [stated, halfDay] = [shiftMinutes ?? 0, MINUTES_PER_DAY / 2];
  return stated + modulo(timeMinutes - request.timeMinutes - stated + halfDay, MINUTES_PER_DAY) - halfDay;
}

/**
 * A table like allocation.csv for any of the requests, each row with a time, a shift or a rejection. One that was
 * `published` may be older than the requests: rows of withdrawn ones are skipped, and a time outranks its shift.
 */
export async function readDecisions(
  file: NamedFile,
  requests: readonly Requested[],
  purpose: "pins" | "published",
  options: ReadOptions = {},
): Promise<Decision[]> {
  const table = readTable(await openFile(file, options), COLUMNS, options);
  const byId = new Map(requests.map((request) => [request.id, request]));
  const decisions = new Map<string, Decision>();
  const issues = [...table.issues];
  for (const { line, values } of table.rows) {
    const refuse = (field: string, message: string): number =>
      issues.push(errorIn(table.placeOf(line, field), message));
    const request = byId.get(values.id);
    if (!request) {
      if (purpose === "pins") refuse("id", `The id ${quote(values.id)} is not a request of the case.`);
      continue;
    }
    if (decisions.has(values.id)) refuse("id", `The id ${quote(values.id)} has two rows.`);
    const shiftMinutes = values.status === "rejected" ? null : shiftOf(values, request);
    decisions.set(values.id, { requestId: values.id, shiftMinutes: shiftMinutes ?? null });
    if (shiftMinutes === undefined) refuse("timeMinutes", "Give a time, a shift in minutes, or the status rejected.");
    else if (purpose === "pins" && shiftMinutes !== null && values.shiftMinutes !== undefined) {
      const issue = shiftIssue({ ...values, status: "allocated" }, request);
      if (issue) refuse(...issue);
    } else if ((shiftMinutes ?? 0) % STEP_MINUTES !== 0) {
      refuse(
        values.timeMinutes === undefined ? "shiftMinutes" : "timeMinutes",
        `This is off the ${STEP_MINUTES}-minute grid.`,
      );
    }
  }
  if (decisions.size === 0 && purpose === "published" && issues.length === 0) {
    issues.push(errorIn(table.placeOf(undefined, "id"), "No row names a request of the case."));
  }
  warningsOrThrow(issues);
  return [...decisions.values()];
}
