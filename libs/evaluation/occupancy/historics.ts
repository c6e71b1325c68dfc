// A `new_only` limit rises to what the historics ask for, so it changes when they do.
import type { Link, Problem } from "#libs/domain/index.ts";
import { everyLoad, type Loads } from "../load/count.ts";
import { overfullWindows, type FullWindow } from "../load/limit-load.ts";
import { limitsFor, type IndexedLimits } from "../load/limits.ts";
import type { HoldingChanges, Holdings } from "./holdings.ts";

const keysOf = (links: readonly Link[] = []): string =>
  links
    .map(({ toId, dayOffset }) => `${toId} ${dayOffset}`)
    .sort()
    .join();

/** Whether the changes alter what a historic asks for, or one of its turnarounds. A slot alone does not. */
export function altersHistorics(before: Holdings, changes: HoldingChanges): boolean {
  return [...changes].some(([id, holding]) => {
    const held = before.get(id);
    if (held?.request === holding?.request && keysOf(held?.links) === keysOf(holding?.links)) return false;
    return [before, before.with(changes)].some((holdings) =>
      [id, ...holdings.partnersOf(id)].some((each) => holdings.get(each)?.request.priorityClass === "historic"),
    );
  });
}

export function limitsWith(problem: Problem, holdings: Holdings): IndexedLimits {
  return limitsFor({ ...problem, ...holdings.schedule() });
}

/** The limits must come from the same declaration as the loads. */
export function holdAgainst(loads: Loads, { windows, stands, quotas }: IndexedLimits): void {
  loads.windows.forEach((load, position) => {
    load.family = windows[position];
    load.limits = load.family.declared.limits;
  });
  loads.stands.forEach((load, position) => (load.family = stands[position]));
  loads.quotas.forEach((load, position) => (load.quota = quotas[position]));
}

/** For each limit that now is below `before`, the first window that others fill beyond it. */
export function loweredBelowLoad(loads: Loads, before: IndexedLimits): FullWindow[] {
  const limits = [...before.windows.map(({ declared }) => declared), ...before.stands, ...before.quotas];
  return everyLoad(loads).flatMap((load, position) => {
    const lowered = overfullWindows(load).find((window) => load.limits[window] < limits[position].limits[window]);
    if (lowered === undefined) return [];
    const { date, ...window } = load.describe(lowered);
    return { ...window, dates: [date] };
  });
}
