import { parentPort, workerData } from "node:worker_threads";
import { startThread } from "./threads.ts";

type Functions = Record<string, (input: never) => unknown>;

interface Tasks<F extends Functions> {
  /** `inputBytes` is about how much the task has to read. Large tasks get a thread, one at a time. */
  perform<Name extends keyof F & string>(
    name: Name,
    input: Parameters<F[Name]>[0],
    inputBytes: number,
  ): Promise<Awaited<ReturnType<F[Name]>>>;
  /** All that the thread's entry has to do. */
  serve(): Promise<void>;
}

/** Below this, a task takes less time than it takes to start a thread. */
const THREAD_WORTHY_BYTES = 50_000;

/** Starts a thread for its one message. */
export function askThread<Answer>(entry: `${string}.thread.ts`, input: unknown): Promise<Answer> {
  return new Promise((resolve, reject) => {
    startThread(entry, { workerData: input })
      .once("message", resolve)
      .once("error", reject)
      .once("exit", () => reject(new Error(`${entry} ended without an answer.`)))
      // A stopping server need not wait for an answer that nobody will read.
      .unref();
  });
}

/** Functions of plain data that can be called without holding up the event loop. */
export function defineTasks<F extends Functions>(entry: `${string}.thread.ts`, functions: F): Tasks<F> {
  let last: Promise<unknown> = Promise.resolve();
  return {
    async perform(name, input, inputBytes): Promise<never> {
      if (inputBytes < THREAD_WORTHY_BYTES) return (await functions[name](input)) as never;
      const answer = last.then(() => askThread<never>(entry, { name, input }));
      last = answer.catch(() => undefined).then(() => undefined);
      return answer;
    },
    async serve() {
      const { name, input } = workerData as { name: string; input: never };
      parentPort?.postMessage(await functions[name](input));
    },
  };
}
