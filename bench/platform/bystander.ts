import { setTimeout as sleep } from "node:timers/promises";
import { timed } from "../support.ts";

const PAUSE_MS = 20;

export type Calls = Record<string, () => Promise<unknown>>;

/** Repeats each call for as long as `work` takes, and gives the slowest answer to each, in milliseconds. */
export async function besideCalls<T>(
  calls: Calls,
  work: () => Promise<T>,
): Promise<{ value: T; seconds: number; slowestMs: Record<string, number> }> {
  let isDone = false;
  async function repeat(call: () => Promise<unknown>): Promise<number> {
    let slowestMs = 0;
    do slowestMs = Math.max(slowestMs, (await timed(call)).seconds * 1000);
    while (await sleep(PAUSE_MS).then(() => !isDone));
    return Math.round(slowestMs);
  }
  const [done, slowest] = await Promise.all([
    timed(work).finally(() => (isDone = true)),
    Promise.all(Object.entries(calls).map(async ([name, call]) => [name, await repeat(call)])),
  ]);
  return { ...done, slowestMs: Object.fromEntries(slowest) };
}
