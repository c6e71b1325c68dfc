import { REJECTED, type Model, type Nodes, type Tie, type Timing } from "./types.ts";

const { abs } = Math;
const FORBIDDEN = Infinity;

export function shiftCost(nodes: Nodes, node: number, shift: number): number {
  if (shift > nodes.holeAfter[node] && shift < nodes.holeBefore[node]) return FORBIDDEN;
  return nodes.stepCost[node] * abs(shift) + (shift === nodes.publishedShift[node] ? 0 : nodes.moveCost[node]);
}

export function tieCost({ least, most, stepCost }: Tie, difference: number): number {
  return difference < least || difference > most ? FORBIDDEN : stepCost * abs(difference);
}

/** A chain's share of the discrepancy; Infinity where its timing breaks a rule other than capacity. */
export function chainCost({ chains, nodes }: Model, chain: number, timing: Timing): number {
  const first = chains.firstNode[chain];
  if (timing[first] === REJECTED) return chains.rejectionCost[chain];
  let cost = 0;
  for (let node = first; node < chains.firstNode[chain + 1]; node++) {
    const shift = timing[node];
    if (shift < nodes.earliest[node] || shift > nodes.latest[node]) return FORBIDDEN;
    cost += shiftCost(nodes, node, shift);
    if (node === first) continue;
    const difference = shift - timing[nodes.parent[node]];
    if (difference < nodes.tieLeast[node] || difference > nodes.tieMost[node]) return FORBIDDEN;
    cost += nodes.tieCost[node] * abs(difference);
  }
  for (let loop = chains.firstLoop[chain]; loop < chains.firstLoop[chain + 1]; loop++) {
    const tie = chains.loops[loop];
    cost += tieCost(tie, timing[tie.to] - timing[tie.from]);
  }
  return cost;
}

export function totalCost(model: Model, timing: Timing): number {
  let cost = 0;
  for (let chain = 0; chain < model.chains.count; chain++) cost += chainCost(model, chain, timing);
  return cost;
}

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

/** Every link of a chain, the spanning tree's and the others. */
export function tiesOf({ chains, nodes }: Model, chain: number): Tie[] {
  const ties = chains.loops.slice(chains.firstLoop[chain], chains.firstLoop[chain + 1]);
  for (let to = chains.firstNode[chain] + 1; to < chains.firstNode[chain + 1]; to++) {
    const [least, most] = [nodes.tieLeast[to], nodes.tieMost[to]];
    ties.push({ from: nodes.parent[to], to, least, most, stepCost: nodes.tieCost[to] });
  }
  return ties;
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

/** A number that divides every allocation's objective, so that a bound may be rounded up to it; 0 if none does. */
export function objectiveUnit({ chains, nodes, levels }: Model, tau: number): number {
  const thousandths = 1000;
  const conflictCost = tau * levels.cutMultiplicity.reduce(commonDivisor, 0);
  const loopCosts = chains.loops.map(({ stepCost }) => stepCost);
  let unit = 0;
  for (const costs of [
    nodes.stepCost,
    nodes.moveCost,
    nodes.tieCost,
    chains.rejectionCost,
    loopCosts,
    [conflictCost],
  ]) {
    for (const cost of new Set(costs)) {
      if (cost === FORBIDDEN) continue;
      const whole = Math.round(cost * thousandths);
      if (abs(whole - cost * thousandths) > 1e-13 * whole) return 0;
      unit = commonDivisor(whole, unit);
    }
  }
  return unit / thousandths;
}
