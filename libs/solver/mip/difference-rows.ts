import type { DifferenceConstraint } from "../model/types.ts";
import type { Matrix } from "./matrix.ts";

/** A node's shifts in rising order. Their columns are numbered in a row from `firstColumn`. */
export interface NodeColumns {
  readonly shifts: readonly number[];
  readonly firstColumn: number;
}

interface ShiftEvent {
  readonly at: number;
  readonly column: number;
  readonly sign: number;
}

function eventsOf(ahead: NodeColumns, behind: NodeColumns, lag: number): ShiftEvent[] {
  return [
    ...ahead.shifts.map((shift, place) => ({ at: shift + lag, column: ahead.firstColumn + place, sign: 1 })),
    ...behind.shifts.map((shift, place) => ({ at: shift, column: behind.firstColumn + place, sign: -1 })),
  ].sort((a, b) => a.at - b.at || b.sign - a.sign);
}

/**
 * Keeps `ahead + lag <= behind`: at no point may more of `behind` have passed than of `ahead`. A running balance
 * carries what is left from one point to the next, so the rows stay short and the relaxation stays tight.
 */
function writePrecedence(matrix: Matrix, ahead: NodeColumns, behind: NodeColumns, lag: number): void {
  if (ahead.shifts.at(-1)! + lag <= behind.shifts[0]) return;
  const events = eventsOf(ahead, behind, lag);
  let row = matrix.addRow(0, 0);
  events.forEach(({ column, sign }, place) => {
    matrix.set(row, column, sign);
    if (sign > 0 || !(events[place + 1]?.sign > 0)) return;
    const balance = matrix.addContinuous(0, 1);
    matrix.set(row, balance, -1);
    matrix.set((row = matrix.addRow(0, 0)), balance, 1);
  });
}

/** Charges `stepCost * |from - to|` as a flow from the one's shift to the other's. */
function writeDistanceCost(matrix: Matrix, from: NodeColumns, to: NodeColumns, stepCost: number): void {
  const events = eventsOf(from, to, 0);
  let row = matrix.addRow(0, 0);
  events.forEach(({ at, column, sign }, place) => {
    matrix.set(row, column, sign);
    const steps = (events[place + 1]?.at ?? at) - at;
    if (steps === 0) return;
    const next = matrix.addRow(0, 0);
    for (const direction of [1, -1]) {
      const flow = matrix.addContinuous(stepCost * steps, 1);
      matrix.set(row, flow, -direction);
      matrix.set(next, flow, direction);
    }
    row = next;
  });
}

export function writeDifferenceRows(
  matrix: Matrix,
  { lower, upper, stepCost }: DifferenceConstraint,
  from: NodeColumns,
  to: NodeColumns,
): void {
  writePrecedence(matrix, from, to, lower);
  writePrecedence(matrix, to, from, -upper);
  if (stepCost > 0) writeDistanceCost(matrix, from, to, stepCost);
}
