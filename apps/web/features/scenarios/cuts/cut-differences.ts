import type { Difference } from "#apps/web/features/drafts/difference-list.tsx";
import { formatDateRange } from "#apps/web/ui/format.ts";
import type { DateRange } from "#libs/domain/index.ts";
import { KIND_NAMES } from "#apps/web/features/capacity/window-family.ts";
import { type Cut, wholePeriod } from "./cut.ts";
import { isValidCut } from "./cut-errors.ts";

/** Equal for rows that say the same. */
export function signature(row: Cut): string {
  const { airport, kind, windowMinutes, firstDate, lastDate, days, from, to, limit, limitUnit } = row;
  return [airport, kind, windowMinutes, firstDate, lastDate, days, from, to, limitUnit, limit].join(" ");
}

export function sameCuts(some: readonly Cut[], others: readonly Cut[]): boolean {
  return some.map(signature).sort().join() === others.map(signature).sort().join();
}

function describeScope(row: Cut, period: DateRange, clockLabel: string): string {
  const whole = wholePeriod(period);
  return [
    `${row.airport}, ${row.kind ? KIND_NAMES[row.kind].toLowerCase() : "every limit"}${row.windowMinutes && ` in ${row.windowMinutes} min`}`,
    (row.from !== whole.from || row.to !== whole.to) && `${row.from}–${row.to} ${clockLabel}`,
    (row.firstDate !== whole.firstDate || row.lastDate !== whole.lastDate) && formatDateRange(row),
    row.days !== whole.days && `days ${row.days}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** What turns one list of rows into another, in words. Rows that differ only in their limit are one change. */
export function cutDifferences(
  before: readonly Cut[],
  after: readonly Cut[],
  period: DateRange,
  clockLabel: string,
): Difference[] {
  const without = (rows: readonly Cut[], others: readonly Cut[]): Cut[] => {
    const known = new Set(others.map(signature));
    return rows.filter((row) => !known.has(signature(row)) && isValidCut(row, period));
  };
  const scope = (row: Cut): string => describeScope(row, period, clockLabel);
  const amount = (row: Cut): string => `${row.limit}${row.limitUnit === "PERCENT" ? "%" : ""}`;
  const gone = new Set(without(before, after));
  const goneByScope = new Map([...gone].map((row) => [scope(row), row]));
  const come = without(after, before).map((row): Difference => {
    const former = goneByScope.get(scope(row));
    if (!former || !gone.delete(former)) return { kind: "added", text: `${scope(row)}: ${amount(row)}` };
    return { kind: "changed", text: `${scope(row)}: ${amount(former)} → ${amount(row)}` };
  });
  return [...come, ...[...gone].map((row): Difference => ({ kind: "removed", text: `${scope(row)}: ${amount(row)}` }))];
}
