import { STEPS_PER_DAY } from "#libs/domain/index.ts";
import { TERM_KINDS } from "../model/term-kinds.ts";
import type { ShareVisitor } from "../model/terms.ts";
import type { Model, Timing } from "../model/types.ts";
import { listOperations } from "../model/weighted-windows.ts";

/** At each shift from `from` to `to`, a node adds `units` to a row. Only a stand's can be negative. */
export interface Share {
  readonly node: number;
  readonly from: number;
  readonly to: number;
  readonly units: number;
}

/** A window written out, or a cut. */
export interface Row {
  readonly limit: number;
  /** In the order of their nodes. */
  readonly shares: readonly Share[];
}

/** The shares that one thread may hold, at about 70 bytes each. A model that needs more is left to the dives. */
export const MAX_SHARES = 3_000_000;

export function rowOf(model: Model, window: number): Row {
  const { nodes, grid, windows, families, terms } = model;
  const family = families.findIndex(({ windowAt }) => windowAt[windows.startStep[window]] === window);
  const stream = Math.floor(windows.firstCell[window] / grid.horizon);
  const shares: Share[] = [];
  const reach = { from: 0, to: 0 };
  let node = 0;
  const visit: ShareVisitor = (first, last, units) => {
    const [from, to] = [Math.max(first, reach.from), Math.min(last, reach.to)];
    if (from <= to) shares.push({ node, from, to, units });
  };
  for (; node < nodes.count; node++) {
    [reach.from, reach.to] = [nodes.earliest[node], nodes.latest[node]];
    if (grid.nodeStream[node] === stream || grid.nodeStream[node] === stream + windows.isTotal[window]) {
      const steps = grid.operationStep.subarray(grid.firstOperation[node], grid.firstOperation[node + 1]);
      listOperations(windows, window, steps, reach, (from, to) => visit(from, to, 1));
    }
    for (const term of terms[node]) {
      if (term.families.includes(family)) TERM_KINDS[term.kind].listShares(model, term, window, reach, visit);
    }
  }
  return { limit: windows.limit[window], shares };
}

/** 1 if a node takes its share at a shift, which may be REJECTED, and otherwise 0. */
export function takes({ from, to }: Share, shift: number): number {
  return shift >= from && shift <= to ? 1 : 0;
}

export function loadOf({ shares }: Row, timing: Timing): number {
  return shares.reduce((load, share) => load + share.units * takes(share, timing[share.node]), 0);
}

/** What a typical movement adds to a row. */
export function meanUnitsOf({ shares }: Row): number {
  return shares.reduce((sum, { units }) => sum + Math.abs(units), 0) / shares.length || 1;
}

/** The least that a node must move to take a share. */
export function distanceOf({ from, to }: Share): number {
  return Math.max(0, from, -to);
}

/** The same for the windows of one length and measure that start at one time of day, on whatever date. */
export function timeOfDayKey({ windows, grid }: Model, window: number): number {
  const stream = Math.floor(windows.firstCell[window] / grid.horizon);
  const shape = 2 * windows.lengthSteps[window] + windows.isTotal[window];
  return (
    (shape * (grid.cellCount / grid.horizon) + stream) * STEPS_PER_DAY + (windows.startStep[window] % STEPS_PER_DAY)
  );
}

/** For each time of day, the date's window with the highest positive `excess`. Its limit often keeps the others' too. */
export function worstWindows(model: Model, excess: (window: number) => number): number[] {
  const worst = new Map<number, number>();
  for (let window = 0; window < model.windows.count; window++) {
    const own = excess(window);
    if (!(own > 0)) continue;
    const key = timeOfDayKey(model, window);
    const known = worst.get(key);
    if (known === undefined || own > excess(known)) worst.set(key, window);
  }
  return [...worst.values()];
}
