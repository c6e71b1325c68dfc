import { REJECTED, type Model, type Timing } from "./types.ts";

const { max, min } = Math;

/**
 * The net change in each window's load when a chain goes from one timing to another. Counting it exactly is what
 * sees two movements of one chain in the same window.
 */
export class Footprint {
  size = 0;
  readonly windows: Int32Array;
  readonly changes: Int32Array;
  /** One more than a window's place in `windows`, while a trace is under way. */
  private readonly placeOf: Int32Array;

  /** The windows that a trace sees, and for each family and step the place in that list of the next one. */
  private readonly watched: Int32Array;
  private watchedFrom: Int32Array;

  constructor(private readonly model: Model) {
    this.watched = new Int32Array(model.windows.count).map((_, window) => window);
    this.watchedFrom = model.grid.windowFrom;
    this.windows = new Int32Array(model.windows.count);
    this.changes = new Int32Array(model.windows.count);
    this.placeOf = new Int32Array(model.windows.count);
  }

  /** Leaves every other window out of later traces. */
  watchOnly(isWatched: Uint8Array): void {
    const { windowFrom } = this.model.grid;
    if (this.watchedFrom === windowFrom) this.watchedFrom = new Int32Array(windowFrom.length);
    const { watched, watchedFrom } = this;
    for (let entry = 0, window = 0, count = 0; entry < windowFrom.length; entry++) {
      for (; window < windowFrom[entry]; window++) if (isWatched[window]) watched[count++] = window;
      watchedFrom[entry] = count;
    }
  }

  trace(chain: number, before: Timing, after: Timing): void {
    const { firstNode } = this.model.chains;
    this.size = 0;
    for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) {
      if (before[node] !== after[node]) this.addNode(node, before[node], after[node]);
    }
    this.close();
  }

  traceNode(node: number, before: number, after: number): void {
    this.size = 0;
    if (before !== after) this.addNode(node, before, after);
    this.close();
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
    const { horizon, nodeLane, firstFamily, laneFamilies, familyLength } = this.model.grid;
    const { firstOperation, operationStep } = this.model.grid;
    const { watchedFrom } = this;
    const lane = nodeLane[node];
    for (let entry = firstFamily[lane]; entry < firstFamily[lane + 1]; entry++) {
      const base = laneFamilies[entry] * (horizon + 1);
      const back = familyLength[laneFamilies[entry]] - 1;
      for (let operation = firstOperation[node]; operation < firstOperation[node + 1]; operation++) {
        const step = operationStep[operation];
        const leftFrom = before === REJECTED ? 0 : watchedFrom[base + max(0, step + before - back)];
        const leftTo = before === REJECTED ? 0 : watchedFrom[base + step + before + 1];
        const joinedFrom = after === REJECTED ? 0 : watchedFrom[base + max(0, step + after - back)];
        const joinedTo = after === REJECTED ? 0 : watchedFrom[base + step + after + 1];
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
  }

  private add(from: number, to: number, change: number): void {
    const { windows, changes, placeOf, watched } = this;
    for (let place = from; place < to; place++) {
      const window = watched[place];
      if (placeOf[window] > 0) changes[placeOf[window] - 1] += change;
      else {
        windows[this.size] = window;
        changes[this.size] = change;
        placeOf[window] = ++this.size;
      }
    }
  }
}
