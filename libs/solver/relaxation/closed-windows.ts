import { chainCost } from "../model/costs.ts";
import { LoadDelta, loadsOf } from "../model/loads.ts";
import { allRejected, copyChain } from "../model/timing.ts";
import type { Model, Timing } from "../model/types.ts";
import { ChainBranchAndBound } from "./chain-branch-and-bound.ts";
import { initialMultipliers, Prices, type Multipliers } from "./multipliers.ts";

/** More than any timing with room costs. */
const PROHIBITIVE_PRICE = 2 ** 26;
/** A timing in a closed window is made dearer than the best other one by this share, as that one's price will rise too. */
const MARGIN = 0.25;
const MAX_RAISES_PER_CHAIN = 200;

function isFixed({ chains, nodes }: Model, chain: number): boolean {
  const earliest = nodes.earliest.subarray(chains.firstNode[chain], chains.firstNode[chain + 1]);
  return (
    chains.rejectionCost[chain] === Infinity &&
    earliest.every((shift, place) => shift === nodes.latest[chains.firstNode[chain] + place])
  );
}

function pricesAt(model: Model, priceOf: (window: number) => number): Prices {
  const prices = new Prices(model);
  for (let window = 0; window < model.windows.count; window++) prices.set(window, priceOf(window));
  return prices;
}

/**
 * A dual ascent on the closed windows: those that a curfew or the chains that cannot move leave no room in. Their prices
 * take nothing off the bound, but passes would raise them only a window at a time. Returns `start` if none needs a rise.
 */
export function priceClosedWindows(
  model: Model,
  start: Multipliers | null,
  fallback: Timing,
  isExpired: () => boolean,
): Multipliers | null {
  const { chains, nodes, windows } = model;
  const [rejected, timing] = [allRejected(model), allRejected(model)];
  const movable: number[] = [];
  for (let chain = 0; chain < chains.count; chain++) {
    if (!chains.hasTiming[chain]) continue;
    if (isFixed(model, chain)) copyChain(model, chain, nodes.earliest, timing);
    else movable.push(chain);
  }
  const isClosed = Uint8Array.from(loadsOf(model, timing), (load, window) => Number(load >= windows.limit[window]));
  if (!isClosed.includes(1)) return start;

  const multipliers = start ?? initialMultipliers(model);
  const prices = pricesAt(model, (window) => multipliers.windows[window]);
  const prohibitive = pricesAt(model, (window) => (isClosed[window] ? PROHIBITIVE_PRICE : prices.window[window]));
  const search = new ChainBranchAndBound(model);
  const used = new LoadDelta(model);
  used.restrictTo(isClosed);
  let hasRisen = false;
  for (const chain of movable) {
    if (isExpired()) break;
    const cutoff = chainCost(model, chain, fallback) + prices.ofChain(chain, fallback);
    search.subproblem.restrictByCost(chain, cutoff * (1 + MARGIN));
    for (let raises = 0, bestOpen = NaN; raises < MAX_RAISES_PER_CHAIN; raises++) {
      const value = search.cheapest(chain, prices, timing);
      used.compute(chain, rejected, timing);
      if (used.size === 0) break;
      if (raises === 0) bestOpen = search.cheapest(chain, prohibitive, timing);
      if (!(value < bestOpen * (1 + MARGIN / 2) && bestOpen < PROHIBITIVE_PRICE)) break;
      const units = used.changes.subarray(0, used.size).reduce((sum, change) => sum + change, 0);
      const rise = (bestOpen * (1 + MARGIN) - value) / units;
      for (const window of used.windows.subarray(0, used.size)) prices.set(window, prices.window[window] + rise);
      hasRisen = true;
    }
  }
  return hasRisen ? { ...multipliers, windows: prices.window } : start;
}
