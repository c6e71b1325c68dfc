import { STEP_MINUTES, type Shifts } from "#libs/domain/index.ts";
import { REJECTED, type Model, type Timing } from "./types.ts";

export function allRejected(model: Model): Timing {
  return new Int32Array(model.nodes.count).fill(REJECTED);
}

export function copyChain({ chains }: Model, chain: number, source: Timing, target: Timing): void {
  for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) target[node] = source[node];
}

export function sameTiming({ chains }: Model, chain: number, one: Timing, other: Timing): boolean {
  for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
    if (one[node] !== other[node]) return false;
  }
  return true;
}

export function rejectChain({ chains }: Model, chain: number, timing: Timing): void {
  for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) timing[node] = REJECTED;
}

export function timingOf({ nodes }: Model, shifts: Shifts): Timing {
  return nodes.request.map((request) => {
    const minutes = shifts[request];
    return minutes === null ? REJECTED : Math.round(minutes / STEP_MINUTES);
  });
}

export function shiftsOf({ nodes }: Model, timing: Timing): Shifts {
  const shifts = new Array<number | null>(nodes.count).fill(null);
  timing.forEach((shift, node) => {
    if (shift !== REJECTED) shifts[nodes.request[node]] = shift * STEP_MINUTES;
  });
  return shifts;
}
