import { STEPS_PER_DAY, type Random } from "#libs/domain/index.ts";
import type { Incumbent } from "../heuristics/incumbent.ts";
import { chainCost } from "../model/costs.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";
import { sumOf } from "../model/vectors.ts";
import { lagrangianBound } from "../relaxation/lagrangian-bound.ts";
import { ColumnSelector, columnsSize, type CandidateColumns } from "./candidate-columns.ts";
import { everyWindow } from "./capacity-rows.ts";
import { RestrictedMip } from "./restricted-mip.ts";
import { solveMip } from "./solve-mip.ts";

const MAX_CANDIDATES = 600;
const MAX_SIZE = 20_000;
const MAX_NODES = 50;
/** A candidate's reduced cost is at most that of this many steps. */
const SLACK_STEPS = 2;

function weightedChoice(weights: Float64Array, random: Random): number {
  let left = random() * sumOf(weights);
  const index = weights.findIndex((weight) => (left -= weight) < 0);
  return Math.max(0, index);
}

/** The chains at a node's airport, the nearest to it in time of day first. */
export function neighbours({ chains, grid }: Model, timing: Timing, centre: number): number[] {
  const stepOf = (node: number): number =>
    (grid.operationStep[grid.firstOperation[node]] ?? 0) + (timing[node] === REJECTED ? 0 : timing[node]);
  const distances = new Map<number, number>();
  for (let chain = 0; chain < chains.count; chain++) {
    for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
      if (grid.nodeStream[node] >> 1 !== grid.nodeStream[centre] >> 1) continue;
      const apart = Math.abs(stepOf(node) - stepOf(centre)) % STEPS_PER_DAY;
      distances.set(chain, Math.min(apart, STEPS_PER_DAY - apart, distances.get(chain) ?? Infinity));
    }
  }
  return [...distances.keys()].sort((a, b) => distances.get(a)! - distances.get(b)!);
}

/** Large neighbourhood search: HiGHS re-times the chains around one of high reduced cost, with all others fixed. */
export async function searchNeighbourhoods(incumbent: Incumbent, count: number, random: Random): Promise<void> {
  if (incumbent.isDone() || incumbent.best.objective === Infinity) return;
  const { model, tau } = incumbent.instance;
  const { firstNode } = model.chains;
  const { multipliers, timing: first } = incumbent.best;
  const dual = lagrangianBound(model, tau, multipliers, first);
  const selector = new ColumnSelector(dual);
  const reducedCosts = dual.chainValues.map((value, chain) =>
    Math.max(0, chainCost(model, chain, first) + dual.prices.ofChain(chain, first) - value),
  );
  incumbent.reportPhase("polishing");
  for (let done = 0; done < count && !incumbent.isDone(); done++) {
    const { timing } = incumbent.best;
    const centre = weightedChoice(reducedCosts, random);
    const node = firstNode[centre] + Math.floor(random() * (firstNode[centre + 1] - firstNode[centre]));
    const candidates: CandidateColumns[] = [];
    let [columns, size] = [0, 0];
    for (const chain of neighbours(model, timing, node)) {
      const slack = SLACK_STEPS * model.nodes.dayCount[firstNode[chain]];
      const candidate = selector.select(chain, slack, timing);
      columns += candidate.shifts.flat().length;
      size += columnsSize(model, candidate);
      if (columns > MAX_CANDIDATES || size > MAX_SIZE) break;
      candidates.push(candidate);
      reducedCosts[chain] /= 2;
    }
    const mip = new RestrictedMip(model, everyWindow(model, tau), timing, candidates);
    const result = await solveMip(mip, timing, { maxNodes: MAX_NODES, gap: 0, unit: incumbent.unit }, incumbent.budget);
    if (result.timing) incumbent.submit(result.timing, "repair");
    await incumbent.budget.clock.yieldToEventLoop();
  }
}
