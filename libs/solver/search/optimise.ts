import { seededRandom } from "#libs/domain/index.ts";
import { Lagrangian } from "../market/bound.ts";
import { Negotiation } from "../market/negotiation.ts";
import { noPrices, type Prices } from "../market/prices.ts";
import { Relaxation } from "../market/relaxation.ts";
import { objectiveUnit } from "../model/costs.ts";
import type { Model, Timing } from "../model/types.ts";
import { gapOf, type Watch } from "../watch.ts";
import { Descent } from "./descent.ts";
import { startingTiming } from "./start.ts";

export interface Task {
  readonly model: Model;
  readonly tau: number;
  readonly gap: number;
  readonly seed: number;
  /** An allocation that keeps every rule. */
  readonly fallback: Timing;
  /** Where the search begins. It need not keep any rule. */
  readonly start: Timing;
  readonly prices: Prices | null;
}

export interface Outcome {
  timing: Timing;
  objective: number;
  lowerBound: number;
  prices: Prices;
}

export async function optimise(task: Task, watch: Watch): Promise<Outcome> {
  const { model, tau } = task;
  const random = seededRandom(task.seed);
  const unit = objectiveUnit(model, tau);
  const prices = task.prices ?? noPrices(model);
  const best: Outcome = { timing: task.fallback, objective: Infinity, lowerBound: 0, prices };
  const offer = (timing: Timing): void => {
    const descent = new Descent(model, tau, best.prices.scenarios, timing);
    if (!descent.repair()) return;
    descent.descend(() => watch.isOver());
    const { objective } = descent.ledger;
    if (objective < best.objective) Object.assign(best, { objective, timing: descent.ledger.timing });
    watch.note("negotiating", best.objective, best.lowerBound);
  };
  const start = startingTiming(model, task.start);
  offer(start);
  if (best.objective === Infinity) offer(task.fallback);
  const relaxation = new Relaxation(model, tau, prices, start, random);
  const lagrangian = new Lagrangian(model, tau);
  const isDone = (): boolean => gapOf(best.objective, best.lowerBound) <= task.gap || watch.isOver();
  for (let sweeps = 50; sweeps <= 1600 && !isDone(); sweeps *= 2) {
    model.windows.multiplicity.forEach((count, window) => (relaxation.market.stiffness[window] = 0.3 * count));
    for (let sweep = 0; sweep < sweeps && !watch.isOver(); sweep++) relaxation.sweep();
    const now = { windows: relaxation.market.anchor.slice(), scenarios: relaxation.market.weights.slice() };
    const exact = lagrangian.at(now, relaxation.leading);
    const bound = unit > 0 ? Math.ceil(exact / unit) * unit : exact;
    if (bound > best.lowerBound) Object.assign(best, { lowerBound: bound, prices: now });
    const negotiation = new Negotiation(model, tau, now, relaxation.leading, random);
    for (let sweep = 0; sweep < 3 * sweeps && !isDone(); sweep++) {
      const rho = 0.15 * 30 ** (sweep / (3 * sweeps));
      model.windows.multiplicity.forEach((count, window) => (negotiation.market.stiffness[window] = rho * count));
      negotiation.sweep();
      negotiation.market.moveAnchors(0.3 * Math.min(1, 1 / rho));
      negotiation.balance.step = Math.min(negotiation.balance.step, 0.02);
      negotiation.balance.update(negotiation.market.measure().conflicts);
    }
    offer(negotiation.timing);
  }
  return best;
}
