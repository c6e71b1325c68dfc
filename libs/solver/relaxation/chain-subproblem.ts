import { shiftCost } from "../model/costs.ts";
import { TERM_KINDS } from "../model/term-kinds.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";

const { abs, floor, max, min } = Math;

/**
 * The dynamic programme for one chain at a time. Each node has a range of shifts and a row of costs over it; after
 * `solve`, a row holds the least cost of the node and everything below it in the chain's tree.
 */
export class ChainSubproblem {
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

  /** Ranges of `radius` steps around a timing, or around the requested time where that is a rejection. */
  restrictNear(chain: number, centre: Timing, radius: number): void {
    const { chains, nodes } = this.model;
    for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
      const shift = centre[node] === REJECTED ? 0 : centre[node];
      this.from[node] = max(nodes.earliest[node], shift - radius);
      this.to[node] = min(nodes.latest[node], shift + radius);
    }
  }

  /** Ranges that hold every timing whose own cost is at most `cutoff`. */
  restrictByCost(chain: number, cutoff: number): void {
    const { chains, nodes } = this.model;
    const { from, to } = this;
    for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
      const steps = nodes.stepCost[node] > 0 ? floor(cutoff / nodes.stepCost[node] + 1e-6) : Infinity;
      from[node] = max(nodes.earliest[node], -steps);
      to[node] = min(nodes.latest[node], steps);
      const parent = nodes.parent[node];
      if (parent < 0) continue;
      from[node] = max(from[node], from[parent] + nodes.edgeLower[node]);
      to[node] = min(to[node], to[parent] + nodes.edgeUpper[node]);
    }
  }

  /** Each node's own cost over its range, with the price of the cells that it would use. */
  private fillCosts(chain: number, cellPrice: Float64Array, load?: Float64Array): void {
    const { chains, nodes, grid } = this.model;
    const { costs } = this;
    const { operationStep } = grid;
    for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
      const from = this.from[node];
      const to = this.to[node];
      const row = this.row[node];
      const base = grid.nodeStream[node] * grid.horizon;
      const end = grid.firstOperation[node + 1];
      let operation = grid.firstOperation[node];
      for (let shift = from; shift <= to; shift++) costs[row + shift] = shiftCost(nodes, node, shift);
      // Four dates at a time, since long series spend most of a pass here.
      for (; operation + 3 < end; operation += 4) {
        const a = base + operationStep[operation];
        const b = base + operationStep[operation + 1];
        const c = base + operationStep[operation + 2];
        const d = base + operationStep[operation + 3];
        for (let shift = from; shift <= to; shift++) {
          costs[row + shift] +=
            cellPrice[a + shift] + cellPrice[b + shift] + (cellPrice[c + shift] + cellPrice[d + shift]);
        }
      }
      for (; operation < end; operation++) {
        const cell = base + operationStep[operation];
        for (let shift = from; shift <= to; shift++) costs[row + shift] += cellPrice[cell + shift];
      }
      if (this.model.terms[node].length > 0) this.addTerms(node, cellPrice, load);
    }
  }

  private addTerms(node: number, cellPrice: Float64Array, load?: Float64Array): void {
    const out = { costs: this.costs, row: this.row[node], from: this.from[node], to: this.to[node] };
    for (const term of this.model.terms[node]) {
      TERM_KINDS[term.kind].addPrices(this.model, term, cellPrice, out);
      if (load && out.from <= out.to) TERM_KINDS[term.kind].forbidOverloads?.(this.model, term, load, out);
    }
  }

  /**
   * The least cost of the chain's tree. Edges that close a cycle are left out, so with those it is a lower bound.
   * Given the other chains' `load`, it leaves out the shifts at which a node is too large for the room that is left.
   */
  solve(chain: number, cellPrice: Float64Array, load?: Float64Array): number {
    this.fillCosts(chain, cellPrice, load);
    return this.solveFilled(chain);
  }

  /** Like `solve`, for a caller that has written each node's own row of costs. */
  solveFilled(chain: number): number {
    const { firstNode } = this.model.chains;
    const root = firstNode[chain];
    for (let node = firstNode[chain + 1] - 1; node > root; node--) this.addToParent(node);
    return this.leastCost(root, 0);
  }

  /** After a `solve` that found a timing: writes the tree's cheapest one. */
  readCheapest(chain: number, timing: Timing): void {
    const { chains, nodes } = this.model;
    for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
      const parentShift = nodes.parent[node] < 0 ? 0 : timing[nodes.parent[node]];
      const last = this.lastShift(node, parentShift);
      let least = Infinity;
      for (let shift = this.firstShift(node, parentShift); shift <= last; shift++) {
        const cost = this.costAt(node, shift, parentShift);
        if (cost < least) {
          least = cost;
          timing[node] = shift;
        }
      }
    }
  }

  firstShift(node: number, parentShift: number): number {
    return max(this.from[node], parentShift + this.model.nodes.edgeLower[node]);
  }

  lastShift(node: number, parentShift: number): number {
    return min(this.to[node], parentShift + this.model.nodes.edgeUpper[node]);
  }

  /** After `solve`: the least cost of a node's subtree, with the edge from its parent. */
  costAt(node: number, shift: number, parentShift: number): number {
    return this.costs[this.row[node] + shift] + this.model.nodes.edgeCost[node] * abs(shift - parentShift);
  }

  /** The least of `costAt` over the node's shifts. */
  leastCost(node: number, parentShift: number): number {
    const last = this.lastShift(node, parentShift);
    let least = Infinity;
    for (let shift = this.firstShift(node, parentShift); shift <= last; shift++) {
      least = min(least, this.costAt(node, shift, parentShift));
    }
    return least;
  }

  private addToParent(node: number): void {
    const { nodes } = this.model;
    const isFree = nodes.edgeCost[node] === 0;
    const parent = nodes.parent[node];
    if (isFree && this.from[parent] + nodes.edgeUpper[node] >= this.to[node]) this.addSuffixMinimum(node, parent);
    else if (isFree && this.to[parent] + nodes.edgeLower[node] <= this.from[node]) this.addPrefixMinimum(node, parent);
    else this.addRangeMinimum(node, parent);
  }

  /** A turnaround with no longest time: the node may be as late as it likes, so a running minimum does. */
  private addSuffixMinimum(node: number, parent: number): void {
    const { costs, from, row } = this;
    const lower = this.model.nodes.edgeLower[node];
    let cheapest = Infinity;
    let next = this.to[node];
    for (let shift = this.to[parent]; shift >= from[parent]; shift--) {
      for (const last = max(from[node], shift + lower); next >= last; next--) {
        if (costs[row[node] + next] < cheapest) cheapest = costs[row[node] + next];
      }
      costs[row[parent] + shift] += cheapest;
    }
  }

  private addPrefixMinimum(node: number, parent: number): void {
    const { costs, to, row } = this;
    const upper = this.model.nodes.edgeUpper[node];
    let cheapest = Infinity;
    let next = this.from[node];
    for (let shift = this.from[parent]; shift <= to[parent]; shift++) {
      for (const last = min(to[node], shift + upper); next <= last; next++) {
        if (costs[row[node] + next] < cheapest) cheapest = costs[row[node] + next];
      }
      costs[row[parent] + shift] += cheapest;
    }
  }

  private addRangeMinimum(node: number, parent: number): void {
    const { costs } = this;
    const { edgeLower, edgeUpper, edgeCost } = this.model.nodes;
    const lower = edgeLower[node];
    const upper = edgeUpper[node];
    const stepCost = edgeCost[node];
    const from = this.from[node];
    const to = this.to[node];
    const row = this.row[node];
    for (let shift = this.from[parent]; shift <= this.to[parent]; shift++) {
      const last = min(to, shift + upper);
      let cheapest = Infinity;
      for (let own = max(from, shift + lower); own <= last; own++) {
        const cost = costs[row + own] + stepCost * abs(own - shift);
        if (cost < cheapest) cheapest = cost;
      }
      costs[this.row[parent] + shift] += cheapest;
    }
  }
}
