import { seededRandom, type Random } from "#libs/domain/index.ts";
import { leadingTiming, pureMixture } from "../market/mixture.ts";
import { noPrices, type Prices } from "../market/prices.ts";
import type { Timing } from "../model/types.ts";
import type { Watch } from "../watch.ts";
import { dive } from "./dive.ts";
import { runErrand, type Errand } from "./errand.ts";
import { Partner, type Settled } from "./partner.ts";
import { settle } from "./settle.ts";
import { Standing, type Goal, type Outcome } from "./standing.ts";
import { startingTiming } from "./start.ts";

/** The first round's lengths for a gap of 1%. A tighter gap makes them up to `MOST_CARE` times as long. */
const SETTLE_SWEEPS = 45;
const DIVE_SWEEPS = 180;
const MOST_CARE = 2.5;
const ROUND_GROWTH = 3;
const LONGEST_DIVE = 20_000;
/** Operations after folding, below which a round takes less time than starting a thread. */
const PARTNER_OPERATIONS = 600;
/** Without a time limit, a search ends once a round closes less than this share of what the gap is still over by. */
const LEAST_PROGRESS = 0.15;
const LEAST_ROUNDS = 2;

export interface Task extends Goal {
  readonly seed: number;
  /** An allocation that keeps every rule but fairness. */
  readonly fallback: Timing;
  /** Where the search begins. It need not keep any rule. */
  readonly start: Timing;
  readonly prices: Prices | null;
}

function isWorthGoingOn(standing: Standing, round: number, gapBefore: number): boolean {
  const { goal, gap, best, watch } = standing;
  if (round < LEAST_ROUNDS) return true;
  if (best.objective === Infinity) return false;
  if (goal.gap === 0 || watch.secondsLeft < Infinity) return true;
  return gapBefore - gap >= LEAST_PROGRESS * (gap - goal.gap);
}

/** Each round is a longer dive, beside an errand that works on the bound. */
async function runRounds(standing: Standing, first: Settled, firstSweeps: number, random: Random): Promise<void> {
  const isLarge = standing.goal.model.grid.operationStep.length >= PARTNER_OPERATIONS;
  const partner = isLarge ? new Partner(standing) : null;
  try {
    let settled = first;
    for (let round = 1; !standing.isDone(); round++) {
      const gapBefore = standing.gap;
      const sweeps = Math.min(LONGEST_DIVE, firstSweeps * ROUND_GROWTH ** round);
      const errand: Errand = { ...settled, round, sweeps, seed: random() * 2 ** 32 };
      if (partner) partner.send(errand);
      else settled = { ...settled, prices: await runErrand(standing, errand) };
      await dive(standing, settled.mixture, settled.prices, sweeps, random);
      if (partner && !standing.isReached) settled = (await partner.collect()) ?? settled;
      if (!isWorthGoingOn(standing, round, gapBefore)) return;
    }
  } finally {
    await partner?.dismiss();
  }
}

async function search(standing: Standing, task: Task): Promise<void> {
  const { model, fallback } = task;
  const start = startingTiming(model, task.start, fallback);
  standing.offer(fallback, "draft");
  if (!standing.offer(start, task.prices ? "quick" : "draft")) standing.offer(fallback, "quick");
  if (standing.isDone()) return;
  standing.prove(standing.best.prices, start);

  const random = seededRandom(task.seed);
  const care = Math.min(MOST_CARE, Math.max(1, Math.sqrt(0.01 / task.gap)));
  const mixture = pureMixture(model, start);
  const prices = await settle(standing, mixture, standing.best.prices, Math.round(SETTLE_SWEEPS * care), random);
  if (task.prices && !standing.isDone()) standing.sample(leadingTiming(model, mixture), Infinity);
  const sweeps = Math.round(DIVE_SWEEPS * care);
  await dive(standing, mixture, prices, sweeps, random);
  if (!standing.isDone()) await runRounds(standing, { mixture, prices }, sweeps, random);
}

/** Searches until the gap is reached, the watch is over, or more work no longer pays. */
export async function optimise(task: Task, watch: Watch): Promise<Outcome> {
  const { model, tau, gap, fallback } = task;
  const prices = task.prices ?? noPrices(model);
  const nothing = { timing: fallback, objective: Infinity, lowerBound: 0, prices, pricedBound: -Infinity };
  // The last of the time is for making the best allocation a local optimum.
  const standing = new Standing({ model, tau, gap }, nothing, watch.portion(0.95));
  await search(standing, task);
  standing.watch = watch;
  if (standing.gap > 0 && !watch.isOver()) {
    standing.enter("finishing");
    standing.offer(standing.best.timing, "final");
  }
  return standing.best;
}
