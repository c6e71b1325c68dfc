import { seededRandom } from "#libs/domain/index.ts";
import type { Mixture } from "../market/mixture.ts";
import type { Prices } from "../market/prices.ts";
import { dive } from "./dive.ts";
import { polish } from "./polish.ts";
import { proveExactly } from "./proof.ts";
import { settle } from "./settle.ts";
import type { Standing } from "./standing.ts";

/** Sizes of programme, as `menuSize` counts them, that HiGHS solves in about the time of an early round. */
const INTEGER_SIZE = 1500;
const LINEAR_SIZE = 12_000;
/** Beyond this a programme does not fit in HiGHS's memory. */
const LARGEST_SIZE = 300_000;

/** The half of a round that works on the bound, and with HiGHS. Plain data, which a thread can receive. */
export interface Errand {
  readonly mixture: Mixture;
  readonly prices: Prices;
  /** From 1. */
  readonly round: number;
  /** The length of the dive in the round's other half. */
  readonly sweeps: number;
  readonly seed: number;
}

/** Settles the errand's mixture further, in place, and returns its prices. */
export async function runErrand(standing: Standing, { mixture, prices, round, sweeps, seed }: Errand): Promise<Prices> {
  const random = seededRandom(seed);
  const settled = await settle(standing, mixture, prices, Math.ceil(sweeps / 4), random);
  const growth = standing.goal.gap === 0 ? 6 ** round : 2 ** round;
  const size = Math.min(LARGEST_SIZE, INTEGER_SIZE * growth);
  if (standing.isDone() || (await proveExactly(standing, size, Math.min(2 ** 30, 100 * growth)))) return settled;
  if (round === 2) await proveExactly(standing, LINEAR_SIZE, 0);
  await dive(standing, mixture, settled, Math.ceil(sweeps / 3), random);
  await polish(standing, Math.min(round, 4) ** 2, random);
  return settled;
}
