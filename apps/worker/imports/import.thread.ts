import { parentPort, workerData } from "node:worker_threads";
import { performImportJob } from "#libs/coordination/imports/index.ts";
import { openThreadServices, type ServiceSettings } from "#libs/coordination/platform/services/index.ts";
import { createLogger, type Logger } from "#libs/runtime/index.ts";

export interface ImportThreadInput extends ServiceSettings {
  readonly jobId: string;
  readonly logLevel: Logger["level"];
}

// A job has nobody to try it again, so it waits out the longest other import.
const LOCK_WAIT_MS = 60 * 60 * 1000;

const { jobId, logLevel, ...settings } = workerData as ImportThreadInput;
const log = createLogger(logLevel, { write: (line) => parentPort?.postMessage(line) });
await performImportJob(await openThreadServices({ ...settings, lockWaitMs: LOCK_WAIT_MS }, log), jobId);
process.exit();
