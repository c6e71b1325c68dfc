import { REJECTED, type DifferenceConstraint, type Model, type Nodes, type Timing } from "./types.ts";

const { abs } = Math;

/** For a shift in the node's range. */
export function shiftCost(nodes: Nodes, node: number, shift: number): number {
  if (nodes.isClosed[nodes.row[node] + shift]) return Infinity;
  return nodes.stepCost[node] * abs(shift) + (shift === nodes.publishedShift[node] ? 0 : nodes.moveCost[node]);
}

export function differenceCost({ lower, upper, stepCost }: DifferenceConstraint, difference: number): number {
  return difference < lower || difference > upper ? Infinity : stepCost * abs(difference);
}

/** A chain's share of the discrepancy; Infinity where its timing breaks a rule other than capacity. */
export function chainCost({ chains, nodes }: Model, chain: number, timing: Timing): number {
  const first = chains.firstNode[chain];
  if (timing[first] === REJECTED) return chains.rejectionCost[chain];
  let cost = 0;
  for (let node = first; node < chains.firstNode[chain + 1]; node++) {
    const shift = timing[node];
    if (shift < nodes.earliest[node] || shift > nodes.latest[node]) return Infinity;
    cost += shiftCost(nodes, node, shift);
    if (node === first) continue;
    const difference = shift - timing[nodes.parent[node]];
    if (difference < nodes.edgeLower[node] || difference > nodes.edgeUpper[node]) return Infinity;
    cost += nodes.edgeCost[node] * abs(difference);
  }
  for (let edge = chains.firstNonTreeEdge[chain]; edge < chains.firstNonTreeEdge[chain + 1]; edge++) {
    const constraint = chains.nonTreeEdges[edge];
    cost += differenceCost(constraint, timing[constraint.to] - timing[constraint.from]);
  }
  return cost;
}

/** Every link of a chain, the spanning tree's and the others. */
export function constraintsOf({ chains, nodes }: Model, chain: number): DifferenceConstraint[] {
  const constraints = chains.nonTreeEdges.slice(chains.firstNonTreeEdge[chain], chains.firstNonTreeEdge[chain + 1]);
  for (let to = chains.firstNode[chain] + 1; to < chains.firstNode[chain + 1]; to++) {
    const [lower, upper] = [nodes.edgeLower[to], nodes.edgeUpper[to]];
    constraints.push({ from: nodes.parent[to], to, lower, upper, stepCost: nodes.edgeCost[to] });
  }
  return constraints;
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

/** A number that divides every allocation's objective, so that a bound may be rounded up to it; 0 if none does. */
export function objectiveUnit({ chains, nodes, breakpoints }: Model, tau: number): number {
  const { stepCost, moveCost, edgeCost } = nodes;
  const thousandths = 1000;
  const conflictCost = tau * breakpoints.reductionMultiplicity.reduce(commonDivisor, 0);
  const nonTreeCosts = chains.nonTreeEdges.map((edge) => edge.stepCost);
  let unit = 0;
  for (const costs of [stepCost, moveCost, edgeCost, chains.rejectionCost, nonTreeCosts, [conflictCost]]) {
    for (const cost of new Set(costs)) {
      if (cost === Infinity) continue;
      const whole = Math.round(cost * thousandths);
      if (abs(whole - cost * thousandths) > 1e-13 * whole) return 0;
      unit = commonDivisor(whole, unit);
    }
  }
  return unit / thousandths;
}
