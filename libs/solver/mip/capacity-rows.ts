import type { Footprint } from "../model/load-delta.ts";
import { loadsOf } from "../model/loads.ts";
import type { Model, Timing } from "../model/types.ts";
import type { Matrix } from "./matrix.ts";

const { max, min } = Math;

/** Gathers what each column does to the windows, and writes the rows of those that can bind or cause conflicts. */
export class CapacityRows {
  private readonly load: Float64Array;
  private readonly leastLoad: Float64Array;
  private readonly mostLoad: Float64Array;
  /** By window, the change in load under each column. */
  private readonly entries = new Map<number, Map<number, number>>();
  /** By window, the least and the most change among the options of the current node. */
  private readonly swings = new Map<number, [least: number, most: number]>();

  constructor(
    private readonly model: Model,
    reference: Timing,
  ) {
    this.load = loadsOf(model, reference);
    this.leastLoad = this.load.slice();
    this.mostLoad = this.load.slice();
  }

  addOption(column: number, { windows, changes, size }: Footprint): void {
    for (let place = 0; place < size; place++) {
      const [window, change] = [windows[place], changes[place]];
      const row = this.entries.get(window) ?? new Map<number, number>();
      this.entries.set(window, row.set(column, (row.get(column) ?? 0) + change));
      const [least, most] = this.swings.get(window) ?? [0, 0];
      this.swings.set(window, [min(least, change), max(most, change)]);
    }
  }

  closeNode(): void {
    this.swings.forEach(([least, most], window) => {
      this.leastLoad[window] += least;
      this.mostLoad[window] += most;
    });
    this.swings.clear();
  }

  write(matrix: Matrix, tau: number): void {
    const { windows, levels, scenarioCount } = this.model;
    const certain = new Float64Array(scenarioCount);
    const possible = Array.from(certain, (): [column: number, conflicts: number][] => []);
    const written = new Set<string>();
    for (let window = 0; window < windows.count; window++) {
      const [least, most] = [this.leastLoad[window], this.mostLoad[window]];
      let level = windows.firstLevel[window];
      if (most <= levels.limit[level]) continue;
      const room = min(max(least, levels.limit[level]), windows.limit[window]) - this.load[window];
      const excesses: number[] = [];
      const perMovement = new Map<number, number>();
      for (; levels.firstCut[level] < levels.firstCut[level + 1] && levels.limit[level] < most; level++) {
        for (let cut = levels.firstCut[level]; cut < levels.firstCut[level + 1]; cut++) {
          const [scenario, count] = [levels.cutScenario[cut], levels.cutMultiplicity[cut]];
          certain[scenario] += count * max(0, least - levels.limit[level]);
          perMovement.set(scenario, (perMovement.get(scenario) ?? 0) + count);
        }
        const width = min(most, levels.limit[level + 1]) - max(least, levels.limit[level]);
        if (width <= 0) continue;
        const excess = matrix.addAmount(0, width);
        excesses.push(excess);
        perMovement.forEach((count, scenario) => possible[scenario].push([excess, count]));
      }
      if (most - this.load[window] <= room) continue;
      const entries = [...(this.entries.get(window) ?? [])].filter(([, change]) => change !== 0);
      // On a season's dates, many windows differ only in requests that are held.
      const key = [room, excesses, entries].join(" ");
      if (written.has(key)) continue;
      written.add(key);
      const row = matrix.addRow(-Infinity, room);
      for (const [column, change] of entries) matrix.set(row, column, change);
      for (const excess of excesses) matrix.set(row, excess, -1);
    }
    const worst = matrix.addAmount(tau, Infinity);
    possible.forEach((entries, scenario) => {
      const row = matrix.addRow(-Infinity, -certain[scenario]);
      matrix.set(row, worst, -1);
      for (const [column, count] of entries) matrix.set(row, column, count);
    });
  }
}
