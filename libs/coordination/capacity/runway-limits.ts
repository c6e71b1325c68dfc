// `limits` is the part of a declaration that is hard runway windows. Whoever writes only those keeps the rest.
import {
  type CapacityRow,
  type DeclaredCapacity,
  type DeclaredLimit,
  isRunway,
  isWindows,
  type Measure,
} from "#libs/domain/index.ts";

export function isHardRunway(measure: Measure): boolean {
  return isRunway(measure) && measure.enforce !== "new_only";
}

function windowsKey(row: CapacityRow): string {
  const { airport, kind, windowMinutes, stepMinutes, firstDate, lastDate, days, fromMinutes, toMinutes } = row;
  return [airport, kind, windowMinutes, stepMinutes, firstDate, lastDate, days, fromMinutes, toMinutes].join();
}

const rowKey = (row: CapacityRow): string => `${windowsKey(row)},${row.limit}`;

/**
 * A declaration with its hard runway windows replaced by `given`. A curfew or a limit in local time stays as it was stated
 * while all of its rows come back unchanged. A row for the same windows keeps its name and its weeks.
 */
export function withRunwayLimits(
  { windows, bands, quotas }: DeclaredCapacity,
  given: readonly CapacityRow[],
  rowsOf: (entry: DeclaredLimit) => readonly CapacityRow[],
): DeclaredCapacity {
  const givenKeys = new Set(given.map(rowKey));
  const covered = new Set<string>();
  const former = new Map<string, CapacityRow>();
  function stays(entry: DeclaredLimit): boolean {
    if (!isHardRunway(entry)) return true;
    const rows = rowsOf(entry);
    for (const row of rows) former.set(windowsKey(row), row);
    const isLaidOut = entry.localTime === true || !isWindows(entry);
    if (!isLaidOut || !rows.every((row) => givenKeys.has(rowKey(row)))) return false;
    for (const row of rows) covered.add(rowKey(row));
    return true;
  }
  const [keptWindows, keptBands] = [windows.filter(stays), bands.filter(stays)];
  const others = given
    .filter((row) => !covered.has(rowKey(row)))
    .map((row) => ({ ...former.get(windowsKey(row)), ...row }));
  return { windows: [...others, ...keptWindows], bands: keptBands, quotas };
}
