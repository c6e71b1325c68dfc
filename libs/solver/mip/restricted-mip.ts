import { Footprint } from "../model/load-delta.ts";
import { displacements } from "../relaxation/fairness-penalty.ts";
import { chainCost, rejectChain, shiftCost, tiesOf } from "../model/costs.ts";
import { REJECTED, type Fairness, type Model, type Timing } from "../model/types.ts";
import { CapacityRows } from "./capacity-rows.ts";
import { Matrix } from "./matrix.ts";
import type { Menu } from "./candidate-columns.ts";
import { writeTie, type Choices } from "./difference-rows.ts";

interface ChainColumns {
  readonly chain: number;
  readonly choices: readonly Choices[];
  /** -1 for a chain that must be allocated. */
  readonly rejection: number;
}

/** The whole model as an integer programme in which some chains choose from a menu, and the others are held. */
export class Programme {
  readonly matrix = new Matrix();
  private readonly columns: ChainColumns[] = [];
  /** Columns hold their change in load from this timing, which keeps them short. */
  private readonly reference: Timing;

  constructor(
    private readonly model: Model,
    tau: number,
    held: Timing,
    menus: readonly Menu[],
  ) {
    const { firstNode, count } = model.chains;
    const reference = (this.reference = held.slice());
    const isFree = new Uint8Array(count);
    for (const { chain, shifts, mayReject } of menus) {
      if (shifts[0].length === 0) rejectChain(model, chain, reference);
      shifts.forEach((list, place) => {
        const node = firstNode[chain] + place;
        if (list.length > 0 && !list.includes(reference[node])) reference[node] = list[0];
      });
      isFree[chain] = Number(shifts.some((list) => list.length > (mayReject ? 0 : 1)));
    }
    const rows = new CapacityRows(model, reference);
    const footprint = new Footprint(model);
    for (const menu of menus) if (isFree[menu.chain]) this.writeChain(menu, rows, footprint);
    for (let chain = 0; chain < count; chain++) {
      if (!isFree[chain]) this.matrix.offset += chainCost(model, chain, reference);
    }
    rows.write(this.matrix, tau);
    if (model.fairness) this.writeFairness(model.fairness);
  }

  get hasChoices(): boolean {
    return this.columns.length > 0;
  }

  /** The choice columns' values for a timing that the menus hold. */
  valuesOf(timing: Timing): { indices: number[]; values: number[] } {
    const [indices, values]: number[][] = [[], []];
    for (const { chain, choices, rejection } of this.columns) {
      const first = this.model.chains.firstNode[chain];
      if (rejection >= 0) values[indices.push(rejection) - 1] = Number(timing[first] === REJECTED);
      choices.forEach(({ shifts, firstColumn }, place) => {
        shifts.forEach((shift, option) => {
          values[indices.push(firstColumn + option) - 1] = Number(timing[first + place] === shift);
        });
      });
    }
    return { indices, values };
  }

  timingOf(values: Float64Array): Timing {
    const timing = this.reference.slice();
    for (const { chain, choices } of this.columns) {
      choices.forEach(({ shifts, firstColumn }, place) => {
        const chosen = shifts.find((_, option) => values[firstColumn + option] > 0.5);
        timing[this.model.chains.firstNode[chain] + place] = chosen ?? REJECTED;
      });
    }
    return timing;
  }

  private writeChain({ chain, shifts, mayReject }: Menu, rows: CapacityRows, footprint: Footprint): void {
    const { model, matrix, reference } = this;
    const first = model.chains.firstNode[chain];
    const rejection = mayReject ? matrix.addChoice(model.chains.rejectionCost[chain]) : -1;
    const choices = shifts.map((list, place): Choices => {
      const node = first + place;
      const [firstColumn, oneOf] = [matrix.columnCount, matrix.addRow(1, 1)];
      for (const shift of list) {
        const column = matrix.addChoice(shiftCost(model.nodes, node, shift));
        matrix.set(oneOf, column, 1);
        footprint.traceNode(node, reference[node], shift);
        rows.addOption(column, footprint);
      }
      if (mayReject) {
        matrix.set(oneOf, rejection, 1);
        footprint.traceNode(node, reference[node], REJECTED);
        rows.addOption(rejection, footprint);
      }
      rows.closeNode();
      return { shifts: list, firstColumn };
    });
    for (const tie of tiesOf(model, chain)) writeTie(matrix, tie, choices[tie.from - first], choices[tie.to - first]);
    this.columns.push({ chain, choices, rejection });
  }

  private writeFairness(fairness: Fairness): void {
    const { model, matrix } = this;
    const held = this.reference.slice();
    for (const { chain } of this.columns) rejectChain(model, chain, held);
    const total = matrix.addAmount(0, Infinity);
    const totalRow = matrix.addRow(0, 0);
    matrix.set(totalRow, total, -1);
    const sumRows = Array.from(displacements(model, fairness, held), (heldSteps, airline) => {
      const own = matrix.addAmount(0, Infinity);
      const [sumRow, shareRow] = [matrix.addRow(heldSteps, heldSteps), matrix.addRow(-Infinity, 0)];
      for (const row of [sumRow, shareRow, totalRow]) matrix.set(row, own, 1);
      matrix.set(shareRow, total, -fairness.allowedShare[airline]);
      return sumRow;
    });
    for (const { chain, choices } of this.columns) {
      choices.forEach(({ shifts, firstColumn }, place) => {
        const node = model.chains.firstNode[chain] + place;
        shifts.forEach((shift, option) => {
          const steps = model.nodes.stepCost[node] * Math.abs(shift);
          matrix.set(sumRows[fairness.nodeAirline[node]], firstColumn + option, -steps);
        });
      });
    }
  }
}
