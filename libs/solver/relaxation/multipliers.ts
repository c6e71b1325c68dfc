import { TERM_KINDS } from "../model/term-kinds.ts";
import type { CostRow } from "../model/terms.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";
import type { ChainSubproblem } from "./chain-subproblem.ts";

/** A point of the dual problem. Every such point proves a lower bound. */
export interface Multipliers {
  /** Never negative. */
  readonly windows: Float64Array;
  /** Never negative, and summing to 1 where there are scenarios. */
  readonly scenarios: Float64Array;
  /** Never negative: for each step beyond an airline's fair share. Empty without a fairness limit. */
  readonly airlines: Float64Array;
}

export function initialMultipliers({ windows, scenarioCount, fairness }: Model): Multipliers {
  return {
    windows: new Float64Array(windows.count),
    scenarios: new Float64Array(scenarioCount).fill(1 / scenarioCount),
    airlines: new Float64Array(fairness?.allowedShare.length ?? 0),
  };
}

/** What chains pay for the capacity that they use. */
export interface ChainPrices {
  ofChain(chain: number, timing: Timing): number;
  /** Solves a chain's subproblem at these prices, over the ranges that it holds. */
  solve(subproblem: ChainSubproblem, chain: number): number;
}

/** Adds to the price of each cell that a window covers. */
export function addToCells({ windows, grid }: Model, window: number, price: number, cells: Float64Array): void {
  const first = windows.firstCell[window];
  const end = first + windows.lengthSteps[window];
  for (let cell = first; cell < end; cell++) cells[cell] += price;
  if (windows.isTotal[window] === 0) return;
  for (let cell = first + grid.horizon; cell < end + grid.horizon; cell++) cells[cell] += price;
}

/** The price of a unit of load in each window, and in each cell the sum over the windows that cover it. */
export class Prices implements ChainPrices {
  readonly window: Float64Array;
  readonly cell: Float64Array;
  private readonly oneShift: CostRow = { costs: new Float64Array(1), row: 0, from: 0, to: 0 };

  constructor(private readonly model: Model) {
    this.window = new Float64Array(model.windows.count);
    this.cell = new Float64Array(model.grid.cellCount);
  }

  set(window: number, price: number): void {
    const change = price - this.window[window];
    if (change === 0) return;
    this.window[window] = price;
    addToCells(this.model, window, change, this.cell);
  }

  solve(subproblem: ChainSubproblem, chain: number): number {
    return subproblem.solve(chain, this.cell);
  }

  /** What a chain pays for the cells of a timing. */
  ofChain(chain: number, timing: Timing): number {
    const { chains, grid } = this.model;
    const { firstOperation, operationStep } = grid;
    const cells = this.cell;
    if (timing[chains.firstNode[chain]] === REJECTED) return 0;
    let price = 0;
    for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
      const offset = grid.nodeStream[node] * grid.horizon + timing[node];
      for (let operation = firstOperation[node]; operation < firstOperation[node + 1]; operation++) {
        price += cells[offset + operationStep[operation]];
      }
      if (this.model.terms[node].length > 0) price += this.ofTerms(node, timing[node]);
    }
    return price;
  }

  private ofTerms(node: number, shift: number): number {
    const { model, oneShift } = this;
    oneShift.costs[0] = 0;
    oneShift.row = 0 - shift;
    oneShift.from = oneShift.to = shift;
    for (const term of model.terms[node]) TERM_KINDS[term.kind].addPrices(model, term, this.cell, oneShift);
    return oneShift.costs[0];
  }
}
