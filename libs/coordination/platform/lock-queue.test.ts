import { setImmediate as settled } from "node:timers/promises";
import { type Leave, LockQueue } from "./lock-queue.ts";

const LONG_MS = 60_000;

function queueOf(...entries: [who: string, maxHolders: number, waitMs?: number][]) {
  const queue = new LockQueue();
  const holders = new Map<string, Leave>();
  const outcomes = entries.map(async ([who, maxHolders, waitMs = LONG_MS]) => {
    const leave = await queue.enter("period", maxHolders, waitMs);
    if (leave) holders.set(who, leave);
    return leave !== null;
  });
  async function after(...leaving: string[]): Promise<string[]> {
    for (const who of leaving) {
      holders.get(who)!();
      holders.delete(who);
    }
    await settled();
    return [...holders.keys()];
  }
  return { queue, outcomes, after };
}

test("sharers go together up to their number, and nobody overtakes one who waits to be alone", async () => {
  const { queue, after } = queueOf(["a", 2], ["b", 2], ["c", 2], ["alone", 1], ["d", 2]);
  expect([await after(), queue.waitingCount]).toEqual([["a", "b"], 3]);
  expect(await after("a")).toEqual(["b", "c"]);
  expect(await after("b")).toEqual(["c"]);
  expect(await after("c")).toEqual(["alone"]);
  expect(await after("alone")).toEqual(["d"]);
});

test("one whose time runs out makes way for those behind it", async () => {
  const { outcomes, after } = queueOf(["a", 2], ["alone", 1, 0], ["b", 2]);
  expect(await Promise.all(outcomes)).toEqual([true, false, true]);
  expect(await after()).toEqual(["a", "b"]);
});

test("leaving twice lets no second holder in, and other names do not wait", async () => {
  const queue = new LockQueue();
  const leave = (await queue.enter("period", 1, 0))!;
  leave();
  await queue.enter("period", 1, 0);
  leave();
  expect(await queue.enter("period", 1, 0)).toBeNull();
  expect(await queue.enter("another", 1, 0)).not.toBeNull();
});
