import { freeChains } from "./chains.ts";
import type { Model } from "./types.ts";
import { sumOf } from "./vectors.ts";

const RAGGED_DAYS = 8;

/** The different days that a series operates on, on average: 1 where all days are alike. */
export function distinctDays({ nodes, windows }: Model): number {
  const mean = (values: Int32Array): number => sumOf(values) / values.length || 1;
  return Math.max(1, mean(nodes.dayCount) / mean(windows.multiplicity));
}

export function hasLimitsBeyondRunway({ terms }: Model): boolean {
  return terms.some((own) => own.length > 0);
}

/** Runway windows are numbered first. */
export function runwayWindowCount({ windows, families, grid }: Model): number {
  const family = families.findIndex(({ runway }) => !runway);
  return family < 0 ? windows.count : grid.windowFrom[family * (grid.horizon + 1)];
}

/** Whether chains move however far before they are rejected, so that no rejection cost caps the multipliers. */
export function isLastResort({ chains }: Model): boolean {
  return chains.repairCost.some((cost, chain) => cost < chains.rejectionCost[chain]);
}

/** The nodes of the chains that have a choice. */
export function freeNodeCount(model: Model): number {
  const { firstNode } = model.chains;
  return freeChains(model).reduce((count, chain) => count + firstNode[chain + 1] - firstNode[chain], 0);
}

/** Only runway windows have a place in a part. */
export function canSearchParts(model: Model): boolean {
  return model.fairness === null && !hasLimitsBeyondRunway(model);
}

/** Whether the series' dates differ so much that few windows of a time of day are full together. */
export function isRagged(model: Model): boolean {
  return distinctDays(model) >= RAGGED_DAYS && canSearchParts(model);
}

/** Whether a dive ends far from the bound, and leaves much to the search of parts. */
export function leansOnParts(model: Model): boolean {
  return isRagged(model) || (isLastResort(model) && canSearchParts(model));
}
