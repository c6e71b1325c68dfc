import type { Random } from "#libs/domain/index.ts";
import type { Incumbent } from "../heuristics/incumbent.ts";
import { choiceCount, ColumnSelector, type CandidateColumns } from "../mip/candidate-columns.ts";
import type { NodeColumns } from "../mip/difference-rows.ts";
import { RestrictedMip, type LimitWriter } from "../mip/restricted-mip.ts";
import { ITERATIONS_PER_NODE, solveMip, type MipLimits } from "../mip/solve-mip.ts";
import { loadsOf } from "../model/loads.ts";
import type { Timing } from "../model/types.ts";
import { firstAtLeast } from "../model/vectors.ts";
import type { LagrangianBound } from "../relaxation/lagrangian-bound.ts";
import { blockedShifts, withoutDominatedShifts } from "./dominated-shifts.ts";
import type { Linearised } from "./linearised.ts";
import { recombinationColumns } from "./recombination.ts";
import type { RowPool } from "./row-pool.ts";
import { takes, worstWindows, type Row } from "./rows.ts";

/** What starting HiGHS again costs, in simplex iterations. */
const RESTART_ITERATIONS = 200;

/** A better allocation is a whole unit cheaper. A cutoff a little above that proves the incumbent once it is rounded up. */
const ALMOST_ALL = 0.9;

interface CoreLimits extends Pick<MipLimits, "tuning"> {
  readonly maxColumns: number;
  readonly maxIterations: number;
  readonly maxObjective?: number;
}

/** The conflicts' prices, and of these rows those that the columns can break. */
function someRows({ model: { chains }, conflictPrices }: Linearised, rows: Iterable<Row>): LimitWriter {
  return (matrix, columns, reference) => {
    const columnsOf = new Map<number, NodeColumns>();
    for (const { chain, nodeColumns } of columns) {
      nodeColumns.forEach((own, place) => columnsOf.set(chains.firstNode[chain] + place, own));
    }
    columnsOf.forEach(({ shifts, firstColumn }, node) => {
      shifts.forEach((shift, option) => matrix.addCost(firstColumn + option, conflictPrices.at(node, shift)));
    });
    for (const { limit, shares } of rows) {
      const entries = new Map<number, number>();
      let [room, most] = [limit, 0];
      for (const share of shares) {
        const own = columnsOf.get(share.node);
        if (!own) {
          room -= share.units * takes(share, reference[share.node]);
          continue;
        }
        const [first, end] = [firstAtLeast(own.shifts, share.from), firstAtLeast(own.shifts, share.to + 1)];
        if (first < end) most += Math.max(0, share.units);
        for (let column = own.firstColumn + first; column < own.firstColumn + end; column++) {
          entries.set(column, (entries.get(column) ?? 0) + share.units);
        }
      }
      if (most <= room) continue;
      const row = matrix.addRow(-Infinity, room);
      entries.forEach((units, column) => matrix.set(row, column, units));
    }
  };
}

/** MIPs that hold only some rows. One is started again whenever its solution breaks a window that it lacks. */
export class LazyMip {
  private readonly rows: Set<Row>;

  constructor(
    private readonly linearised: Linearised,
    private readonly pool: RowPool,
    rows: readonly Row[],
  ) {
    this.rows = new Set(rows);
  }

  /**
   * The core problem of a linear model. It holds an optimum if any allocation beats the incumbent and costs at most
   * `maxObjective`. The rows must include all that have a price in `dual`.
   */
  async solveCore(
    incumbent: Incumbent,
    dual: LagrangianBound,
    { maxColumns, maxIterations, maxObjective = Infinity, tuning }: CoreLimits,
  ): Promise<"solved" | "unsolved" | "too large"> {
    const { model, gap } = incumbent.instance;
    const selector = new ColumnSelector(dual);
    for (let left = maxIterations; left > 0 && !incumbent.isDone();) {
      const { timing, objective } = incumbent.best;
      const cutoff = Math.min(maxObjective, objective - ALMOST_ALL * incumbent.unit);
      const blocked = blockedShifts(model, this.rows);
      const candidates: CandidateColumns[] = [];
      for (let chain = 0, columns = 0; chain < model.chains.count; chain++) {
        const cheap = selector.select(chain, cutoff - dual.bound, timing);
        candidates.push(withoutDominatedShifts(model, cheap, blocked, timing));
        columns += choiceCount(candidates[chain]);
        if (columns > maxColumns || incumbent.budget.isExpired()) return "too large";
      }
      const aim = { gap: gap * 0.99, cutoff, tuning };
      const { bound, iterations, isComplete } = await this.solve(incumbent, timing, candidates, aim, left);
      incumbent.raiseBound(Math.min(bound, cutoff));
      if (bound >= cutoff && isComplete) return "solved";
      left = isComplete ? 0 : left - iterations;
    }
    return incumbent.isGapReached ? "solved" : "unsolved";
  }

  /** Lets each node choose among its shifts in some allocations and the incumbent, which finds the best of their parts. */
  async recombine(
    incumbent: Incumbent,
    timings: readonly Timing[],
    maxIterations: number,
    random: Random,
  ): Promise<void> {
    const start = incumbent.best.timing;
    const candidates = recombinationColumns(this.linearised.model, start, timings, random);
    for (let left = maxIterations; left > 0 && !incumbent.isDone();) {
      const { iterations, isComplete } = await this.solve(
        incumbent,
        start,
        candidates,
        { gap: 0, tuning: "heuristic" },
        left,
      );
      left = isComplete ? 0 : left - iterations;
    }
  }

  private async solve(
    incumbent: Incumbent,
    timing: Timing,
    candidates: readonly CandidateColumns[],
    { cutoff = Infinity, ...aim }: Pick<MipLimits, "gap" | "tuning"> & { cutoff?: number },
    maxIterations: number,
  ): Promise<{ bound: number; iterations: number; isComplete: boolean }> {
    const { model } = this.linearised;
    const mip = new RestrictedMip(model, someRows(this.linearised, this.rows), timing, candidates);
    let [found, isFeasible, wasRefused] = [timing, true, false];
    const accepts = (solution: Timing, objective: number): boolean => {
      const load = loadsOf(model, solution);
      const broken = worstWindows(model, (window) => load[window] - model.windows.limit[window]);
      for (const window of broken) this.rows.add(this.pool.rowOf(window));
      isFeasible = broken.length === 0;
      if (isFeasible) found = solution;
      // A solution above the cutoff hides nothing that is sought, so it is not worth a restart.
      wasRefused ||= !isFeasible && objective <= cutoff;
      return !wasRefused;
    };
    const limits = { ...aim, maxNodes: Math.ceil(maxIterations / ITERATIONS_PER_NODE), unit: incumbent.unit, accepts };
    const result = await solveMip(mip, timing, limits, incumbent.budget);
    if (result.timing) accepts(result.timing, Infinity);
    if (found.some((shift, node) => shift !== timing[node])) incumbent.submit(found, "quick");
    // With few windows missing, the last solution is a move or two from an allocation.
    if (result.timing && !isFeasible && aim.tuning === "shortProof") incumbent.submit(result.timing, "quick");
    await incumbent.budget.clock.yieldToEventLoop();
    const isComplete = isFeasible && !wasRefused;
    return { bound: result.bound, iterations: result.iterations + RESTART_ITERATIONS, isComplete };
  }
}
