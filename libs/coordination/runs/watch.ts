import type { Call } from "#libs/coordination/platform/index.ts";
import { findRun, hasEnded, readRun, type RunRow } from "./read.ts";

/** The run as it stands, at once and then on every change, until it ends. */
export async function watchRun(call: Call, runId: string): Promise<AsyncIterableIterator<RunRow>> {
  await readRun(call, runId);
  // Listening starts before the first state is read, so that no change falls between the two.
  const events = call.events.subscribe();
  let last: RunRow | null = null;

  async function nextState(): Promise<RunRow | null> {
    if (last === null) return findRun(call, runId);
    while (!hasEnded(last)) {
      const event = await events.next();
      if (event.done) break;
      if (event.value.kind === "run" && event.value.runId === runId) return findRun(call, runId);
    }
    return null;
  }

  async function end(): Promise<IteratorResult<RunRow>> {
    await events.return?.();
    return { done: true, value: undefined };
  }

  const states: AsyncIterableIterator<RunRow> = {
    async next() {
      last = await nextState().catch(async (error: unknown) => {
        await end();
        throw error;
      });
      return last ? { done: false, value: last } : end();
    },
    return: end,
    [Symbol.asyncIterator]: () => states,
  };
  return states;
}
