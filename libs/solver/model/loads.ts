import { REJECTED, type Model, type Timing } from "./types.ts";

/** Adds a share of a chain's movements to the cells that a timing puts them in. */
export function addToCellLoads(model: Model, chain: number, timing: Timing, share: number, cells: Float64Array): void {
  const { firstOperation, operationStep, nodeLane, horizon } = model.grid;
  const { firstNode } = model.chains;
  if (timing[firstNode[chain]] === REJECTED) return;
  for (let node = firstNode[chain]; node < firstNode[chain + 1]; node++) {
    const offset = nodeLane[node] * horizon + timing[node];
    for (let operation = firstOperation[node]; operation < firstOperation[node + 1]; operation++) {
      cells[offset + operationStep[operation]] += share;
    }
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

/** The movements in each window. */
export function loadsOf(model: Model, timing: Timing): Float64Array {
  const cells = new Float64Array(model.grid.cellCount);
  for (let chain = 0; chain < model.chains.count; chain++) addToCellLoads(model, chain, timing, 1, cells);
  const load = new Float64Array(model.windows.count);
  sumWindows(model, cells, load);
  return load;
}
