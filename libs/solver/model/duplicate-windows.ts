import { seededRandom, STEPS_PER_DAY } from "#libs/domain/index.ts";
import type { TimeRange } from "./network.ts";

const { floor, max, min } = Math;

/**
 * For each start step, a 64-bit Zobrist hash of the (request, day relative to the window) pairs that can reach its
 * window. It is written as differences, and accumulated afterwards.
 */
function hashWindows(ranges: readonly TimeRange[], lengthSteps: number, horizon: number): Int32Array[] {
  const [high, low] = [new Int32Array(horizon + 1), new Int32Array(horizon + 1)];
  const random = seededRandom(lengthSteps);
  for (const { days, earliestStep, latestStep } of ranges) {
    const [firstStart, lastStart] = [earliestStep - lengthSteps + 1, latestStep];
    for (let midnight = floor(firstStart / STEPS_PER_DAY) * STEPS_PER_DAY; midnight <= lastStart;) {
      const [from, to] = [max(firstStart, midnight), min(lastStart + 1, (midnight += STEPS_PER_DAY))];
      const [highKey, lowKey] = [(random() * 2 ** 32) | 0, (random() * 2 ** 32) | 0];
      for (const day of days) {
        const open = max(0, day * STEPS_PER_DAY + from);
        const close = min(horizon, day * STEPS_PER_DAY + to);
        if (open >= close) continue;
        high[open] ^= highKey;
        high[close] ^= highKey;
        low[open] ^= lowKey;
        low[close] ^= lowKey;
      }
    }
  }
  for (let step = 1; step < horizon; step++) {
    high[step] ^= high[step - 1];
    low[step] ^= low[step - 1];
  }
  return [high, low];
}

/**
 * Windows at one time of day that the same requests can reach hold the same load in every allocation. Returns for
 * each start step the first start of such a window, or -1 where no window starts.
 */
export function firstDuplicates(limits: Float32Array, lengthSteps: number, ranges: readonly TimeRange[]): Int32Array {
  const horizon = limits.length;
  const [high, low] = hashWindows(ranges, lengthSteps, horizon);
  const firstOf = new Int32Array(horizon).fill(-1);
  for (let stepOfDay = 0; stepOfDay < STEPS_PER_DAY; stepOfDay++) {
    const firstWith = new Map<number, number>();
    for (let start = stepOfDay; start < horizon; start += STEPS_PER_DAY) {
      if (!Number.isFinite(limits[start])) continue;
      const first = firstWith.get(high[start] >> 2);
      if (first === undefined) firstWith.set(high[start] >> 2, start);
      firstOf[start] = first !== undefined && high[first] === high[start] && low[first] === low[start] ? first : start;
    }
  }
  return firstOf;
}
