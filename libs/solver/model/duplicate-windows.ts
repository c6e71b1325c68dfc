import { seededRandom, STEPS_PER_DAY } from "#libs/domain/index.ts";

/** Where a request can be: from `earliestStep` to `latestStep` after the midnight of each of its days. */
export interface Reach {
  readonly days: readonly number[];
  readonly earliestStep: number;
  readonly latestStep: number;
}

interface Fold {
  /** For each start step, the first start whose window always holds the same load; -1 where no window starts. */
  readonly twinOf: Int32Array;
  /** For each start step, the most movements that the window could ever hold. */
  readonly mostLoad: Int32Array;
}

const { floor, max, min } = Math;

/**
 * Each start step gets a 64-bit fingerprint of the (request, day relative to the window) pairs that can reach its
 * window. Both the fingerprint and the count are written as differences, and summed afterwards.
 */
function fingerprint(reaches: readonly Reach[], lengthSteps: number, horizon: number): Int32Array[] {
  const [high, low, count] = [0, 1, 2].map(() => new Int32Array(horizon + 1));
  const random = seededRandom(lengthSteps);
  for (const { days, earliestStep, latestStep } of reaches) {
    const firstStart = earliestStep - lengthSteps + 1;
    for (let midnight = floor(firstStart / STEPS_PER_DAY) * STEPS_PER_DAY; midnight <= latestStep;) {
      const [from, to] = [max(firstStart, midnight), min(latestStep + 1, (midnight += STEPS_PER_DAY))];
      const [highMark, lowMark] = [(random() * 2 ** 32) | 0, (random() * 2 ** 32) | 0];
      for (const day of days) {
        const open = max(0, day * STEPS_PER_DAY + from);
        const close = min(horizon, day * STEPS_PER_DAY + to);
        if (open >= close) continue;
        high[open] ^= highMark;
        high[close] ^= highMark;
        low[open] ^= lowMark;
        low[close] ^= lowMark;
        count[open]++;
        count[close]--;
      }
    }
  }
  for (let step = 1; step < horizon; step++) {
    high[step] ^= high[step - 1];
    low[step] ^= low[step - 1];
    count[step] += count[step - 1];
  }
  return [high, low, count];
}

/** Windows at one time of day that the same requests can reach hold the same load in every allocation. */
export function foldFamily(limits: Float32Array, lengthSteps: number, reaches: readonly Reach[]): Fold {
  const horizon = limits.length;
  const [high, low, mostLoad] = fingerprint(reaches, lengthSteps, horizon);
  const twinOf = new Int32Array(horizon).fill(-1);
  for (let stepOfDay = 0; stepOfDay < STEPS_PER_DAY; stepOfDay++) {
    const firstWith = new Map<number, number>();
    for (let start = stepOfDay; start < horizon; start += STEPS_PER_DAY) {
      if (!Number.isFinite(limits[start])) continue;
      const twin = firstWith.get(high[start] >> 2);
      if (twin === undefined) firstWith.set(high[start] >> 2, start);
      twinOf[start] = twin !== undefined && high[twin] === high[start] && low[twin] === low[start] ? twin : start;
    }
  }
  return { twinOf, mostLoad };
}
