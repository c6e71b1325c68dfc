import { STEPS_PER_DAY, type Random } from "#libs/domain/index.ts";
import { menuSize, MenuWriter, type Menu } from "./candidate-columns.ts";
import { Programme } from "./restricted-mip.ts";
import { runProgramme } from "./solve-mip.ts";
import { lagrangian } from "../relaxation/lagrangian-bound.ts";
import { cellPrices, chainPrice } from "../relaxation/multipliers.ts";
import { chainCost } from "../model/costs.ts";
import { REJECTED, type Model, type Timing } from "../model/types.ts";
import type { Standing } from "../heuristics/incumbent.ts";

const MOST_CHOICES = 600;
const MOST_SIZE = 20_000;
const NODES = 50;
/** A menu reaches this many steps' cost above its chain's cheapest timing. */
const SLACK_STEPS = 2;

function draw(weights: Float64Array, random: Random): number {
  let left = random() * weights.reduce((sum, weight) => sum + weight, 0);
  return Math.max(
    0,
    weights.findIndex((weight) => (left -= weight) < 0),
  );
}

/** The chains at a node's airport, the nearest to it in time of day first. */
function neighbours({ chains, grid }: Model, timing: Timing, centre: number): number[] {
  const stepOf = (node: number): number =>
    (grid.operationStep[grid.firstOperation[node]] ?? 0) + (timing[node] === REJECTED ? 0 : timing[node]);
  const distances = new Map<number, number>();
  for (let chain = 0; chain < chains.count; chain++) {
    for (let node = chains.firstNode[chain]; node < chains.firstNode[chain + 1]; node++) {
      if (grid.nodeLane[node] >> 1 !== grid.nodeLane[centre] >> 1) continue;
      const apart = Math.abs(stepOf(node) - stepOf(centre)) % STEPS_PER_DAY;
      distances.set(chain, Math.min(apart, STEPS_PER_DAY - apart, distances.get(chain) ?? Infinity));
    }
  }
  return [...distances.keys()].sort((a, b) => distances.get(a)! - distances.get(b)!);
}

/** Lets HiGHS re-time a few peaks with all else held, choosing those where chains are furthest from their cheapest. */
export async function polish(standing: Standing, peaks: number, random: Random): Promise<void> {
  if (standing.isDone() || standing.best.objective === Infinity) return;
  const { model, tau } = standing.goal;
  const { firstNode } = model.chains;
  const { prices, timing: first } = standing.best;
  const { chainValues } = lagrangian(model, tau, prices, first);
  const cellPrice = cellPrices(model, prices.windows);
  const writer = new MenuWriter(model, prices);
  const regrets = chainValues.map((value, chain) => {
    return Math.max(0, chainCost(model, chain, first) + chainPrice(model, chain, first, cellPrice) - value);
  });
  standing.enter("polishing");
  for (let peak = 0; peak < peaks && !standing.isDone(); peak++) {
    const { timing } = standing.best;
    const centre = draw(regrets, random);
    const node = firstNode[centre] + Math.floor(random() * (firstNode[centre + 1] - firstNode[centre]));
    const menus: Menu[] = [];
    let [choices, size] = [0, 0];
    for (const chain of neighbours(model, timing, node)) {
      const slack = SLACK_STEPS * model.nodes.dayCount[firstNode[chain]];
      const menu = writer.under(chain, chainValues[chain] + slack, timing);
      choices += menu.shifts.flat().length;
      size += menuSize(model, menu);
      if (choices > MOST_CHOICES || size > MOST_SIZE) break;
      menus.push(menu);
      regrets[chain] /= 2;
    }
    const programme = new Programme(model, tau, timing, menus);
    const answer = await runProgramme(programme, timing, { nodes: NODES, gap: 0, unit: standing.unit }, standing.watch);
    if (answer.timing) standing.offer(answer.timing, "draft");
    await standing.watch.breathe();
  }
}
