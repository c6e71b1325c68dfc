import { setTimeout as sleep } from "node:timers/promises";
import type { Worker as Thread } from "node:worker_threads";
import { type Logger, relayLogLine, startThread } from "#libs/runtime/index.ts";
import type { WorkerSettings } from "./queue-worker.ts";
import type { WorkerThreadInput } from "./worker.thread.ts";

export interface Worker {
  /** Lets a run under way finish for `drainSeconds`, then hands it back to the queue. */
  stop(): Promise<void>;
}

const RESTART_MS = 1000;

/**
 * Solves queued runs, one at a time, until it is stopped. It has a thread and connections of its own, so that loading,
 * scoring and storing a run never hold up the caller's event loop.
 */
export function startWorker(
  { databaseUrl, log }: { readonly databaseUrl: string; readonly log: Logger },
  { solverMemoryMb, drainSeconds }: Omit<WorkerSettings, "databaseUrl">,
): Worker {
  const workerData: WorkerThreadInput = { databaseUrl, solverMemoryMb, drainSeconds, logLevel: log.level };
  let thread: Thread;
  let stopping = false;

  // A thread's connections close with it, so the queue treats its death like that of a worker process.
  async function keepRunning(): Promise<void> {
    while (!stopping) {
      thread = startThread("apps/worker/worker.thread.ts", { workerData })
        .on("message", (line: string) => relayLogLine(log, line))
        .on("error", (err) => log.error({ err }, "the worker's thread died"));
      await new Promise((resolve) => thread.once("exit", resolve));
      if (!stopping) await sleep(RESTART_MS);
    }
  }

  const running = keepRunning();
  return {
    stop() {
      stopping = true;
      thread.postMessage("stop");
      return running;
    },
  };
}
