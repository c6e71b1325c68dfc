import { setTimeout as sleep } from "node:timers/promises";
import type { Worker as Thread } from "node:worker_threads";
import type { OpenServices } from "#libs/coordination/platform/services/index.ts";
import { type Logger, relayLogLine, startThread } from "#libs/runtime/index.ts";
import { startImportWorker } from "./imports/import-worker.ts";
import type { MailThreadInput } from "./mail/mail.thread.ts";
import type { WorkerSettings } from "./queue-worker.ts";
import type { WorkerThreadInput } from "./worker.thread.ts";

export interface Worker {
  /** Lets a run under way finish for `drainSeconds`, then hands it back to the queue. */
  stop(): Promise<void>;
}

const RESTART_MS = 1000;

/** A thread's connections close with it, so the database treats its death like that of a worker process. */
function keepRunning(
  entry: `${string}.thread.ts`,
  workerData: WorkerThreadInput | MailThreadInput,
  log: Logger,
): Worker {
  let thread: Thread;
  let stopping = false;

  async function run(): Promise<void> {
    while (!stopping) {
      thread = startThread(entry, { workerData })
        .on("message", (line: string) => relayLogLine(log, line))
        .on("error", (err) => log.error({ err }, "the worker's thread died"));
      await new Promise((resolve) => thread.once("exit", resolve));
      if (!stopping) await sleep(RESTART_MS);
    }
  }

  const running = run();
  return {
    stop() {
      stopping = true;
      thread.postMessage("stop");
      return running;
    },
  };
}

/**
 * Solves queued runs and does import jobs, each one at a time, and sends and reads mail, until it is stopped. Each has a thread and connections of
 * its own, so that none holds up another or the caller's event loop.
 */
export function startWorker(
  services: OpenServices,
  { solverMemoryMb, drainSeconds }: Omit<WorkerSettings, "databaseUrl">,
): Worker {
  const { databaseUrl, log, mail, publicUrl } = services;
  const common = { databaseUrl, drainSeconds, logLevel: log.level };
  const threads = [
    keepRunning("apps/worker/worker.thread.ts", { ...common, solverMemoryMb }, log),
    startImportWorker(services, { drainSeconds }),
  ];
  if (mail) threads.push(keepRunning("apps/worker/mail/mail.thread.ts", { ...common, mail, publicUrl }, log));
  return { stop: async () => void (await Promise.all(threads.map((thread) => thread.stop()))) };
}
