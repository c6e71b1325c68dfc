import { loadsOf, LoadDelta } from "../model/loads.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";
import type { Matrix } from "./matrix.ts";
import type { LimitWriter } from "./restricted-mip.ts";

const { max, min } = Math;

/** Gathers what each column does to the windows, and writes the rows of those that can bind or cause conflicts. */
class CapacityRows {
  private readonly load: Float64Array;
  private readonly minLoad: Float64Array;
  private readonly maxLoad: Float64Array;
  /** By window, the change in load under each column. */
  private readonly entries = new Map<number, Map<number, number>>();
  /** By window, the least and the most change among the columns of the current node. */
  private readonly nodeRanges = new Map<number, [least: number, most: number]>();

  constructor(
    private readonly model: Model,
    reference: Timing,
  ) {
    this.load = loadsOf(model, reference);
    this.minLoad = this.load.slice();
    this.maxLoad = this.load.slice();
  }

  addColumn(column: number, { windows, changes, size }: LoadDelta): void {
    for (let place = 0; place < size; place++) {
      const [window, change] = [windows[place], changes[place]];
      const row = this.entries.get(window) ?? new Map<number, number>();
      this.entries.set(window, row.set(column, (row.get(column) ?? 0) + change));
      const [least, most] = this.nodeRanges.get(window) ?? [0, 0];
      this.nodeRanges.set(window, [min(least, change), max(most, change)]);
    }
  }

  closeNode(): void {
    this.nodeRanges.forEach(([least, most], window) => {
      this.minLoad[window] += least;
      this.maxLoad[window] += most;
    });
    this.nodeRanges.clear();
  }

  write(matrix: Matrix, tau: number): void {
    const { windows, scenarioCount } = this.model;
    const { limit, firstReduction, reductionScenario, reductionMultiplicity } = this.model.breakpoints;
    const certain = new Float64Array(scenarioCount);
    const possible = Array.from(certain, (): [column: number, conflicts: number][] => []);
    const written = new Set<string>();
    for (let window = 0; window < windows.count; window++) {
      const [least, most] = [this.minLoad[window], this.maxLoad[window]];
      let point = windows.firstBreakpoint[window];
      if (most <= limit[point]) continue;
      const room = min(max(least, limit[point]), windows.limit[window]) - this.load[window];
      const excesses: number[] = [];
      const perMovement = new Map<number, number>();
      for (; firstReduction[point] < firstReduction[point + 1] && limit[point] < most; point++) {
        for (let reduction = firstReduction[point]; reduction < firstReduction[point + 1]; reduction++) {
          const [scenario, count] = [reductionScenario[reduction], reductionMultiplicity[reduction]];
          certain[scenario] += count * max(0, least - limit[point]);
          perMovement.set(scenario, (perMovement.get(scenario) ?? 0) + count);
        }
        const width = min(most, limit[point + 1]) - max(least, limit[point]);
        if (width <= 0) continue;
        const excess = matrix.addContinuous(0, width);
        excesses.push(excess);
        perMovement.forEach((count, scenario) => possible[scenario].push([excess, count]));
      }
      if (most - this.load[window] <= room) continue;
      const entries = [...(this.entries.get(window) ?? [])].filter(([, change]) => change !== 0);
      // On a season's dates, many windows differ only in requests that are fixed.
      const key = [room, excesses, entries].join(" ");
      if (written.has(key)) continue;
      written.add(key);
      const row = matrix.addRow(-Infinity, room);
      for (const [column, change] of entries) matrix.set(row, column, change);
      for (const excess of excesses) matrix.set(row, excess, -1);
    }
    const worst = matrix.addContinuous(tau, Infinity);
    possible.forEach((entries, scenario) => {
      const row = matrix.addRow(-Infinity, -certain[scenario]);
      matrix.set(row, worst, -1);
      for (const [column, count] of entries) matrix.set(row, column, count);
    });
  }
}

/** Every window of the model. Columns hold their change in load from the reference timing, which keeps them short. */
export function everyWindow(model: Model, tau: number): LimitWriter {
  return (matrix, columns, reference) => {
    const [rows, delta] = [new CapacityRows(model, reference), new LoadDelta(model)];
    for (const { chain, nodeColumns, rejection } of columns) {
      nodeColumns.forEach(({ shifts, firstColumn }, place) => {
        const node = model.chains.firstNode[chain] + place;
        const add = (column: number, shift: number): void => {
          delta.computeForNode(node, reference[node], shift);
          rows.addColumn(column, delta);
        };
        shifts.forEach((shift, option) => add(firstColumn + option, shift));
        if (rejection >= 0) add(rejection, REJECTED);
        rows.closeNode();
      });
    }
    rows.write(matrix, tau);
  };
}
