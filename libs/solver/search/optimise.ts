import { seededRandom, type Random } from "#libs/domain/index.ts";
import { leadingTiming, pureMixture } from "../relaxation/fractional-solution.ts";
import { noPrices, type Prices } from "../relaxation/multipliers.ts";
import type { Timing } from "../model/types.ts";
import type { Watch } from "../time-budget.ts";
import { dive } from "../heuristics/dive.ts";
import { closeIn, settleFurther, type Errand } from "./bound-task.ts";
import { Partner } from "./bound-worker.ts";
import { settle, type Settled } from "./solve-relaxation.ts";
import { Standing, type Goal, type Outcome } from "../heuristics/incumbent.ts";
import { startingTiming } from "../heuristics/initial-timing.ts";

/** The first round's lengths for a gap of 1%. A tighter gap makes them up to `MOST_CARE` times as long. */
const SETTLE_SWEEPS = 45;
const DIVE_SWEEPS = 180;
const MOST_CARE = 2.5;
const ROUND_GROWTH = 3;
const LONGEST_DIVE = 20_000;
/** Operations after folding, from which a thread is worth its start: in the first round, and in later ones. */
const PARTNER_AT_ONCE_OPERATIONS = 8000;
const PARTNER_OPERATIONS = 600;
/** Without a time limit, a search ends once a round closes less than this share of what the gap is still over by. */
const LEAST_PROGRESS = 0.15;
const LEAST_ROUNDS = 2;
const MOST_FINISHING_SHARE = 0.25;

interface Task extends Goal {
  readonly seed: number;
  /** Counted from 0; Infinity for as many as it takes. */
  readonly lastRound: number;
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
async function runRounds(
  standing: Standing,
  first: Settled,
  firstSweeps: number,
  lastRound: number,
  random: Random,
): Promise<void> {
  const operations = standing.goal.model.grid.operationStep.length;
  let partner: Partner | undefined;
  let settled = first;
  try {
    for (let round = 0; round <= lastRound && !standing.isDone(); round++) {
      const gapBefore = standing.gap;
      const sweeps = Math.min(LONGEST_DIVE, firstSweeps * ROUND_GROWTH ** round);
      const errand: Errand = { ...settled, round, sweeps, seed: random() * 2 ** 32 };
      if (operations >= (round === 0 ? PARTNER_AT_ONCE_OPERATIONS : PARTNER_OPERATIONS)) {
        const helper = (partner ??= new Partner(standing));
        helper.send(errand);
        await dive(standing, settled, sweeps, random, async () => {
          settled = (await helper.awaitSettled()) ?? settled;
        });
        if (!standing.isReached) await helper.awaitEnd();
      } else {
        if (round > 0) settled = await settleFurther(standing, errand);
        await closeIn(standing, { ...errand, ...settled });
        await dive(standing, settled, sweeps, random);
      }
      if (!isWorthGoingOn(standing, round, gapBefore)) return;
    }
  } finally {
    await partner?.dismiss();
  }
}

async function search(standing: Standing, task: Task, watch: Watch): Promise<void> {
  const { model, fallback } = task;
  const start = startingTiming(model, task.start, fallback);
  standing.offer(fallback, "draft");
  // Without prices a repair does poorly, so a short time limit is better spent on finding them.
  standing.watch = watch.portion(task.prices ? 0.5 : 0.1);
  const secondsBefore = watch.secondsLeft;
  if (!standing.offer(start, task.prices ? "quick" : "draft")) standing.offer(fallback, "quick");
  // The last allocation will take about twice as long to repair and improve as the first did to repair.
  const repairShare = secondsBefore > 0 && secondsBefore < Infinity ? 1 - watch.secondsLeft / secondsBefore : 0;
  standing.watch = watch.portion(1 - Math.min(MOST_FINISHING_SHARE, 2 * repairShare));
  if (task.prices && !standing.isDone()) standing.prove(task.prices, start);
  if (standing.isDone()) return;

  const random = seededRandom(task.seed);
  const care = Math.min(MOST_CARE, Math.max(1, Math.sqrt(0.01 / task.gap)));
  const unsettled = { mixture: pureMixture(model, start), prices: standing.best.prices };
  const settled = await settle(standing, unsettled, Math.round(SETTLE_SWEEPS * care), random);
  if (task.prices && !standing.isDone()) standing.sample(leadingTiming(model, settled.mixture), Infinity);
  if (standing.watch.isOver()) standing.offer(leadingTiming(model, settled.mixture), "quick");
  await runRounds(standing, settled, Math.round(DIVE_SWEEPS * care), task.lastRound, random);
}

/** Searches until the gap is reached, the watch is over, or more work no longer pays. */
export async function optimise(task: Task, watch: Watch): Promise<Outcome> {
  const { model, tau, gap, fallback } = task;
  const prices = task.prices ?? noPrices(model);
  const nothing = { timing: fallback, objective: Infinity, lowerBound: 0, prices, pricedBound: -Infinity };
  const standing = new Standing({ model, tau, gap }, nothing, watch);
  await search(standing, task, watch);
  if (standing.gap > 0 && !watch.isLongOver()) {
    standing.enter("finishing");
    standing.offer(standing.best.timing, "final");
  }
  return standing.best;
}
