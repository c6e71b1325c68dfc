import { once } from "node:events";
import { parentPort, workerData } from "node:worker_threads";
import { createLogger, type Logger } from "#libs/runtime/index.ts";
import { QueueWorker, type WorkerSettings } from "./queue-worker.ts";

export interface WorkerThreadInput extends WorkerSettings {
  readonly logLevel: Logger["level"];
}

const { logLevel, ...settings } = workerData as WorkerThreadInput;
const parent = parentPort!;
const worker = new QueueWorker(settings, createLogger(logLevel, { write: (line) => parent.postMessage(line) }));
await once(parent, "message");
await worker.stop();
// Ends this thread alone, whatever timers a library has left.
process.exit();
