import { parentPort, workerData } from "node:worker_threads";
import { executeRun } from "#libs/coordination/runs/execute.ts";
import type { ThreadInput, ThreadMessage } from "./solver-thread.ts";

const { job, stopFlag } = workerData as ThreadInput;
const send = (message: ThreadMessage): void => parentPort?.postMessage(message);

const outcome = await executeRun(job, {
  onProgress: (progress) => send({ progress }),
  shouldStop: () => Atomics.load(stopFlag, 0) === 1,
});
send({ outcome });
