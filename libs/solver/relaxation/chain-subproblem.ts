import { shiftCost } from "../model/costs.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";

const { abs, floor, max, min } = Math;
const UNREACHABLE = Infinity;

/**
 * The dynamic programme for one chain at a time. Each node has a band of shifts and a row of costs over it; after
 * `solve`, a row holds the least cost of the node and everything below it in the chain's tree.
 */
export class Timetable {
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** A node's cost at a shift is `costs[row[node] + shift]`. */
  readonly row: Int32Array;
  readonly costs: Float64Array;

  constructor(readonly model: Model) {
    const { chains, nodes } = model;
    this.from = new Int32Array(nodes.count);
    this.to = new Int32Array(nodes.count);
    this.row = new Int32Array(nodes.count);
    let longest = 0;
    for (let chain = 0; chain < chains.count; chain++) {
      let used = 0;
      for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
        this.row[node] = used - nodes.earliest[node];
        used += nodes.latest[node] - nodes.earliest[node] + 1;
      }
      longest = max(longest, used);
    }
    this.costs = new Float64Array(longest);
  }

  /** Bands of `radius` steps around a timing, or around the wish where that is a rejection. */
  lookNear(chain: number, centre: Timing, radius: number): void {
    const { chains, nodes } = this.model;
    for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
      const shift = centre[node] === REJECTED ? 0 : centre[node];
      this.from[node] = max(nodes.earliest[node], shift - radius);
      this.to[node] = min(nodes.latest[node], shift + radius);
    }
  }

  /** Bands that hold every timing whose own cost is at most `ceiling`. */
  lookEverywhere(chain: number, ceiling: number): void {
    const { chains, nodes } = this.model;
    const { from, to } = this;
    for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
      const steps = nodes.stepCost[node] > 0 ? floor(ceiling / nodes.stepCost[node] + 1e-6) : UNREACHABLE;
      from[node] = max(nodes.earliest[node], -steps);
      to[node] = min(nodes.latest[node], steps);
      const parent = nodes.parent[node];
      if (parent < 0) continue;
      from[node] = max(from[node], from[parent] + nodes.tieLeast[node]);
      to[node] = min(to[node], to[parent] + nodes.tieMost[node]);
    }
  }

  /** Each node's own cost over its band, with the price of the cells that it would use. */
  fill(chain: number, cellPrice: Float64Array): void {
    const { chains, nodes, grid } = this.model;
    const { costs } = this;
    const { operationStep } = grid;
    for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
      const from = this.from[node];
      const to = this.to[node];
      const row = this.row[node];
      const lane = grid.nodeLane[node] * grid.horizon;
      const end = grid.firstOperation[node + 1];
      let operation = grid.firstOperation[node];
      for (let shift = from; shift <= to; shift++) costs[row + shift] = shiftCost(nodes, node, shift);
      // Four dates at a time, since long series spend most of a sweep here.
      for (; operation + 3 < end; operation += 4) {
        const a = lane + operationStep[operation];
        const b = lane + operationStep[operation + 1];
        const c = lane + operationStep[operation + 2];
        const d = lane + operationStep[operation + 3];
        for (let shift = from; shift <= to; shift++) {
          costs[row + shift] +=
            cellPrice[a + shift] + cellPrice[b + shift] + (cellPrice[c + shift] + cellPrice[d + shift]);
        }
      }
      for (; operation < end; operation++) {
        const cell = lane + operationStep[operation];
        for (let shift = from; shift <= to; shift++) costs[row + shift] += cellPrice[cell + shift];
      }
    }
  }

  /** The least cost of the chain's tree. Ties that close a cycle are left out, so with those it is a lower bound. */
  solve(chain: number): number {
    const { firstNode } = this.model.chains;
    const root = firstNode[chain];
    for (let node = firstNode[chain + 1] - 1; node > root; node--) this.passUp(node);
    let least = UNREACHABLE;
    for (let shift = this.from[root]; shift <= this.to[root]; shift++) {
      if (this.costs[this.row[root] + shift] < least) least = this.costs[this.row[root] + shift];
    }
    return least;
  }

  /** After a `solve` that found a timing: writes the tree's cheapest one. */
  readCheapest(chain: number, timing: Timing): void {
    const { chains, nodes } = this.model;
    for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
      const isRoot = nodes.parent[node] < 0;
      const above = isRoot ? 0 : timing[nodes.parent[node]];
      const to = isRoot ? this.to[node] : min(this.to[node], above + nodes.tieMost[node]);
      let least = UNREACHABLE;
      for (
        let shift = isRoot ? this.from[node] : max(this.from[node], above + nodes.tieLeast[node]);
        shift <= to;
        shift++
      ) {
        const cost = this.costs[this.row[node] + shift] + nodes.tieCost[node] * abs(shift - above);
        if (cost < least) {
          least = cost;
          timing[node] = shift;
        }
      }
    }
  }

  private passUp(node: number): void {
    const { nodes } = this.model;
    const isFree = nodes.tieCost[node] === 0;
    const parent = nodes.parent[node];
    if (isFree && this.from[parent] + nodes.tieMost[node] >= this.to[node]) this.passUpLater(node, parent);
    else if (isFree && this.to[parent] + nodes.tieLeast[node] <= this.from[node]) this.passUpEarlier(node, parent);
    else this.passUpBand(node, parent);
  }

  /** A turnaround with no longest time: the node may be as late as it likes, so a running minimum does. */
  private passUpLater(node: number, parent: number): void {
    const { costs, from, row } = this;
    const least = this.model.nodes.tieLeast[node];
    let cheapest = UNREACHABLE;
    let next = this.to[node];
    for (let shift = this.to[parent]; shift >= from[parent]; shift--) {
      for (const last = max(from[node], shift + least); next >= last; next--) {
        if (costs[row[node] + next] < cheapest) cheapest = costs[row[node] + next];
      }
      costs[row[parent] + shift] += cheapest;
    }
  }

  private passUpEarlier(node: number, parent: number): void {
    const { costs, to, row } = this;
    const most = this.model.nodes.tieMost[node];
    let cheapest = UNREACHABLE;
    let next = this.from[node];
    for (let shift = this.from[parent]; shift <= to[parent]; shift++) {
      for (const last = min(to[node], shift + most); next <= last; next++) {
        if (costs[row[node] + next] < cheapest) cheapest = costs[row[node] + next];
      }
      costs[row[parent] + shift] += cheapest;
    }
  }

  private passUpBand(node: number, parent: number): void {
    const { costs } = this;
    const { tieLeast, tieMost, tieCost } = this.model.nodes;
    const least = tieLeast[node];
    const most = tieMost[node];
    const stepCost = tieCost[node];
    const from = this.from[node];
    const to = this.to[node];
    const row = this.row[node];
    for (let shift = this.from[parent]; shift <= this.to[parent]; shift++) {
      const last = min(to, shift + most);
      let cheapest = UNREACHABLE;
      for (let own = max(from, shift + least); own <= last; own++) {
        const cost = costs[row + own] + stepCost * abs(own - shift);
        if (cost < cheapest) cheapest = cost;
      }
      costs[this.row[parent] + shift] += cheapest;
    }
  }
}
