import type { Problem, Shifts } from "#libs/domain/index.ts";
import { indexProblem } from "../indexed-problem.ts";
import { countLoads, everyLoad, withoutPartedLinks } from "./count.ts";
import { overfullWindows, type LimitLoad } from "./limit-load.ts";

/** For each limit that binds, by how much each overfull window is over. It means the same under one declaration only. */
export type Excess = readonly ReadonlyMap<number, number>[];

export function excessIn({ loads, limits }: LimitLoad, window: number): number {
  return loads[window] - limits[window];
}

export function excessOn(loads: readonly LimitLoad[]): Excess {
  return loads.map((load) => new Map(overfullWindows(load).map((window) => [window, excessIn(load, window)])));
}

export function excessOf(problem: Problem, shifts: Shifts): Excess {
  return excessOn(everyLoad(countLoads(withoutPartedLinks(indexProblem(problem), shifts), shifts)));
}

/** The windows of the limit at `position` that are over it, and further than in each of `tolerated`. */
export function windowsFurtherOver(load: LimitLoad, position: number, tolerated: readonly Excess[]): number[] {
  return overfullWindows(load).filter((window) =>
    tolerated.every((excess) => excessIn(load, window) > (excess[position].get(window) ?? 0)),
  );
}
