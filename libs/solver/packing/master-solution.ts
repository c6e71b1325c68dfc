import { addToCellLoads, sumWindows } from "../model/loads.ts";
import type { Model } from "../model/types.ts";
import type { Usage } from "./knapsack-cuts.ts";
import type { Master } from "./master.ts";
import { meanUnitsOf, takes, type Row, type Share } from "./rows.ts";

const EPSILON = 1e-7;

/** The master's fractional solution, as it loads the windows and the rows. */
export class MasterSolution {
  readonly load: Float64Array;
  /** By node, the shifts that have a part of it. */
  private readonly parts: { shift: number; part: number }[][];
  /** By node, the least and the most of those. Most shares lie beyond them. */
  private readonly least: Int32Array;
  private readonly most: Int32Array;

  constructor(model: Model, { columns, reference }: Master) {
    const [cells, timing] = [new Float64Array(model.grid.cellCount), reference.slice()];
    this.parts = Array.from(reference, () => []);
    columns.forEach((own, chain) => {
      const first = model.chains.firstNode[chain];
      const left = own.reduce((rest, { share }) => rest - share, 1);
      const base = { shifts: reference.subarray(first, model.chains.firstNode[chain + 1]), share: left };
      for (const { shifts, share } of [base, ...own].filter((column) => column.share > EPSILON)) {
        timing.set(shifts, first);
        addToCellLoads(model, chain, timing, share, cells);
        shifts.forEach((shift, place) => this.parts[first + place].push({ shift, part: share }));
      }
    });
    this.least = Int32Array.from(this.parts, (own) => Math.min(...own.map(({ shift }) => shift)));
    this.most = Int32Array.from(this.parts, (own) => Math.max(...own.map(({ shift }) => shift)));
    this.load = new Float64Array(model.windows.count);
    sumWindows(model, cells, this.load);
  }

  usageOf({ shares }: Row): Usage {
    const usage = new Map<Share, number>();
    for (const share of shares) {
      const taken = this.taken(share);
      if (taken > 0) usage.set(share, taken);
    }
    return usage;
  }

  /** By how many typical movements a row is broken. */
  violationOf(row: Row): number {
    let excess = -row.limit;
    for (const share of row.shares) excess += share.units * this.taken(share);
    return excess > 0 ? excess / meanUnitsOf(row) : 0;
  }

  private taken(share: Share): number {
    if (share.to < this.least[share.node] || share.from > this.most[share.node]) return 0;
    let taken = 0;
    for (const { shift, part } of this.parts[share.node]) taken += part * takes(share, shift);
    return taken;
  }
}
