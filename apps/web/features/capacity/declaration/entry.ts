// A declaration as the editor holds it.
import {
  curfewOf,
  type DateRange,
  type DeclaredBand,
  type DeclaredLimit,
  type DeclaredQuota,
  holdsEveryDay,
  isWindows,
  joinCurfews,
  STEP_MINUTES,
} from "#libs/domain/index.ts";
import { CLOSED, type Column, columnsOf, curfewOfRun, type Heading, isAmount, runsOf, windowsOfRun } from "./column.ts";

/** A curfew, a cap on each night or day, or a row of a quota. */
export type Band = DeclaredBand | DeclaredQuota;
export type Entry = Column | Band;

/** The dates on which a limit holds, and the clock that it is read on. */
export type Validity = Pick<Heading, "firstDate" | "lastDate" | "days" | "everyWeeks" | "localTime">;

export const isColumn = (entry: Entry): entry is Column => "cells" in entry;
export const isBand = (entry: Entry): entry is Band => !isColumn(entry);
export const statedBy = (entry: Entry): Heading | Band => (isColumn(entry) ? entry.heading : entry);
export const airportOf = (entry: Entry): string => statedBy(entry).airport;

export function validityOf({ firstDate, lastDate, days, everyWeeks, localTime }: Validity): Validity {
  return { firstDate, lastDate, days, everyWeeks, localTime };
}

/** Columns with the same key share a grid. */
export function validityKey({ firstDate, lastDate, days, everyWeeks = 1, localTime = false }: Validity): string {
  return [firstDate, lastDate, days, everyWeeks, localTime].join();
}

/** Steps that are closed every day, as a case folder states a curfew, become that curfew. */
export function entriesOf(limits: readonly DeclaredLimit[], period: DateRange): Entry[] {
  const windows = limits.filter(isWindows);
  const curfews = windows.map((row) =>
    row.windowMinutes === STEP_MINUTES && holdsEveryDay(row, period) ? curfewOf(row) : undefined,
  );
  return [
    ...columnsOf(windows.filter((_row, index) => !curfews[index])),
    ...joinCurfews(
      curfews.filter((curfew) => curfew !== undefined),
      period,
    ),
    ...limits.filter((limit): limit is Band => !isWindows(limit)),
  ];
}

/** Closed cells become curfews. A cell that holds no amount is left out. */
export function limitsOf(entries: readonly Entry[], period: DateRange): DeclaredLimit[] {
  const runs = entries.filter(isColumn).flatMap((column) => runsOf(column).map((run) => ({ column, run })));
  const closed = runs.filter(({ run }) => run.text === CLOSED).map(({ column, run }) => curfewOfRun(column, run));
  return [
    ...runs.filter(({ run }) => isAmount(run.text)).map(({ column, run }) => windowsOfRun(column, run)),
    ...joinCurfews(closed, period),
    ...entries.filter(isBand),
  ];
}

/** `next` in the place of `old`, or at the end where the list has none of those. */
export function replaced(all: readonly Entry[], old: readonly Entry[], next: readonly Entry[]): Entry[] {
  const gone = new Set(old);
  const place = all.findIndex((entry) => gone.has(entry));
  return all.filter((entry) => !gone.has(entry)).toSpliced(place < 0 ? all.length : place, 0, ...next);
}
