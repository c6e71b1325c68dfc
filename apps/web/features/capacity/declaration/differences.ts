import type { Difference } from "#apps/web/features/drafts/difference-list.tsx";
import { addToGroup, type DateRange, declaredKey } from "#libs/domain/index.ts";
import { type Column, columnKey, runsOf } from "./column.ts";
import { airportOf, type Band, type Entry, entriesOf, isBand, isColumn, limitsOf } from "./entry.ts";
import {
  amountText,
  bandRule,
  bandTitle,
  bandWhen,
  clockText,
  datesText,
  headingLines,
  hoursText,
  listed,
} from "./wording.ts";

const MAX_LISTED_RUNS = 4;

/** Pairs by the first of `keys` on which two agree. Those that are left stand alone. */
function paired<T>(before: readonly T[], after: readonly T[], keys: ((item: T) => string)[]): [T?, T?][] {
  const [gone, come] = [new Set(before), new Set(after)];
  const pairs: [T?, T?][] = [];
  for (const keyOf of keys) {
    const waiting = new Map<string, T[]>();
    for (const item of gone) addToGroup(waiting, keyOf(item), item);
    for (const item of come) {
      const former = waiting.get(keyOf(item))?.shift();
      if (former !== undefined && gone.delete(former) && come.delete(item)) pairs.push([former, item]);
    }
  }
  return [...pairs, ...[...come].map((item): [T?, T?] => [undefined, item]), ...[...gone].map((item): [T] => [item])];
}

/** `24 in 06:00–08:00; 26 in 08:00–23:00`, or the amount alone where it holds all day. */
function cellsText(column: Column): string {
  const runs = runsOf(column);
  const texts = runs.map((run) => run.text && amountText(run.text) + (runs.length > 1 ? ` in ${hoursText(run)}` : ""));
  return texts.filter(Boolean).join("; ");
}

/** A whole column that changes often is told by its range, since the grid shows it better. */
function columnText(column: Column): string {
  const amounts = runsOf(column).flatMap(({ text }) => (text ? Number(text) : []));
  if (amounts.length <= MAX_LISTED_RUNS) return cellsText(column);
  return `${amountText(Math.min(...amounts))} to ${amountText(Math.max(...amounts))}, by the hour`;
}

function changedCells(old: Column, next: Column): Column {
  const shown = (text: string): string => amountText(text) || "no limit";
  const cells = next.cells.map((text, step) =>
    text === old.cells[step] ? "" : `${shown(old.cells[step])} → ${shown(text)}`,
  );
  return { ...next, cells };
}

function differences(
  before: readonly Entry[],
  after: readonly Entry[],
  period: DateRange,
  periodClock: string,
): Difference[] {
  // As they would be read back, so that closed cells and the curfew that they make are the same.
  const [olds, nexts] = [before, after].map((entries) => entriesOf(limitsOf(entries, period), period));
  function ofColumns([old, next]: [Column?, Column?]): Difference[] {
    const column = (next ?? old)!;
    const { heading } = column;
    const cells = old && next ? cellsText(changedCells(old, next)) : columnText(column);
    const clock =
      (heading.localTime || runsOf(column).length > 1 || cells.includes(":")) && clockText(heading, periodClock);
    const text = `${listed([heading.airport, ...headingLines(column), datesText(heading, period), clock])}: ${cells}`;
    return cells ? [{ kind: old ? (next ? "changed" : "removed") : "added", text }] : [];
  }
  const stated = (band: Band): string => `${bandRule(band)}. ${bandWhen(band, period, periodClock)}`;
  const bandKey = (band: Band): string => [declaredKey(band), band.fromMinutes, band.untilMinutes, band.limit].join();
  function ofBands([old, next]: [Band?, Band?]): Difference[] {
    const band = (next ?? old)!;
    if (old && next && bandKey(old) === bandKey(next)) return [];
    const text = `${band.airport}, ${bandTitle(band)}: ${old && next ? `${stated(old)} → ` : ""}${stated(band)}`;
    return [{ kind: old ? (next ? "changed" : "removed") : "added", text }];
  }
  const wholeKey = (column: Column): string => columnKey(column) + cellsText(column);
  return [
    ...paired(olds.filter(isColumn), nexts.filter(isColumn), [wholeKey, columnKey]).flatMap(ofColumns),
    ...paired(olds.filter(isBand), nexts.filter(isBand), [bandKey, declaredKey]).flatMap(ofBands),
  ];
}

/** What turns one declaration into another, in words, for each airport at which they differ. */
export function differencesByAirport(
  before: readonly Entry[],
  after: readonly Entry[],
  period: DateRange,
  periodClock: string,
): Map<string, Difference[]> {
  const [olds, nexts] = [new Set(before), new Set(after)];
  const touched = [...after.filter((entry) => !olds.has(entry)), ...before.filter((entry) => !nexts.has(entry))];
  const byAirport = [...new Set(touched.map(airportOf))].map((airport) => {
    const isHere = (entry: Entry): boolean => airportOf(entry) === airport;
    return [airport, differences(before.filter(isHere), after.filter(isHere), period, periodClock)] as const;
  });
  return new Map(byAirport.filter(([, found]) => found.length > 0));
}
