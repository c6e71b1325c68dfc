import type { Tie } from "../model/types.ts";
import type { Matrix } from "./matrix.ts";

/** A node's shifts in rising order. Their columns are numbered in a row from `firstColumn`. */
export interface Choices {
  readonly shifts: readonly number[];
  readonly firstColumn: number;
}

interface Rung {
  readonly at: number;
  readonly column: number;
  readonly sign: number;
}

function rungs(ahead: Choices, behind: Choices, lead: number): Rung[] {
  return [
    ...ahead.shifts.map((shift, place) => ({ at: shift + lead, column: ahead.firstColumn + place, sign: 1 })),
    ...behind.shifts.map((shift, place) => ({ at: shift, column: behind.firstColumn + place, sign: -1 })),
  ].sort((a, b) => a.at - b.at || b.sign - a.sign);
}

/**
 * Keeps `ahead + lead <= behind`: at no point may more of `behind` have passed than of `ahead`. A running balance
 * carries what is left from one point to the next, so the rows stay short and the relaxation stays tight.
 */
function keepOrder(matrix: Matrix, ahead: Choices, behind: Choices, lead: number): void {
  if (ahead.shifts.at(-1)! + lead <= behind.shifts[0]) return;
  const ladder = rungs(ahead, behind, lead);
  let row = matrix.addRow(0, 0);
  ladder.forEach(({ column, sign }, place) => {
    matrix.set(row, column, sign);
    if (sign > 0 || !(ladder[place + 1]?.sign > 0)) return;
    const balance = matrix.addAmount(0, 1);
    matrix.set(row, balance, -1);
    matrix.set((row = matrix.addRow(0, 0)), balance, 1);
  });
}

/** Charges `stepCost * |from - to|` as the cost of carrying the one's choice to the other's. */
function chargeDistance(matrix: Matrix, from: Choices, to: Choices, stepCost: number): void {
  const ladder = rungs(from, to, 0);
  let row = matrix.addRow(0, 0);
  ladder.forEach(({ at, column, sign }, place) => {
    matrix.set(row, column, sign);
    const steps = (ladder[place + 1]?.at ?? at) - at;
    if (steps === 0) return;
    const next = matrix.addRow(0, 0);
    for (const direction of [1, -1]) {
      const carried = matrix.addAmount(stepCost * steps, 1);
      matrix.set(row, carried, -direction);
      matrix.set(next, carried, direction);
    }
    row = next;
  });
}

export function writeTie(matrix: Matrix, { least, most, stepCost }: Tie, from: Choices, to: Choices): void {
  keepOrder(matrix, from, to, least);
  keepOrder(matrix, to, from, -most);
  if (stepCost > 0) chargeDistance(matrix, from, to, stepCost);
}
