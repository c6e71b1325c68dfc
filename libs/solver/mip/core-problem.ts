import { menuSize, MenuWriter, type Menu } from "./candidate-columns.ts";
import { Programme } from "./restricted-mip.ts";
import { runProgramme } from "./solve-mip.ts";
import { lagrangian } from "../relaxation/lagrangian-bound.ts";
import type { Standing } from "../heuristics/incumbent.ts";

/** Each try at a programme that fits leaves this share of the last one's slack. */
const NARROWING = 1 / 3;
const TRIES = 5;

/**
 * Hands HiGHS the timings within `slack` of their chain's cheapest at the best prices. An allocation that uses any
 * other costs more than the priced bound plus the slack, so the lower of that and HiGHS's bound holds for them all.
 * With the whole gap as slack, that is a proof of optimality. With `nodes` 0, it is the linear relaxation's bound.
 * False if no programme of at most `mostSize` was worth solving.
 */
export async function proveExactly(standing: Standing, mostSize: number, nodes: number): Promise<boolean> {
  const { model, tau, gap } = standing.goal;
  const { prices, timing, objective } = standing.best;
  const { bound, chainValues } = lagrangian(model, tau, prices, timing);
  const writer = new MenuWriter(model, prices);
  const menusWithin = (slack: number): Menu[] | null => {
    const menus: Menu[] = [];
    for (let chain = 0, size = 0; chain < model.chains.count; chain++) {
      menus.push(writer.under(chain, chainValues[chain] + slack, timing));
      size += menuSize(model, menus[chain]);
      if (size > mostSize || standing.watch.isOver()) return null;
    }
    return menus;
  };

  // While no allocation is known, the slack starts from the size of the bound itself.
  const slacks = objective < Infinity ? [objective - bound] : [Infinity, Math.max(1, bound)];
  while (slacks.length < (nodes > 0 ? 2 : TRIES)) slacks.push(slacks.at(-1)! * NARROWING);
  for (const slack of slacks) {
    const menus = menusWithin(slack);
    if (!menus) continue;
    standing.enter("proving");
    const programme = new Programme(model, tau, timing, menus);
    const start = objective < Infinity ? timing : null;
    const answer = await runProgramme(
      programme,
      start,
      { nodes, gap: gap * 0.99, unit: standing.unit },
      standing.watch,
    );
    if (answer.timing) standing.offer(answer.timing, "quick");
    standing.raiseBound(Math.min(answer.bound, bound + slack));
    return true;
  }
  return false;
}
