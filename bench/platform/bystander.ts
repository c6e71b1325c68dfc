import { setTimeout as sleep } from "node:timers/promises";
import { timed } from "../support.ts";

const PAUSE_MS = 20;

export type Calls = Record<string, () => Promise<unknown>>;

/** Repeats each call while `work` runs, and once more for what it leaves cold. Gives the slowest answer to each, in ms. */
export async function besideCalls<T>(
  calls: Calls,
  work: () => Promise<T>,
): Promise<{ value: T; seconds: number; slowestMs: Record<string, number> }> {
  let isDone = false;
  async function repeat(call: () => Promise<unknown>): Promise<number> {
    let slowestMs = 0;
    for (let isLast = false; !isLast; await sleep(PAUSE_MS)) {
      isLast = isDone;
      slowestMs = Math.max(slowestMs, (await timed(call)).seconds * 1000);
    }
    return Math.round(slowestMs);
  }
  const [done, slowest] = await Promise.all([
    timed(work).finally(() => (isDone = true)),
    Promise.all(Object.entries(calls).map(async ([name, call]) => [name, await repeat(call)])),
  ]);
  return { ...done, slowestMs: Object.fromEntries(slowest) };
}
