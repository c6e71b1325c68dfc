import type { LimitReport } from "#libs/coordination/analysis/index.ts";
import { formatTime, type Measure } from "#libs/domain/index.ts";
import { limitTitle, unitInWords, type WindowLoad } from "#libs/evaluation/index.ts";
import type { Grid } from "#libs/formats/index.ts";

const HEADINGS = ["airport", "name", "unit", "first_date", "last_date", "start", "window_minutes"];

function rowOf(measure: Measure, allocated: WindowLoad, requested: WindowLoad): Grid[number] {
  const { airport, date, quota, startMinutes, windowMinutes, load, limit } = allocated;
  const when = [date, quota?.lastDate ?? date, formatTime(startMinutes), windowMinutes];
  return [airport, limitTitle(allocated), unitInWords(measure), ...when, load, limit, requested.load];
}

/** The fullest window of each limit on each date, and each sum of a quota, beside the most that was requested. */
export function loadsGrid(reports: readonly LimitReport[]): Grid {
  const windows = reports
    .flatMap((report) => report.curves())
    .flatMap(({ requested, allocated = requested }) => {
      const asked = requested.fullestWindows();
      return allocated.fullestWindows().map((window, at) => rowOf(allocated.measure, window, asked[at]));
    });
  // A quota over several airports is in the report of each.
  const quotas = new Map(reports.flatMap((report) => report.quotas()).map((use) => [use.requested.bands[0].name, use]));
  const sums = [...quotas.values()].flatMap(({ requested, allocated = requested }) =>
    allocated.sums.map((sum, at) => rowOf({ ...allocated.bands[0], kind: sum.kind }, sum, requested.sums[at])),
  );
  return [[...HEADINGS, "allocated", "limit", "requested"], ...windows, ...sums];
}
