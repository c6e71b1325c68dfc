import { unitsOf, type Measure } from "#libs/domain/index.ts";
import { limitLoads } from "#libs/evaluation/index.ts";
import type { Stage } from "../search/stage.ts";

const DAYS_PER_WEEK = 7;

/** The load plus half of the room, rounded up to a whole number of `units` so that the last place is a new entrant's. */
function halved(limit: number, load: number, units: number): number {
  return Math.min(limit, load + Math.ceil((limit - load) / (2 * units)) * units);
}

/** The stage with every limit lowered to what its fallback holds there plus half of the rest. */
export function withHalfOfPool(stage: Stage): Stage {
  const { problem, days } = stage.network;
  const used = limitLoads(problem, stage.fallback);
  const entrants = [...problem.requests.entries()].filter(([, { priorityClass }]) => priorityClass === "new_entrant");
  /** The most that one new entrant adds, with up to `maxDates` of its dates in one sum. */
  const largest = (measure: Measure, maxDates = 1): number =>
    entrants.reduce(
      (most, [index, request]) => Math.max(most, unitsOf(measure, request) * Math.min(maxDates, days[index].length)),
      1,
    );

  const windows = stage.limits.windows.map(({ declared, limits }, index) => {
    const units = largest(declared.measure);
    return { declared, limits: limits.map((limit, start) => halved(limit, used.windows[index].loads[start], units)) };
  });
  const stands = stage.limits.stands.map(({ declared, limits }, index) => ({
    declared,
    limits: limits.map((limit, step) => halved(limit, used.stands[index].loads[step], 1)),
  }));
  const quotas = stage.limits.quotas.map(({ declared, limits }, index) => {
    const units = Math.max(
      ...declared.bands.map(({ measure }) => largest(measure, measure.per === "week" ? DAYS_PER_WEEK : Infinity)),
    );
    return { declared, limits: limits.map((limit, sum) => halved(limit, used.quotas[index].loads[sum], units)) };
  });
  return { ...stage, limits: { windows, stands, quotas } };
}
