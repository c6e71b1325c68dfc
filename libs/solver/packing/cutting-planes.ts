import type { Incumbent } from "../heuristics/incumbent.ts";
import { highsRuntime } from "../mip/highs.ts";
import { copyChain } from "../model/timing.ts";
import type { Timing } from "../model/types.ts";
import { MAX_COLUMNS, roundedTiming, type FractionalSolution } from "../relaxation/fractional-solution.ts";
import { boundAtPrices, type LagrangianBound } from "../relaxation/lagrangian-bound.ts";
import type { Linearised } from "./linearised.ts";
import { MasterSolution } from "./master-solution.ts";
import { Master } from "./master.ts";
import type { RowPool } from "./row-pool.ts";
import { worstWindows, type Row } from "./rows.ts";
import { ShiftPrices } from "./shift-prices.ts";

/** For a typical movement. A lower multiplier is the relaxation's noise. */
export const MIN_PRICE = 0.01;
const NO_PRICE = 1e-9;
/** The weight of the best duals so far in their blend with the latest. */
const SMOOTHING = 0.7;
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
  /** The last solve kept the master's rows, and its duals priced no new column. */
  private isPricedOut = false;
  private readonly master: Master;
  private readonly prices: ShiftPrices;
  /** The duals that have proven most. */
  centre = { duals: new Map<Row, number>(), bound: -Infinity };
  /** For each round since the master was first feasible, the best bound so far. */
  private readonly bounds: number[] = [];

  /** The master starts with the relaxation's columns, and for each time of day the window that it priced highest. */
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
    const priceOf = (window: number): number => limitPrices[window] * model.windows.meanUnits[window];
    const duals = new Map<Row, number>();
    limitPrices.forEach((price, window) => {
      if (priceOf(window) > MIN_PRICE && !pool.isFull) duals.set(pool.rowOf(window), price);
    });
    for (const window of worstWindows(model, (each) => priceOf(each) - MIN_PRICE)) {
      if (!pool.isFull) this.master.addRow(pool.rowOf(window), limitPrices[window]);
    }
    this.priceAt(duals);
  }

  get pricedRowCount(): number {
    return this.master.rows.filter(({ price }) => price > NO_PRICE).length;
  }

  /** The master's rows, with all that have a price in `dual`, and the windows that its solution nearly fills. */
  tightRows(): Row[] {
    const { load } = new MasterSolution(this.linearised.model, this.master);
    return [...this.master.rows.map(({ row }) => row), ...this.pool.tightRows(load)];
  }

  /** Each chain at its timing of largest share. */
  rounded(): Timing {
    return this.master.rounded();
  }

  /** Goes on for about `maxIterations` of the simplex method, and returns how many it took. */
  async tighten(incumbent: Incumbent, maxIterations: number): Promise<number> {
    let iterations = 0;
    while (!this.isFinished && iterations < maxIterations && !incumbent.isDone()) {
      const round = await this.solveRound(incumbent, (solution, active) =>
        this.pool.separate(solution, active, incumbent.budget.isExpired),
      );
      this.isFinished = !round || round.isOptimal || this.pool.isFull || this.hasTailedOff(incumbent.best.objective);
      iterations += round?.iterations ?? 0;
    }
    return iterations;
  }

  /** Adds the rows that `separate` finds, solves the master, and prices. Null if HiGHS did not reach an optimum. */
  async solveRound(
    incumbent: Incumbent,
    separate: (solution: MasterSolution, active: ReadonlySet<Row>) => Row[],
  ): Promise<{ iterations: number; isOptimal: boolean } | null> {
    const { master } = this;
    const { budget } = incumbent;
    incumbent.reportPhase("proving");
    const active = new Set(master.rows.map(({ row }) => row));
    const broken = separate(new MasterSolution(this.linearised.model, master), active);
    if (this.isPricedOut && broken.length === 0) return { iterations: 0, isOptimal: true };
    for (const row of broken) master.addRow(row);
    const solved = master.solve(await highsRuntime(), budget);
    if (!solved) return null;
    const { bound, newColumns } = this.price();
    incumbent.raiseBound(bound);
    master.dropUnused();
    this.isPricedOut = solved.isFeasible && newColumns === 0;
    if (solved.isFeasible || this.bounds.length > 0) this.bounds.push(Math.max(bound, this.bounds.at(-1) ?? 0));
    await budget.clock.yieldToEventLoop();
    return {
      iterations: solved.iterations + ROUND_ITERATIONS_PER_ROW * (1 + master.rows.length),
      isOptimal: solved.isFeasible && broken.length + solved.iterations + newColumns === 0,
    };
  }

  /**
   * The duals of a master with few columns swing widely. So chains are also priced at a blend of them and the best so
   * far, which is Wentges's smoothing.
   */
  private price(): { bound: number; newColumns: number } {
    const duals = new Map(this.master.rows.map(({ row, price }) => [row, price]));
    const blend = new Map([...this.centre.duals].map(([row, price]) => [row, SMOOTHING * price]));
    duals.forEach((price, row) => blend.set(row, (blend.get(row) ?? 0) + (1 - SMOOTHING) * price));
    const [smoothed, latest] = [this.priceAt(blend), this.priceAt(duals)];
    this.dual = latest.dual;
    return { bound: this.centre.bound, newColumns: smoothed.newColumns + latest.newColumns };
  }

  /** Gives the master each chain's cheapest timing. */
  private priceAt(duals: ReadonlyMap<Row, number>): { dual: LagrangianBound; newColumns: number } {
    const { master, prices } = this;
    const { model, conflictPrices, constant } = this.linearised;
    const priced = [...duals].filter(([, price]) => price > NO_PRICE);
    prices.setFrom(conflictPrices, priced);
    const capacityValue = priced.reduce((sum, [row, price]) => sum + price * row.limit, -constant);
    const cheapest = master.rounded();
    const dual = boundAtPrices(model, prices, capacityValue, cheapest, true);
    if (dual.bound > this.centre.bound) this.centre = { duals: new Map(priced), bound: dual.bound };
    return { dual, newColumns: master.addColumns(cheapest) };
  }

  private hasTailedOff(objective: number): boolean {
    if (this.bounds.length <= TAIL_ROUNDS) return false;
    const [before, now] = [this.bounds.at(-1 - TAIL_ROUNDS)!, this.bounds.at(-1)!];
    return now - before <= TAIL_SHARE * Math.min(objective - now, now / 20);
  }
}
