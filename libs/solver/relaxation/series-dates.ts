import { STEPS_PER_DAY } from "#libs/domain/index.ts";
import type { Model } from "../model/types.ts";

const { abs, ceil, floor, max } = Math;

/** From this many, reading windows by time of day is cheaper than reading cells date by date. */
const MANY_DATES = 20;

/** Each node's operations as one time of day and a set of dates. */
export interface SeriesDates {
  readonly stepOfDay: Int32Array;
  /** `operates[firstDay[node] + day]` is 1 on a node's dates. A day outside the period may be asked for. */
  readonly operates: Uint8Array;
  readonly firstDay: Int32Array;
}

/** Of a node, after presolve. */
export function meanDateCount({ grid, nodes }: Model): number {
  return max(1, grid.operationStep.length / nodes.count || 1);
}

export function hasManyDates(model: Model): boolean {
  return meanDateCount(model) >= MANY_DATES;
}

export function seriesDates({ nodes, grid }: Model): SeriesDates {
  const { firstOperation, operationStep, horizon } = grid;
  const furthest = (steps: Int32Array): number => steps.reduce((most, each) => max(most, abs(each)), 0);
  const reach = max(furthest(nodes.earliest), furthest(nodes.latest)) + furthest(grid.familyLength);
  const margin = ceil(reach / STEPS_PER_DAY);
  const stride = ceil(horizon / STEPS_PER_DAY) + margin;
  const operates = new Uint8Array(margin + nodes.count * stride);
  const firstDay = nodes.request.map((_, node) => margin + node * stride);
  const stepOfDay = new Int32Array(nodes.count);
  for (let node = 0; node < nodes.count; node++) {
    for (let operation = firstOperation[node]; operation < firstOperation[node + 1]; operation++) {
      stepOfDay[node] = operationStep[operation] % STEPS_PER_DAY;
      operates[firstDay[node] + floor(operationStep[operation] / STEPS_PER_DAY)] = 1;
    }
  }
  return { stepOfDay, operates, firstDay };
}
