import { addToCellLoads, sumWindows } from "../model/loads.ts";
import type { Model } from "../model/types.ts";
import type { Usage } from "./knapsack-cuts.ts";
import type { Master } from "./master.ts";
import { meanUnitsOf, takes, type Row, type Share } from "./rows.ts";

const EPSILON = 1e-7;

/** The master's fractional solution, as it loads the windows and the rows. */
export class MasterSolution {
  readonly load: Float64Array;
  /** By node, the shifts that have a part of it; none for a node that is wholly at its reference shift. */
  private readonly parts: ({ shift: number; part: number }[] | undefined)[];
  /** By node, the least and the most of those and that one. Most shares lie beyond them. */
  private readonly least: Int32Array;
  private readonly most: Int32Array;

  constructor(model: Model, master: Master) {
    const { columns, reference } = master;
    const [cells, timing] = [master.referenceCellLoads(), reference.slice()];
    [this.least, this.most] = [reference.slice(), reference.slice()];
    this.parts = new Array(reference.length);
    columns.forEach((own, chain) => {
      const used = own.filter(({ share }) => share > EPSILON);
      if (used.length === 0) return;
      const first = model.chains.firstNode[chain];
      const moved = used.reduce((sum, { share }) => sum + share, 0);
      addToCellLoads(model, chain, reference, -moved, cells);
      for (const { shifts, share } of used) {
        timing.set(shifts, first);
        addToCellLoads(model, chain, timing, share, cells);
        this.addParts(first, shifts, share);
      }
      if (1 - moved > EPSILON)
        this.addParts(first, reference.subarray(first, first + used[0].shifts.length), 1 - moved);
    });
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

  private addParts(firstNode: number, shifts: Int32Array, part: number): void {
    shifts.forEach((shift, place) => {
      const node = firstNode + place;
      (this.parts[node] ??= []).push({ shift, part });
      this.least[node] = Math.min(this.least[node], shift);
      this.most[node] = Math.max(this.most[node], shift);
    });
  }

  private taken(share: Share): number {
    if (share.to < this.least[share.node] || share.from > this.most[share.node]) return 0;
    const parts = this.parts[share.node];
    if (!parts) return 1;
    let taken = 0;
    for (const { shift, part } of parts) taken += part * takes(share, shift);
    return taken;
  }
}
