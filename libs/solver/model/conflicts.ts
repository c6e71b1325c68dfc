import type { Breakpoints, Model } from "./types.ts";

/** Above each breakpoint, what one more movement costs with the scenarios weighted; Infinity above a declared limit. */
export function slopesAt({ breakpoints }: Model, tau: number, weights: Float64Array, out?: Float64Array): Float64Array {
  const { count, firstReduction, reductionScenario, reductionMultiplicity } = breakpoints;
  const slopes = out ?? new Float64Array(count);
  for (let point = 0, slope = 0; point < count; point++) {
    const isDeclared = firstReduction[point] === firstReduction[point + 1];
    for (let reduction = firstReduction[point]; reduction < firstReduction[point + 1]; reduction++) {
      slope += tau * weights[reductionScenario[reduction]] * reductionMultiplicity[reduction];
    }
    slopes[point] = isDeclared ? Infinity : slope;
    if (isDeclared) slope = 0;
  }
  return slopes;
}

/** The most that one more movement in a window can cost in conflicts, given `slopesAt`. */
export function steepestSlope({ windows }: Model, slopes: Float64Array, window: number): number {
  let steepest = 0;
  for (let point = windows.firstBreakpoint[window]; slopes[point] < Infinity; point++) steepest = slopes[point];
  return steepest;
}

/** Adds a window's movements above each of its reduced limits to `excess`, by breakpoint. */
export function addExcess({ windows, breakpoints }: Model, window: number, load: number, excess: Float64Array): void {
  const { limit, firstReduction } = breakpoints;
  let point = windows.firstBreakpoint[window];
  for (; load > limit[point] && firstReduction[point] < firstReduction[point + 1]; point++) {
    excess[point] += load - limit[point];
  }
}

/** Adds movements above a breakpoint to the conflicts of the scenarios that count them. */
export function addConflicts(breakpoints: Breakpoints, point: number, excess: number, conflicts: Float64Array): void {
  const { firstReduction, reductionScenario, reductionMultiplicity } = breakpoints;
  for (let reduction = firstReduction[point]; reduction < firstReduction[point + 1]; reduction++) {
    conflicts[reductionScenario[reduction]] += excess * reductionMultiplicity[reduction];
  }
}

/** Each scenario's conflicts, from the movements above each breakpoint. */
export function countConflicts({ breakpoints, scenarioCount }: Model, excess: Float64Array): Float64Array {
  const conflicts = new Float64Array(scenarioCount);
  for (let point = 0; point < breakpoints.count; point++) {
    if (excess[point] !== 0) addConflicts(breakpoints, point, excess[point], conflicts);
  }
  return conflicts;
}

export function worstCase(conflicts: Float64Array): number {
  let worst = 0;
  for (let index = 0; index < conflicts.length; index++) if (conflicts[index] > worst) worst = conflicts[index];
  return worst;
}
