import { MINUTES_PER_DAY, STEP_MINUTES, STEPS_PER_DAY, type IsoDate, type Shifts } from "#libs/domain/index.ts";
import type { Family } from "./families.ts";
import { allLoads } from "./loads.ts";
import type { Movement, Network } from "./network.ts";
import type { FullWindow } from "./types.ts";

/** The load of every window, kept up to date as movements come and go. */
export class LoadGrid {
  readonly network: Network;
  readonly loads: readonly Int32Array[];
  #lastFullPosition = 0;

  constructor(network: Network, shifts: Shifts) {
    this.network = network;
    this.loads = allLoads(network, shifts);
  }

  add(movement: Movement, count = 1): void {
    for (const { index, lengthSteps } of this.network.familiesOver(movement)) {
      const loads = this.loads[index];
      for (const day of movement.days) {
        const at = day * STEPS_PER_DAY + movement.step;
        if (at >= loads.length) break;
        for (let start = Math.max(0, at - lengthSteps + 1); start <= at; start++) loads[start] += count;
      }
    }
  }

  /** Runs `work` with movements added (1) or lifted out (-1), and leaves the loads as they were. */
  with<T>(movements: readonly Movement[], count: 1 | -1, work: () => T): T {
    for (const movement of movements) this.add(movement, count);
    try {
      return work();
    } finally {
      for (const movement of movements) this.add(movement, -count);
    }
  }

  hasRoom(movement: Movement): boolean {
    const families = this.network.familiesOver(movement);
    const { days, step } = movement;
    // A search asks about one time after another, and the date that was full at the last is the likeliest to be again.
    for (let tried = 0; tried < days.length; tried++) {
      const position = (this.#lastFullPosition + tried) % days.length;
      const at = days[position] * STEPS_PER_DAY + step;
      if (at >= this.network.horizon) continue;
      for (const { index, lengthSteps, limits } of families) {
        const loads = this.loads[index];
        for (let start = Math.max(0, at - lengthSteps + 1); start <= at; start++) {
          if (loads[start] < limits[start]) continue;
          this.#lastFullPosition = position;
          return false;
        }
      }
    }
    return true;
  }

  /** For movements that come in together, the windows in which each finds no room beside the rest. */
  fullWindowsOfEach(movements: readonly Movement[], scenario?: number): FullWindow[][] {
    return this.with(movements, 1, () =>
      movements.map((movement) => this.with([movement], -1, () => this.#fullWindows(movement, scenario))),
    );
  }

  /** The conflicts that these movements would add in each scenario. */
  conflictsOf(movements: readonly Movement[]): number[] {
    const conflicts = this.network.problem.scenarios.map(() => 0);
    for (const movement of movements) {
      this.#forEachWindow(movement, (family, start) => {
        const { offsets, scenarios, limits } = family.cuts;
        const load = this.loads[family.index][start]++;
        for (let cut = offsets[start]; cut < offsets[start + 1]; cut++) {
          if (load >= limits[cut]) conflicts[scenarios[cut]]++;
        }
      });
    }
    for (const movement of movements) this.add(movement, -1);
    return conflicts;
  }

  /** How many more such movements fit at each step of the day, on the tightest date; Infinity under no limit. */
  roomByStep(series: Omit<Movement, "step">, scenario?: number): number[] {
    const room = new Array<number>(STEPS_PER_DAY).fill(Infinity);
    for (const family of this.network.familiesOver(series)) {
      const [limits, loads] = [family.limitsUnder(scenario), this.loads[family.index]];
      for (let offset = 1 - family.lengthSteps; offset < STEPS_PER_DAY; offset++) {
        let least = Infinity;
        for (const day of series.days) {
          const start = day * STEPS_PER_DAY + offset;
          if (start >= 0 && start < limits.length) least = Math.min(least, limits[start] - loads[start]);
        }
        const end = Math.min(STEPS_PER_DAY, offset + family.lengthSteps);
        for (let step = Math.max(0, offset); step < end; step++) room[step] = Math.min(room[step], least);
      }
    }
    return room;
  }

  /** The windows that have no room for a movement which is not in the grid, the most widely full first. */
  #fullWindows(movement: Movement, scenario?: number): FullWindow[] {
    const groups = new Map<number, FullWindow & { dates: IsoDate[]; load: number }>();
    this.#forEachWindow(movement, (family, start) => {
      const load = this.loads[family.index][start];
      const limit = limitOf(family, start, scenario);
      if (load < limit) return;
      const startMinutes = (start % STEPS_PER_DAY) * STEP_MINUTES;
      const key = (limit * this.loads.length + family.index) * MINUTES_PER_DAY + startMinutes;
      const { airport, kind, windowMinutes } = family;
      const group = groups.get(key) ?? { airport, kind, windowMinutes, startMinutes, dates: [], load, limit };
      group.dates.push(family.dateOf(start));
      group.load = Math.max(group.load, load);
      groups.set(key, group);
    });
    return [...groups.values()].sort((a, b) => b.dates.length - a.dates.length);
  }

  #forEachWindow(movement: Movement, visit: (family: Family, start: number) => void): void {
    const { horizon } = this.network;
    for (const family of this.network.familiesOver(movement)) {
      for (const day of movement.days) {
        const at = day * STEPS_PER_DAY + movement.step;
        if (at >= horizon) break;
        for (let start = Math.max(0, at - family.lengthSteps + 1); start <= at; start++) visit(family, start);
      }
    }
  }
}

function limitOf(family: Family, start: number, scenario: number | undefined): number {
  if (scenario === undefined) return family.limits[start];
  const { offsets, scenarios, limits } = family.cuts;
  for (let cut = offsets[start]; cut < offsets[start + 1]; cut++) if (scenarios[cut] === scenario) return limits[cut];
  return family.limits[start];
}
