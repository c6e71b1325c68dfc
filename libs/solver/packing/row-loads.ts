import { REJECTED, type Timing } from "../model/types.ts";
import type { ChainSubproblem } from "../relaxation/chain-subproblem.ts";
import { distanceOf, loadOf, meanUnitsOf, type Row } from "./rows.ts";

const { max, min } = Math;

/** A node's shares are packed in fives: distance, row, from, to and units. */
const FIELDS = 5;
/** Far above any cost, and low enough for sums of weights to stay precise. */
const MAX_WEIGHT = 2 ** 32;

function grown<Values extends Int32Array | Float64Array>(
  values: Values,
  Type: new (length: number) => Values,
  length: number,
): Values {
  const larger = new Type(length);
  larger.set(values);
  return larger;
}

/** Merges new shares into a node's packed ones, nearest first. */
function merged(packed: Int32Array, added: number[][]): Int32Array {
  const all = new Int32Array(packed.length + FIELDS * added.length);
  let [read, written] = [0, 0];
  for (const share of added.sort((a, b) => a[0] - b[0])) {
    const first = read;
    while (read < packed.length && packed[read] <= share[0]) read += FIELDS;
    for (let at = first; at < read; at++) all[written++] = packed[at];
    for (const field of share) all[written++] = field;
  }
  all.set(packed.subarray(read), written);
  return all;
}

/**
 * A timing's loads in some rows. A broken row costs its weight, and that again for each typical movement too many:
 * the first part makes a near miss worth mending, and the second rewards any relief.
 */
export class RowLoads {
  /** By row, the load less the limit. */
  private excess = new Int32Array(0);
  private weight = new Float64Array(0);
  private movementsPerUnit = new Float64Array(0);
  private readonly shares: Int32Array[];
  /** By node, the row and units of each share that it takes now, up to `takenEnd`. */
  private readonly taken: Int32Array[];
  private readonly takenEnd: Int32Array;
  private readonly rises: Float64Array;

  constructor(
    readonly timing: Timing,
    maxShifts: number,
  ) {
    this.shares = Array.from(timing, () => new Int32Array(0));
    this.taken = this.shares.slice();
    this.takenEnd = new Int32Array(timing.length);
    this.rises = new Float64Array(maxShifts + 1);
  }

  addRows(rows: readonly Row[], weight: number): void {
    const first = this.excess.length;
    this.excess = grown(this.excess, Int32Array, first + rows.length);
    this.weight = grown(this.weight, Float64Array, first + rows.length).fill(weight, first);
    this.movementsPerUnit = grown(this.movementsPerUnit, Float64Array, first + rows.length);
    const added = new Map<number, number[][]>();
    rows.forEach((row, place) => {
      this.excess[first + place] = loadOf(row, this.timing) - row.limit;
      this.movementsPerUnit[first + place] = 1 / meanUnitsOf(row);
      for (const share of row.shares) {
        if (!added.has(share.node)) added.set(share.node, []);
        added.get(share.node)!.push([distanceOf(share), first + place, share.from, share.to, share.units]);
      }
    });
    added.forEach((own, node) => {
      this.shares[node] = merged(this.shares[node], own);
      if (this.taken[node].length < (2 * this.shares[node].length) / FIELDS) {
        this.taken[node] = new Int32Array(this.shares[node].length);
      }
      this.setShift(node, this.timing[node]);
    });
  }

  /** For a node whose load has been taken off. */
  setShift(node: number, shift: number): void {
    const shares = this.shares[node];
    const taken = this.taken[node];
    const distance = shift === REJECTED ? -1 : Math.abs(shift);
    let end = 0;
    for (let at = 0; at < shares.length && shares[at] <= distance; at += FIELDS) {
      if (shift < shares[at + 2] || shift > shares[at + 3]) continue;
      taken[end++] = shares[at + 1];
      taken[end++] = shares[at + 4];
    }
    this.takenEnd[node] = end;
    this.timing[node] = shift;
  }

  /** Whether any node from `first` up to `end` is in a broken row. */
  isInBrokenRow(first: number, end: number): boolean {
    for (let node = first; node < end; node++) {
      const taken = this.taken[node];
      for (let at = 0; at < this.takenEnd[node]; at += 2) if (this.excess[taken[at]] > 0) return true;
    }
    return false;
  }

  /** Puts those nodes' loads on, or with a `sign` of -1 takes them off. Returns the change in the rows' costs. */
  addLoads(first: number, end: number, sign: number): number {
    const { excess, weight, movementsPerUnit } = this;
    let change = 0;
    for (let node = first; node < end; node++) {
      const taken = this.taken[node];
      for (let at = 0, last = this.takenEnd[node]; at < last; at += 2) {
        const row = taken[at];
        const before = excess[row];
        const after = (excess[row] = before + sign * taken[at + 1]);
        if (before > 0) change -= weight[row] * (1 + before * movementsPerUnit[row]);
        if (after > 0) change += weight[row] * (1 + after * movementsPerUnit[row]);
      }
    }
    return change;
  }

  /** Adds to a node's costs what it would add to the rows' costs at each shift. */
  addPenalties({ costs, row: rows, from, to }: ChainSubproblem, node: number): void {
    const { excess, weight, movementsPerUnit, rises } = this;
    const shares = this.shares[node];
    const first = from[node];
    const last = to[node];
    for (let at = 0, reach = max(-first, last); at < shares.length && shares[at] <= reach; at += FIELDS) {
      const row = shares[at + 1];
      const units = shares[at + 4];
      // A stand that one end of a stay gives back is priced like the one that its other end takes.
      const after = excess[row] + Math.abs(units);
      if (after <= 0 || shares[at + 2] > last || shares[at + 3] < first) continue;
      const movements = excess[row] > 0 ? Math.abs(units) * movementsPerUnit[row] : 1 + after * movementsPerUnit[row];
      const penalty = units > 0 ? weight[row] * movements : -weight[row] * movements;
      rises[max(first, shares[at + 2]) - first] += penalty;
      rises[min(last, shares[at + 3]) - first + 1] -= penalty;
    }
    for (let shift = first, at = rows[node], penalty = 0; shift <= last; shift++) {
      costs[at + shift] += penalty += rises[shift - first];
      rises[shift - first] = 0;
    }
    rises[max(0, last - first + 1)] = 0;
  }

  /** Raises the broken rows' weights by a share `rise`, lowers the others' by a share `fall`, and counts the broken. */
  reweigh(rise: number, fall: number): number {
    const { excess, weight } = this;
    let broken = 0;
    for (let row = 0; row < excess.length; row++) {
      if (excess[row] > 0) broken++;
      weight[row] =
        excess[row] > 0
          ? min(MAX_WEIGHT, weight[row] + rise * (weight[row] + 0.5))
          : max(1e-3, weight[row] * (1 - fall));
    }
    return broken;
  }
}
