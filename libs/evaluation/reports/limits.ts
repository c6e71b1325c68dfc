import { unitsPerCount, type Problem, type Shifts } from "#libs/domain/index.ts";
import { sumOf } from "../collections.ts";
import { indexProblem } from "../indexed-problem.ts";
import { countLoads, everyLoad } from "../load/count.ts";
import { overfullWindows, type WindowLoad } from "../load/limit-load.ts";
import { limitsFor } from "../load/limits.ts";

/** One limit that an allocation is over. */
export interface LimitBreach {
  readonly isAdvisory: boolean;
  readonly windowCount: number;
  /** The load over the limit, summed over those windows, in what the limit counts. */
  readonly excess: number;
  /** The earliest of the windows that are furthest over. */
  readonly worst: WindowLoad;
}

/** Limits of every kind, those that bind first. */
export function limitBreaches(problem: Problem, shifts: Shifts): LimitBreach[] {
  return (["hard", "advisory"] as const).flatMap((enforce) =>
    everyLoad(countLoads(indexProblem(problem), shifts, limitsFor(problem, enforce))).flatMap((load) => {
      const windows = overfullWindows(load);
      if (windows.length === 0) return [];
      const excessIn = (window: number): number => load.loads[window] - load.limits[window];
      return {
        isAdvisory: enforce === "advisory",
        windowCount: windows.length,
        excess: sumOf(windows, excessIn) / unitsPerCount(load.measure),
        worst: load.describe(windows.reduce((worst, each) => (excessIn(each) > excessIn(worst) ? each : worst))),
      };
    }),
  );
}
