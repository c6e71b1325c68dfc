import { seededRandom } from "#libs/domain/index.ts";
import { dive } from "../heuristics/dive.ts";
import type { Incumbent } from "../heuristics/incumbent.ts";
import { solveCoreProblem } from "../mip/core-problem.ts";
import { searchNeighbourhoods } from "../mip/neighbourhood-search.ts";
import type { RelaxedSolution } from "../relaxation/relaxation.ts";
import { solveRelaxation } from "./solve-relaxation.ts";

/** Sizes of core problem, as `columnsSize` counts them, that HiGHS solves in about the time of an early iteration. */
const INTEGER_SIZE = 800;
const LINEAR_SIZE = 12_000;
/** Beyond this a MIP does not fit in HiGHS's memory. */
const MAX_SIZE = 300_000;

/** The half of an iteration that works on the bound, and with HiGHS. Plain data, which a thread can receive. */
export interface BoundTask {
  /** From 0. */
  readonly iteration: number;
  /** The length of its own dive. With 0 it leaves allocations alone. */
  readonly divePasses: number;
  readonly relaxationPasses: number;
  readonly seed: number;
}

/** The task's first part. It changes the fractional solution in place. */
export function continueRelaxation(
  incumbent: Incumbent,
  task: BoundTask,
  from: RelaxedSolution,
): Promise<RelaxedSolution> {
  return solveRelaxation(incumbent, from, task.relaxationPasses, seededRandom(task.seed));
}

/** Its second part: the core problem where that is small enough, a short dive, and a neighbourhood search. */
export async function closeGap(incumbent: Incumbent, task: BoundTask, relaxed: RelaxedSolution): Promise<void> {
  const { iteration, divePasses, seed } = task;
  const random = seededRandom(seed + 1);
  if (iteration > 0 && !incumbent.isDone()) await prove(incumbent, iteration);
  if (divePasses === 0) return;
  await dive(incumbent, relaxed, divePasses, random);
  if (iteration > 0) await searchNeighbourhoods(incumbent, Math.min(iteration, 4) ** 2, random);
}

async function prove(incumbent: Incumbent, iteration: number): Promise<void> {
  const growth = incumbent.instance.gap === 0 ? 6 ** iteration : 2 ** Math.min(iteration, 2);
  const size = Math.min(MAX_SIZE, INTEGER_SIZE * growth);
  const wasTried = await solveCoreProblem(incumbent, size, Math.min(2 ** 30, 100 * growth));
  if (!wasTried && iteration === 2 && !incumbent.isDone()) await solveCoreProblem(incumbent, LINEAR_SIZE, 0);
}
