import type { Model, Timing } from "../model/types.ts";
import { REJECTED } from "../model/types.ts";

/** A point of the dual problem. Every such point proves a lower bound. */
export interface Prices {
  /** Never negative. */
  readonly windows: Float64Array;
  /** Never negative, and summing to 1 where there are scenarios. */
  readonly scenarios: Float64Array;
  /** Never negative: the price of a step beyond an airline's fair share. Empty without a fairness limit. */
  readonly airlines: Float64Array;
}

const PAST_DECLARED_LIMIT = Infinity;

export function noPrices({ windows, scenarioCount, fairness }: Model): Prices {
  return {
    windows: new Float64Array(windows.count),
    scenarios: new Float64Array(scenarioCount).fill(1 / scenarioCount),
    airlines: new Float64Array(fairness?.allowedShare.length ?? 0),
  };
}

/** Writes what one more movement costs above each level, with the scenarios mixed by their weights. */
export function weighLevels({ levels }: Model, tau: number, weights: Float64Array, slopes: Float64Array): void {
  const { firstCut, cutScenario, cutMultiplicity } = levels;
  let slope = 0;
  for (let level = 0; level < levels.count; level++) {
    const isDeclared = firstCut[level] === firstCut[level + 1];
    for (let cut = firstCut[level]; cut < firstCut[level + 1]; cut++) {
      slope += tau * weights[cutScenario[cut]] * cutMultiplicity[cut];
    }
    slopes[level] = isDeclared ? PAST_DECLARED_LIMIT : slope;
    if (isDeclared) slope = 0;
  }
}

/** Each scenario's conflicts, from the movements above each level. */
export function countConflicts({ levels, scenarioCount }: Model, excess: Float64Array): Float64Array {
  const { firstCut, cutScenario, cutMultiplicity } = levels;
  const conflicts = new Float64Array(scenarioCount);
  for (let level = 0; level < levels.count; level++) {
    if (excess[level] === 0) continue;
    for (let cut = firstCut[level]; cut < firstCut[level + 1]; cut++) {
      conflicts[cutScenario[cut]] += excess[level] * cutMultiplicity[cut];
    }
  }
  return conflicts;
}

export function largest(values: Float64Array): number {
  let most = 0;
  for (let index = 0; index < values.length; index++) if (values[index] > most) most = values[index];
  return most;
}

export function addToCells({ windows, grid }: Model, window: number, amount: number, cellPrice: Float64Array): void {
  const first = windows.firstCell[window];
  const end = first + windows.lengthSteps[window];
  for (let cell = first; cell < end; cell++) cellPrice[cell] += amount;
  if (windows.isTotal[window] === 0) return;
  for (let cell = first + grid.horizon; cell < end + grid.horizon; cell++) cellPrice[cell] += amount;
}

export function cellPrices(model: Model, windowPrices: Float64Array): Float64Array {
  const cellPrice = new Float64Array(model.grid.cellCount);
  for (let window = 0; window < windowPrices.length; window++) {
    if (windowPrices[window] > 0) addToCells(model, window, windowPrices[window], cellPrice);
  }
  return cellPrice;
}

/** What a chain pays for the cells of a timing. */
export function chainPrice({ chains, grid }: Model, chain: number, timing: Timing, cellPrice: Float64Array): number {
  const { firstOperation, operationStep } = grid;
  if (timing[chains.firstNode[chain]] === REJECTED) return 0;
  let price = 0;
  for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
    const offset = grid.nodeLane[node] * grid.horizon + timing[node];
    for (let operation = firstOperation[node]; operation < firstOperation[node + 1]; operation++) {
      price += cellPrice[offset + operationStep[operation]];
    }
  }
  return price;
}
