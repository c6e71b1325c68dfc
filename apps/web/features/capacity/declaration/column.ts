// One limit on windows over the hours of a day: a column of the grid.
import {
  type DeclaredBand,
  declaredKey,
  type DeclaredWindows,
  MINUTES_PER_DAY,
  STEP_MINUTES,
  STEPS_PER_DAY,
} from "#libs/domain/index.ts";

/** All that a limit states but its hours and its amount. */
export type Heading = Omit<DeclaredWindows, "fromMinutes" | "toMinutes" | "limit">;

export interface Column {
  readonly heading: Heading;
  /** When the day's first window starts. */
  readonly firstStartMinutes: number;
  /** By step of the day, what is typed for a window that starts then. Blank is no limit. */
  readonly cells: readonly string[];
}

export interface Hours {
  readonly fromMinutes: number;
  /** The first minute after them. */
  readonly untilMinutes: number;
}

/** Windows that follow one another with the same text. */
export interface Run extends Hours {
  readonly lastStartMinutes: number;
  readonly text: string;
}

const WHOLE_DAY: Hours = { fromMinutes: 0, untilMinutes: MINUTES_PER_DAY };
export const CLOSED = "closed";

export function newColumn(heading: Heading, text = "", firstStartMinutes = 0): Column {
  return { heading, firstStartMinutes, cells: new Array<string>(STEPS_PER_DAY).fill(text) };
}

export function startsIn({ heading, firstStartMinutes }: Column, { fromMinutes, untilMinutes }: Hours): number[] {
  const starts: number[] = [];
  for (let start = firstStartMinutes; start < untilMinutes; start += heading.stepMinutes)
    if (start >= fromMinutes) starts.push(start);
  return starts;
}

/** Undefined where no window starts in these hours. */
export function cellAt(column: Column, hours: Hours): string | undefined {
  const start = startsIn(column, hours).at(0);
  return start === undefined ? undefined : column.cells[start / STEP_MINUTES];
}

export function withCell(column: Column, hours: Hours, text: string): Column {
  const cells = [...column.cells];
  for (const start of startsIn(column, hours))
    cells.fill(text, start / STEP_MINUTES, (start + column.heading.stepMinutes) / STEP_MINUTES);
  return { ...column, cells };
}

export function runsOf(column: Column): Run[] {
  const runs: Run[] = [];
  for (const start of startsIn(column, WHOLE_DAY)) {
    const text = column.cells[start / STEP_MINUTES];
    const fromMinutes = runs.at(-1)?.text === text ? runs.pop()!.fromMinutes : start;
    const untilMinutes = Math.min(start + column.heading.stepMinutes, MINUTES_PER_DAY);
    runs.push({ fromMinutes, untilMinutes, lastStartMinutes: start, text });
  }
  return runs;
}

export function isAmount(text: string): boolean {
  return /^\d+(\.\d+)?$/.test(text);
}

/** An amount without its separators. Only noise points have fractions, so elsewhere `1.800` is as `1,800`. */
export function tidyAmount(typed: string, { counts }: Pick<Heading, "counts">): string {
  const text = typed.normalize("NFKC").trim();
  const isGrouped = /^[1-9]\d{0,2}([,. '’]\d{3})+$/.test(text);
  if (counts !== "noise") return isGrouped ? text.replace(/\D/g, "") : text;
  if (!isGrouped) return text.replace(/^(\d+),(\d+)$/, "$1.$2");
  // Points come in eighths, so `5,150` is thousands. `2,125` may be either, and is left for its writer to settle.
  const isEighths = /^\d+,\d+$/.test(text) && Number(text.split(",")[1]) % 125 === 0;
  return isEighths ? text : text.replace(/[, '’]/g, "");
}

/** A 0 closes its own hours and no more, which a long window that starts in them would. */
export function tidyCell(typed: string, heading: Pick<Heading, "counts">): string {
  const text = tidyAmount(typed, heading);
  if (/^[-–—]$/.test(text)) return "";
  if (/^(0+(\.0+)?|closed|curfew)$/i.test(text)) return heading.counts === "stands" ? "0" : CLOSED;
  return text;
}

export function windowsOfRun({ heading }: Column, run: Run): DeclaredWindows {
  return { ...heading, fromMinutes: run.fromMinutes, toMinutes: run.lastStartMinutes, limit: Number(run.text) };
}

export function curfewOfRun({ heading }: Column, { fromMinutes, untilMinutes }: Run): DeclaredBand {
  const { windowMinutes: _window, stepMinutes: _step, ...measure } = heading;
  return { ...measure, fromMinutes, untilMinutes: untilMinutes % MINUTES_PER_DAY, limit: 0 };
}

/** Equal for columns whose windows are the same. */
export function columnKey({ heading, firstStartMinutes }: Omit<Column, "cells">): string {
  return `${declaredKey({ ...heading, fromMinutes: 0, toMinutes: 0, limit: 0 })}|${firstStartMinutes}`;
}

/** Limits that name the same window stay apart, in columns with the same heading. */
export function columnsOf(windows: readonly DeclaredWindows[]): Column[] {
  const columns: Column[] = [];
  const placesByKey = new Map<string, number[]>();
  for (const { fromMinutes, toMinutes, limit, ...heading } of windows) {
    const blank = newColumn(heading, "", fromMinutes % heading.stepMinutes);
    const hours = { fromMinutes, untilMinutes: toMinutes + 1 };
    const starts = startsIn(blank, hours);
    const places = placesByKey.get(columnKey(blank)) ?? [];
    let place = places.find((each) => starts.every((start) => columns[each].cells[start / STEP_MINUTES] === ""));
    if (place === undefined) {
      place = columns.push(blank) - 1;
      placesByKey.set(columnKey(blank), [...places, place]);
    }
    columns[place] = withCell(columns[place], hours, String(limit));
  }
  return columns;
}

/** The hours of the day, split at `splits` and wherever a column changes within an hour. */
export function rowsOf(columns: readonly Column[], splits: readonly number[] = []): Hours[] {
  const hours = Array.from({ length: 24 }, (_, hour) => hour * 60);
  const changes = columns.flatMap((column) =>
    runsOf(column).flatMap(({ lastStartMinutes, untilMinutes }) =>
      Math.floor(lastStartMinutes / 60) === Math.floor(untilMinutes / 60) ? untilMinutes : [],
    ),
  );
  const starts = [...new Set([...hours, ...changes, ...splits])].sort((a, b) => a - b);
  return starts.map((fromMinutes, row) => ({ fromMinutes, untilMinutes: starts[row + 1] ?? MINUTES_PER_DAY }));
}
