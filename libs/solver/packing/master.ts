import type { BasisStatus, Highs } from "highs";
import { Matrix } from "../mip/matrix.ts";
import { chainsOfNodes } from "../model/chains.ts";
import { chainCost } from "../model/costs.ts";
import { cellLoadsOf } from "../model/loads.ts";
import { sameTiming } from "../model/timing.ts";
import type { Timing } from "../model/types.ts";
import type { TimeBudget } from "../time-budget.ts";
import type { Linearised } from "./linearised.ts";
import { loadOf, meanUnitsOf, takes, type Row, type Share } from "./rows.ts";

const AT_LOWER = 0;
const BASIC = 1;
const STEEPEST_EDGE = 2;
const EPSILON = 1e-6;
/** The solves after which a slack row, and an unused column, leave the programme. */
const MAX_ROW_AGE = 4;
const MAX_COLUMN_AGE = 12;
/** At first a movement over a limit costs as much as moving a typical series by this many steps. */
const FIRST_EXCESS_STEPS = 5;
/** A row starts out standing for its time of day on every date, so its dual may be this much above the estimate. */
const LIKELY_PRICE_MARGIN = 6;
/** Each solve starts from a basis, and the rows are scaled already. */
const OPTIONS = {
  output_flag: false,
  presolve: "off",
  simplex_dual_edge_weight_strategy: STEEPEST_EDGE,
  simplex_scale_strategy: 0,
};

/** A row may be broken at a cost, which doubles while it is. That keeps the early duals from swinging. */
interface MasterRow {
  readonly row: Row;
  readonly room: number;
  readonly scale: number;
  excessCost: number;
  /** The dual, for each of the row's units. */
  price: number;
  status: BasisStatus;
  excessStatus: BasisStatus;
  age: number;
  index: number;
}

/** One chain's timing. Its cost and entries are the differences from the chain's reference timing. */
interface Column {
  readonly shifts: Int32Array;
  readonly cost: number;
  entries: { readonly row: MasterRow; units: number }[];
  share: number;
  status: BasisStatus;
  age: number;
}

/** The restricted master problem, over some rows and some timings, solved by the simplex method in HiGHS. */
export class Master {
  rows: MasterRow[] = [];
  /** By chain. What their shares leave goes to the reference timing. */
  readonly columns: Column[][];
  private readonly referenceCells: Float64Array;
  private readonly cells: Float64Array;
  private readonly convexityStatus: BasisStatus[];
  private readonly chainOf: Int32Array;
  private readonly firstExcessCost: number;

  constructor(
    private readonly linearised: Linearised,
    readonly reference: Timing,
  ) {
    const { chains, nodes } = linearised.model;
    this.columns = Array.from(chains.rejectionCost, () => []);
    this.convexityStatus = this.columns.map(() => BASIC);
    this.referenceCells = cellLoadsOf(linearised.model, reference);
    this.cells = new Float64Array(this.referenceCells.length);
    this.chainOf = chainsOfNodes(chains);
    this.firstExcessCost = (FIRST_EXCESS_STEPS * nodes.dayCount.reduce((sum, days) => sum + days, 1)) / nodes.count;
  }

  /** `likelyPrice` is an estimate of the row's dual. */
  addRow(row: Row, likelyPrice = 0): void {
    const scale = meanUnitsOf(row);
    const excessCost = Math.max(this.firstExcessCost, LIKELY_PRICE_MARGIN * likelyPrice * scale);
    const added: MasterRow = {
      ...{ row, room: row.limit - loadOf(row, this.reference), scale },
      ...{ excessCost, price: 0, status: BASIC, excessStatus: AT_LOWER, age: 0, index: -1 },
    };
    this.rows.push(added);
    for (const share of row.shares) {
      for (const column of this.columns[this.chainOf[share.node]]) this.addEntry(column, added, share);
    }
  }

  /** Adds each chain's timing, unless the chain has it already. Returns how many were new. */
  addColumns(timing: Timing): number {
    const { model } = this.linearised;
    const { firstNode } = model.chains;
    const added = this.columns.map((own, chain) => {
      if (sameTiming(model, chain, timing, this.reference)) return null;
      const first = firstNode[chain];
      if (own.some(({ shifts }) => shifts.every((shift, place) => shift === timing[first + place]))) return null;
      const shifts = timing.slice(first, firstNode[chain + 1]);
      const cost = this.costOf(chain, timing) - this.costOf(chain, this.reference);
      own.push({ shifts, cost, entries: [], share: 0, status: AT_LOWER, age: 0 });
      return own.at(-1);
    });
    const count = added.filter(Boolean).length;
    if (count === 0) return 0;
    for (const row of this.rows) {
      for (const share of row.row.shares) {
        const column = added[this.chainOf[share.node]];
        if (column) this.addEntry(column, row, share);
      }
    }
    return count;
  }

