import { chainCost, constraintsOf, shiftCost } from "../model/costs.ts";
import { displacements } from "../model/fairness.ts";
import { rejectChain } from "../model/timing.ts";
import { REJECTED, type Fairness, type Model, type Timing } from "../model/types.ts";
import type { CandidateColumns } from "./candidate-columns.ts";
import { writeDifferenceRows, type NodeColumns } from "./difference-rows.ts";
import { Matrix } from "./matrix.ts";

interface ChainColumns {
  readonly chain: number;
  readonly nodeColumns: readonly NodeColumns[];
  /** -1 for a chain that must be allocated. */
  readonly rejection: number;
}

/** Writes the capacity limits. `reference` has each fixed chain's timing, and a candidate shift for each other node. */
export type LimitWriter = (matrix: Matrix, columns: readonly ChainColumns[], reference: Timing) => void;

/** The whole model as a MIP in which some chains choose among candidate columns, and the others are fixed. */
export class RestrictedMip {
  readonly matrix = new Matrix();
  private readonly columns: ChainColumns[] = [];
  private readonly reference: Timing;

  constructor(
    private readonly model: Model,
    writeLimits: LimitWriter,
    fixed: Timing,
    candidates: readonly CandidateColumns[],
  ) {
    const { firstNode, count } = model.chains;
    const reference = (this.reference = fixed.slice());
    const isFree = new Uint8Array(count);
    for (const { chain, shifts, mayReject } of candidates) {
      if (shifts[0].length === 0) rejectChain(model, chain, reference);
      shifts.forEach((list, place) => {
        const node = firstNode[chain] + place;
        if (list.length > 0 && !list.includes(reference[node])) reference[node] = list[0];
      });
      isFree[chain] = Number(shifts.some((list) => list.length > (mayReject ? 0 : 1)));
    }
    for (const candidate of candidates) if (isFree[candidate.chain]) this.writeChain(candidate);
    for (let chain = 0; chain < count; chain++) {
      if (!isFree[chain]) this.matrix.offset += chainCost(model, chain, reference);
    }
    writeLimits(this.matrix, this.columns, reference);
    if (model.fairness) this.writeFairness(model.fairness);
  }

  get hasColumns(): boolean {
    return this.columns.length > 0;
  }

  /** The binary columns' values for a timing among the candidates. */
  valuesOf(timing: Timing): { indices: number[]; values: number[] } {
    const [indices, values]: number[][] = [[], []];
    for (const { chain, nodeColumns, rejection } of this.columns) {
      const first = this.model.chains.firstNode[chain];
      if (rejection >= 0) values[indices.push(rejection) - 1] = Number(timing[first] === REJECTED);
      nodeColumns.forEach(({ shifts, firstColumn }, place) => {
        shifts.forEach((shift, option) => {
          values[indices.push(firstColumn + option) - 1] = Number(timing[first + place] === shift);
        });
      });
    }
    return { indices, values };
  }

  timingOf(values: Float64Array): Timing {
    const timing = this.reference.slice();
    for (const { chain, nodeColumns } of this.columns) {
      nodeColumns.forEach(({ shifts, firstColumn }, place) => {
        const chosen = shifts.find((_, option) => values[firstColumn + option] > 0.5);
        timing[this.model.chains.firstNode[chain] + place] = chosen ?? REJECTED;
      });
    }
    return timing;
  }

  private writeChain({ chain, shifts, mayReject }: CandidateColumns): void {
    const { model, matrix } = this;
    const first = model.chains.firstNode[chain];
    const rejection = mayReject ? matrix.addBinary(model.chains.rejectionCost[chain]) : -1;
    const nodeColumns = shifts.map((list, place): NodeColumns => {
      const node = first + place;
      const [firstColumn, oneOf] = [matrix.columnCount, matrix.addRow(1, 1)];
      for (const shift of list) matrix.set(oneOf, matrix.addBinary(shiftCost(model.nodes, node, shift)), 1);
      if (mayReject) matrix.set(oneOf, rejection, 1);
      return { shifts: list, firstColumn };
    });
    for (const edge of constraintsOf(model, chain))
      writeDifferenceRows(matrix, edge, nodeColumns[edge.from - first], nodeColumns[edge.to - first]);
    this.columns.push({ chain, nodeColumns, rejection });
  }

  private writeFairness(fairness: Fairness): void {
    const { model, matrix } = this;
    const fixed = this.reference.slice();
    for (const { chain } of this.columns) rejectChain(model, chain, fixed);
    const total = matrix.addContinuous(0, Infinity);
    const totalRow = matrix.addRow(0, 0);
    matrix.set(totalRow, total, -1);
    const sumRows = Array.from(displacements(model, fixed), (fixedSteps, airline) => {
      const own = matrix.addContinuous(0, Infinity);
      const [sumRow, shareRow] = [matrix.addRow(fixedSteps, fixedSteps), matrix.addRow(-Infinity, 0)];
      for (const row of [sumRow, shareRow, totalRow]) matrix.set(row, own, 1);
      matrix.set(shareRow, total, -fairness.allowedShare[airline]);
      return sumRow;
    });
    for (const { chain, nodeColumns } of this.columns) {
      nodeColumns.forEach(({ shifts, firstColumn }, place) => {
        const node = model.chains.firstNode[chain] + place;
        shifts.forEach((shift, option) => {
          const steps = model.nodes.stepCost[node] * Math.abs(shift);
          matrix.set(sumRows[fairness.nodeAirline[node]], firstColumn + option, -steps);
        });
      });
    }
  }
}
