import type { Instance } from "../heuristics/incumbent.ts";
import { slopesAt, steepestSlope } from "../model/conflicts.ts";
import type { Model } from "../model/types.ts";
import { withFairnessPrices } from "../relaxation/fairness-penalty.ts";
import { windowTerms } from "../relaxation/lagrangian-bound.ts";
import { Prices, type Multipliers } from "../relaxation/multipliers.ts";
import { ShiftPrices } from "./shift-prices.ts";

/**
 * A model in which only declared limits join the chains. Conflicts and fairness are paid for at the relaxation's
 * multipliers, so that no allocation costs more here, with the `constant`, than it truly does.
 */
export interface Linearised {
  readonly model: Model;
  readonly conflictPrices: ShiftPrices;
  /** By window, the part of its multiplier that its declared limit causes. */
  readonly limitPrices: Float64Array;
  /** Never positive. */
  readonly constant: number;
}

/** Whether every allocation has its true cost once linearised. */
export function isLinear({ model, tau }: Instance): boolean {
  return !model.fairness && (tau === 0 || model.breakpoints.reductionScenario.length === 0);
}

export function linearise({ model: plain, tau }: Instance, multipliers: Multipliers): Linearised {
  const model = { ...withFairnessPrices(plain, multipliers.airlines), fairness: null };
  const slopes = slopesAt(model, tau, multipliers.scenarios);
  const windows = multipliers.windows.map((price, window) => Math.min(price, steepestSlope(model, slopes, window)));
  const conflictPrices = new ShiftPrices(model);
  if (windows.some((price) => price > 0)) {
    const prices = new Prices(model);
    windows.forEach((price, window) => prices.set(window, price));
    conflictPrices.addRunwayCells(prices.cell);
  }
  const limitPrices = multipliers.windows.map((price, window) => price - windows[window]);
  return { model, conflictPrices, limitPrices, constant: windowTerms(model, tau, { ...multipliers, windows }) };
}
