import { TERM_KINDS } from "./term-kinds.ts";
import type { ChangeSink } from "./terms.ts";
import { REJECTED, type Model, type Timing } from "./types.ts";

const { max, min } = Math;

/** Adds a share of a chain's movements to the cells that a timing puts them in. */
export function addToCellLoads(model: Model, chain: number, timing: Timing, share: number, cells: Float64Array): void {
  const { firstOperation, operationStep, nodeStream, horizon } = model.grid;
  const { firstNode } = model.chains;
  if (timing[firstNode[chain]] === REJECTED) return;
  for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) {
    const offset = nodeStream[node] * horizon + timing[node];
    for (let operation = firstOperation[node]; operation < firstOperation[node + 1]; operation++) {
      cells[offset + operationStep[operation]] += share;
    }
    for (const term of model.terms[node]) TERM_KINDS[term.kind].addLoads(model, term, timing[node], share, cells);
  }
}

export function sumWindows({ windows, grid }: Model, cells: Float64Array, load: Float64Array): void {
  const { firstCell, lengthSteps, isTotal } = windows;
  const { horizon } = grid;
  for (let window = 0; window < load.length; window++) {
    const end = firstCell[window] + lengthSteps[window];
    let sum = 0;
    for (let cell = firstCell[window]; cell < end; cell++) sum += cells[cell];
    if (isTotal[window]) for (let cell = firstCell[window]; cell < end; cell++) sum += cells[cell + horizon];
    load[window] = sum;
  }
}

export function cellLoadsOf(model: Model, timing: Timing): Float64Array {
  const cells = new Float64Array(model.grid.cellCount);
  for (let chain = 0; chain < model.chains.count; chain++) addToCellLoads(model, chain, timing, 1, cells);
  return cells;
}

/** The load of each window. */
export function loadsOf(model: Model, timing: Timing): Float64Array {
  const load = new Float64Array(model.windows.count);
  sumWindows(model, cellLoadsOf(model, timing), load);
  return load;
}

/** The typical movements over a window's declared limit. */
export function overloadAt({ windows }: Model, window: number, load: number): number {
  const over = load - windows.limit[window];
  return over > 0 ? Math.ceil(over / windows.meanUnits[window]) : 0;
}

/** Summed over the windows. */
export function overloadOf(model: Model, timing: Timing): number {
  const load = loadsOf(model, timing);
  let overload = 0;
  for (let window = 0; window < load.length; window++) overload += overloadAt(model, window, load[window]);
  return overload;
}

/**
 * The net change in each window's load when a chain goes from one timing to another. Counting it exactly is what
 * sees two movements of one chain in the same window.
 */
export class LoadDelta implements ChangeSink {
  size = 0;
  readonly windows: Int32Array;
  readonly changes: Int32Array;
  /** One more than a window's place in `windows`, during `compute`. */
  private readonly placeOf: Int32Array;

  /** The windows that are counted, and for each family and step the place in that list of the next one. */
  private readonly active: Int32Array;
  private activeFrom: Int32Array;

  constructor(private readonly model: Model) {
    this.active = new Int32Array(model.windows.count).map((_, window) => window);
    this.activeFrom = model.grid.windowFrom;
    this.windows = new Int32Array(model.windows.count);
    this.changes = new Int32Array(model.windows.count);
    this.placeOf = new Int32Array(model.windows.count);
  }

  /** Leaves every other window out of later deltas. */
  restrictTo(isActive: Uint8Array): void {
    const { windowFrom } = this.model.grid;
    if (this.activeFrom === windowFrom) this.activeFrom = new Int32Array(windowFrom.length);
    const { active, activeFrom } = this;
    for (let entry = 0, window = 0, count = 0; entry < windowFrom.length; entry++) {
      for (; window < windowFrom[entry]; window++) if (isActive[window]) active[count++] = window;
      activeFrom[entry] = count;
    }
  }

  compute(chain: number, before: Timing, after: Timing): void {
    const { firstNode } = this.model.chains;
    this.size = 0;
    for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) {
      if (before[node] !== after[node]) this.addNode(node, before[node], after[node]);
    }
    this.close();
  }

  computeForNode(node: number, before: number, after: number): void {
    this.size = 0;
    if (before !== after) this.addNode(node, before, after);
    this.close();
  }

  addToStarts(family: number, first: number, end: number, change: number): void {
    const { horizon } = this.model.grid;
    const base = family * (horizon + 1);
    if (first < horizon && end > 0) {
      this.add(this.activeFrom[base + max(0, first)], this.activeFrom[base + min(horizon, end)], change);
    }
  }

  private close(): void {
    const { windows, changes, placeOf, size } = this;
    let kept = 0;
    for (let place = 0; place < size; place++) {
      placeOf[windows[place]] = 0;
      windows[kept] = windows[place];
      changes[kept] = changes[place];
      if (changes[place] !== 0) kept++;
    }
    this.size = kept;
  }

  private addNode(node: number, before: number, after: number): void {
    const { horizon, nodeStream, firstFamily, streamFamilies, familyLength } = this.model.grid;
    const { firstOperation, operationStep } = this.model.grid;
    const { activeFrom } = this;
    const stream = nodeStream[node];
    for (let entry = firstFamily[stream]; entry < firstFamily[stream + 1]; entry++) {
      const base = streamFamilies[entry] * (horizon + 1);
      const back = familyLength[streamFamilies[entry]] - 1;
      for (let operation = firstOperation[node]; operation < firstOperation[node + 1]; operation++) {
        const step = operationStep[operation];
        const leftFrom = before === REJECTED ? 0 : activeFrom[base + max(0, step + before - back)];
        const leftTo = before === REJECTED ? 0 : activeFrom[base + step + before + 1];
        const joinedFrom = after === REJECTED ? 0 : activeFrom[base + max(0, step + after - back)];
        const joinedTo = after === REJECTED ? 0 : activeFrom[base + step + after + 1];
        // Windows that hold both positions do not change.
        if (before < after) {
          this.add(leftFrom, min(leftTo, joinedFrom), -1);
          this.add(max(joinedFrom, leftTo), joinedTo, 1);
        } else {
          this.add(joinedFrom, min(joinedTo, leftFrom), 1);
          this.add(max(leftFrom, joinedTo), leftTo, -1);
        }
      }
    }
    if (this.model.terms[node].length > 0) this.addTerms(node, before, after);
  }

  private addTerms(node: number, before: number, after: number): void {
    for (const term of this.model.terms[node]) TERM_KINDS[term.kind].addChanges(this.model, term, before, after, this);
  }

  private add(from: number, to: number, change: number): void {
    const { windows, changes, placeOf, active } = this;
    for (let place = from; place < to; place++) {
      const window = active[place];
      if (placeOf[window] > 0) changes[placeOf[window] - 1] += change;
      else {
        windows[this.size] = window;
        changes[this.size] = change;
        placeOf[window] = ++this.size;
      }
    }
  }
}
