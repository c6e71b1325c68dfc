import type { Incumbent } from "../heuristics/incumbent.ts";
import { highsRuntime } from "../mip/highs.ts";
import { copyChain } from "../model/timing.ts";
import { MAX_COLUMNS, roundedTiming, type FractionalSolution } from "../relaxation/fractional-solution.ts";
import { boundAtPrices, type LagrangianBound } from "../relaxation/lagrangian-bound.ts";
import type { Linearised } from "./linearised.ts";
import { MasterSolution } from "./master-solution.ts";
import { Master } from "./master.ts";
import type { RowPool } from "./row-pool.ts";
import type { Row } from "./rows.ts";
import { ShiftPrices } from "./shift-prices.ts";

/** For a typical movement. A lower multiplier is the relaxation's noise. */
export const MIN_PRICE = 0.01;
/** What separating and pricing cost in a round, as simplex iterations for each row of the master. */
const ROUND_ITERATIONS_PER_ROW = 1;
/** The bound has tailed off once this many rounds close less than this share of the gap. */
const TAIL_ROUNDS = 12;
const TAIL_SHARE = 0.01;

/** Column generation with lazy rows and knapsack cuts. Each round's duals prove a bound for the whole model. */
export class CuttingPlanes {
  /** At the duals of the last round; null before the first. */
  dual: LagrangianBound | null = null;
  isFinished = false;
  private readonly master: Master;
  private readonly prices: ShiftPrices;
  /** For each round since the master was first feasible, the best bound so far. */
  private readonly bounds: number[] = [];

  /** The master starts with the relaxation's columns, and with the windows that it priced. */
  constructor(
    private readonly linearised: Linearised,
    private readonly pool: RowPool,
    fractional: FractionalSolution,
  ) {
    const { model, limitPrices } = linearised;
    const reference = roundedTiming(model, fractional);
    this.master = new Master(linearised, reference);
    this.prices = new ShiftPrices(model);
    fractional.timings.forEach((timing, column) => {
      const used = reference.slice();
      for (let chain = 0; chain < model.chains.count; chain++) {
        if (fractional.shares[chain * MAX_COLUMNS + column] > 0) copyChain(model, chain, timing, used);
      }
      this.master.addColumns(used);
    });
    limitPrices.forEach((price, window) => {
      if (price * model.windows.meanUnits[window] > MIN_PRICE && !pool.isFull)
        this.master.addRow(pool.rowOf(window), price);
    });
  }

  /** The master's rows, with all that have a price in `dual`, and the windows that its solution nearly fills. */
  tightRows(): Row[] {
    const { load } = new MasterSolution(this.linearised.model, this.master);
    return [...this.master.rows.map(({ row }) => row), ...this.pool.tightRows(load)];
  }

  /** Goes on for about `maxIterations` of the simplex method, and returns how many it took. */
  async tighten(incumbent: Incumbent, maxIterations: number): Promise<number> {
    const { master, pool } = this;
    const { budget } = incumbent;
    const highs = await highsRuntime();
    let iterations = 0;
    incumbent.reportPhase("proving");
    while (!this.isFinished && iterations < maxIterations && !incumbent.isDone()) {
      const active = new Set(master.rows.map(({ row }) => row));
      const broken = pool.separate(new MasterSolution(this.linearised.model, master), active, budget.isExpired);
      for (const row of broken) master.addRow(row);
      const solved = master.solve(highs, budget);
      this.isFinished = !solved;
      if (!solved) break;
      const { bound, newColumns } = this.price();
      incumbent.raiseBound(bound);
      master.dropUnused();
      iterations += solved.iterations + ROUND_ITERATIONS_PER_ROW * (1 + master.rows.length);
      if (solved.isFeasible || this.bounds.length > 0) this.bounds.push(Math.max(bound, this.bounds.at(-1) ?? 0));
      const isOptimal = solved.isFeasible && broken.length + solved.iterations + newColumns === 0;
      this.isFinished = isOptimal || pool.isFull || this.hasTailedOff(incumbent.best.objective);
      await budget.clock.yieldToEventLoop();
    }
    return iterations;
  }

  private price(): { bound: number; newColumns: number } {
    const { master, prices } = this;
    const { model, conflictPrices, constant } = this.linearised;
    prices.setFrom(conflictPrices, master.rows);
    const capacityValue = master.rows.reduce((sum, { row, price }) => sum + price * row.limit, -constant);
    const cheapest = master.rounded();
    this.dual = boundAtPrices(model, prices, capacityValue, cheapest, true);
    return { bound: this.dual.bound, newColumns: master.addColumns(cheapest) };
  }

  private hasTailedOff(objective: number): boolean {
    if (this.bounds.length <= TAIL_ROUNDS) return false;
    const [before, now] = [this.bounds.at(-1 - TAIL_ROUNDS)!, this.bounds.at(-1)!];
    return now - before <= TAIL_SHARE * Math.min(objective - now, now / 20);
  }
}
