import { seededRandom, STEPS_PER_DAY, type Random } from "#libs/domain/index.ts";
import type { TimeRange } from "./network.ts";

const { floor, max, min } = Math;

/** An odd multiplier that scatters the times of day over a hash table. */
const SPREAD = 0x9e3779b1;

/** Marks where a series enters and leaves the hashes: from `from` up to `to` after each of its days' midnights. */
function toggle(hashes: Int32Array, days: readonly number[], from: number, to: number, random: Random): void {
  const horizon = hashes.length / 2 - 1;
  const high = (random() * 2 ** 32) | 0;
  const low = (random() * 2 ** 32) | 0;
  for (let date = 0; date < days.length; date++) {
    const open = 2 * max(0, days[date] * STEPS_PER_DAY + from);
    const close = 2 * min(horizon, days[date] * STEPS_PER_DAY + to);
    if (open >= close) continue;
    hashes[open] ^= high;
    hashes[open + 1] ^= low;
    hashes[close] ^= high;
    hashes[close + 1] ^= low;
  }
}

/**
 * For each start step, a 64-bit Zobrist hash of the (request, day relative to the window) pairs that can reach its
 * window, in two halves. It is written as differences, and accumulated afterwards.
 */
function hashWindows(ranges: readonly TimeRange[], lengthSteps: number, horizon: number): Int32Array {
  const hashes = new Int32Array(2 * (horizon + 1));
  const random = seededRandom(lengthSteps);
  for (const { days, earliestStep, latestStep } of ranges) {
    const firstStart = earliestStep - lengthSteps + 1;
    for (let day = floor(firstStart / STEPS_PER_DAY); day * STEPS_PER_DAY <= latestStep; day++) {
      const from = max(firstStart, day * STEPS_PER_DAY);
      toggle(hashes, days, from, min(latestStep + 1, (day + 1) * STEPS_PER_DAY), random);
    }
  }
  for (let at = 2; at < hashes.length; at++) hashes[at] ^= hashes[at - 2];
  return hashes;
}

/**
 * Windows at one time of day that the same requests can reach hold the same load in every allocation. Returns for
 * each step the first of the rising `starts` with such a window, or -1 where no window starts.
 */
export function firstDuplicates(
  starts: Int32Array,
  lengthSteps: number,
  ranges: readonly TimeRange[],
  horizon: number,
): Int32Array {
  const hashes = hashWindows(ranges, lengthSteps, horizon);
  const firstOf = new Int32Array(horizon).fill(-1);
  // Open addressing, at most half full.
  const firsts = new Int32Array(2 ** (33 - Math.clz32(starts.length))).fill(-1);
  const mask = firsts.length - 1;
  for (let place = 0; place < starts.length; place++) {
    const start = starts[place];
    const high = hashes[2 * start];
    for (
      let slot = (high ^ Math.imul(start % STEPS_PER_DAY, SPREAD)) & mask;
      firstOf[start] < 0;
      slot = (slot + 1) & mask
    ) {
      const first = firsts[slot] < 0 ? (firsts[slot] = start) : firsts[slot];
      const isAlike = hashes[2 * first] === high && hashes[2 * first + 1] === hashes[2 * start + 1];
      if (isAlike && (start - first) % STEPS_PER_DAY === 0) firstOf[start] = first;
    }
  }
  return firstOf;
}
