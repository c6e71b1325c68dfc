import { seededRandom } from "#libs/domain/index.ts";
import { dive } from "../heuristics/dive.ts";
import { polish } from "../mip/neighbourhood-search.ts";
import { proveExactly } from "../mip/core-problem.ts";
import { settle, type Settled } from "./solve-relaxation.ts";
import type { Standing } from "../heuristics/incumbent.ts";

/** Sizes of programme, as `menuSize` counts them, that HiGHS solves in about the time of an early round. */
const INTEGER_SIZE = 800;
const LINEAR_SIZE = 12_000;
/** Beyond this a programme does not fit in HiGHS's memory. */
const LARGEST_SIZE = 300_000;

/** The half of a round that works on the bound, and with HiGHS. Plain data, which a thread can receive. */
export interface Errand extends Settled {
  /** From 0. */
  readonly round: number;
  /** The length of the dive in the round's other half. */
  readonly sweeps: number;
  readonly seed: number;
}

/** The first part of an errand. It changes the errand's mixture in place. */
export function settleFurther(standing: Standing, { mixture, prices, sweeps, seed }: Errand): Promise<Settled> {
  return settle(standing, { mixture, prices }, Math.ceil(sweeps / 4), seededRandom(seed));
}

/** The second part: a proof where the programme is small enough, then a short dive and a polish. */
export async function closeIn(standing: Standing, { mixture, prices, round, sweeps, seed }: Errand): Promise<void> {
  if (round === 0 || standing.isDone()) return;
  const random = seededRandom(seed + 1);
  const growth = standing.goal.gap === 0 ? 6 ** round : 2 ** Math.min(round, 2);
  const size = Math.min(LARGEST_SIZE, INTEGER_SIZE * growth);
  const wasTried = await proveExactly(standing, size, Math.min(2 ** 30, 100 * growth));
  if (!wasTried && round === 2 && !standing.isDone()) await proveExactly(standing, LINEAR_SIZE, 0);
  await dive(standing, { mixture, prices }, Math.ceil(sweeps / 3), random);
  await polish(standing, Math.min(round, 4) ** 2, random);
}
