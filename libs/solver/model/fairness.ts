import { REJECTED, type Model, type Timing } from "./types.ts";
import { sumOf } from "./vectors.ts";

const ROUNDING_SHARE = 1e-10;

/** Adds a share of a chain's displacement to its airlines' totals. Without a fairness limit there are none. */
export function addDisplacement(
  model: Model,
  chain: number,
  timing: Timing,
  share: number,
  totals: Float64Array,
): void {
  const { chains, nodes, fairness } = model;
  if (!fairness) return;
  for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
    if (timing[node] === REJECTED) continue;
    totals[fairness.nodeAirline[node]] += share * nodes.stepCost[node] * Math.abs(timing[node]);
  }
}

export function displacements(model: Model, timing: Timing): Float64Array {
  const totals = new Float64Array(model.fairness?.allowedShare.length ?? 0);
  for (let chain = 0; chain < model.chains.count; chain++) addDisplacement(model, chain, timing, 1, totals);
  return totals;
}

/** The displacement beyond the airlines' fair shares; 0 where the limit is met. */
export function unfairSteps({ fairness }: Model, totals: Float64Array): number {
  if (!fairness) return 0;
  const all = sumOf(totals);
  const allowed = (airline: number): number => (fairness.allowedShare[airline] + ROUNDING_SHARE) * all;
  return totals.reduce((over, own, airline) => over + Math.max(0, own - allowed(airline)), 0);
}