  /** The reference timing's load in each cell. The caller may change it, until the next call. */
  referenceCellLoads(): Float64Array {
    this.cells.set(this.referenceCells);
    return this.cells;
  }

  /** Each chain at its timing of largest share. */
  rounded(): Timing {
    const timing = this.reference.slice();
    this.columns.forEach((own, chain) => {
      let largest = own.reduce((left, { share }) => left - share, 1);
      for (const { shifts, share } of own) {
        if (share > largest) timing.set(shifts, this.linearised.model.chains.firstNode[chain]);
        largest = Math.max(largest, share);
      }
    });
    return timing;
  }

  /** Null if HiGHS did not reach an optimum. */
  solve(highs: Highs, budget: TimeBudget): { iterations: number; isFeasible: boolean } | null {
    if (this.rows.length + this.columns.flat().length === 0) return { iterations: 0, isFeasible: true };
    const { matrix, ...basis } = this.write();
    const { callbackType, modelStatus } = highs.constants;
    return highs.withModel(matrix.toModel(false), (programme) => {
      programme.options.set(OPTIONS);
      programme.setBasis(basis);
      const { modelStatus: status } = programme.run({
        [callbackType.simplexInterrupt]: (event) => void (budget.isExpired() && event.interrupt()),
      });
      if (status !== modelStatus.optimal) return null;
      const { colValue, rowDual } = programme.getSolution();
      this.read(colValue, rowDual, programme.getBasis());
      const isFeasible = this.rows.every(({ index }) => colValue[index] <= EPSILON);
      return { iterations: Number(programme.info.get("simplex_iteration_count")), isFeasible };
    });
  }

  /** Drops the rows and columns that have long played no part. The basis stays one. */
  dropUnused(): void {
    this.rows = this.rows.filter(({ age }) => age < MAX_ROW_AGE);
    this.columns.forEach((own, chain) => {
      this.columns[chain] = own.filter(({ age }) => age < MAX_COLUMN_AGE);
      for (const column of own) column.entries = column.entries.filter(({ row }) => row.age < MAX_ROW_AGE);
    });
  }

  private costOf(chain: number, timing: Timing): number {
    const { model, conflictPrices } = this.linearised;
    return chainCost(model, chain, timing) + conflictPrices.ofChain(chain, timing);
  }

  private addEntry({ shifts, entries }: Column, row: MasterRow, share: Share): void {
    const { node } = share;
    const shift = shifts[node - this.linearised.model.chains.firstNode[this.chainOf[node]]];
    const units = share.units * (takes(share, shift) - takes(share, this.reference[node]));
    if (units === 0) return;
    if (entries.at(-1)?.row === row) entries.at(-1)!.units += units;
    else entries.push({ row, units });
  }

  /** First the rows, each with its excess as a column, and then each chain's convexity row and columns. */
  private write(): { matrix: Matrix; colStatus: BasisStatus[]; rowStatus: BasisStatus[] } {
    const matrix = new Matrix();
    const [colStatus, rowStatus] = [this.rows.map((row) => row.excessStatus), this.rows.map((row) => row.status)];
    for (const row of this.rows) {
      row.index = matrix.addRow(-Infinity, row.room / row.scale);
      matrix.set(row.index, matrix.addContinuous(row.excessCost, Infinity), -1);
    }
    this.columns.forEach((own, chain) => {
      if (own.length === 0) return;
      const convexity = matrix.addRow(-Infinity, 1);
      rowStatus.push(this.convexityStatus[chain]);
      for (const { cost, entries, status } of own) {
        const column = matrix.addContinuous(cost, Infinity);
        colStatus.push(status);
        matrix.set(convexity, column, 1);
        for (const { row, units } of entries) matrix.set(row.index, column, units / row.scale);
      }
    });
    return { matrix, colStatus, rowStatus };
  }

  private read(values: Float64Array, duals: Float64Array, basis: Record<"colStatus" | "rowStatus", Int32Array>): void {
    this.rows.forEach((row, index) => {
      row.price = Math.max(0, -duals[index]) / row.scale;
      row.status = basis.rowStatus[index] as BasisStatus;
      row.excessStatus = basis.colStatus[index] as BasisStatus;
      row.age = row.status === BASIC ? row.age + 1 : 0;
      if (values[index] > EPSILON) row.excessCost *= 2;
    });
    let [convexity, index] = [this.rows.length, this.rows.length];
    this.columns.forEach((own, chain) => {
      if (own.length > 0) this.convexityStatus[chain] = basis.rowStatus[convexity++] as BasisStatus;
      for (const column of own) {
        column.share = values[index];
        column.status = basis.colStatus[index++] as BasisStatus;
        column.age = column.status === BASIC ? 0 : column.age + 1;
      }
    });
  }
}
