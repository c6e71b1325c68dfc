import { getPriority, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { EXECUTORS } from "#libs/coordination/runs/execute.ts";
import type { ThreadInput, ThreadMessage } from "./solver.ts";

/** On a contested core, people's requests get three times the solver's share. */
const NICENESS = 5;
// Only on Linux is a priority one thread's own. Threads that it starts inherit it.
if (process.platform === "linux") setPriority(Math.max(getPriority(), NICENESS));

const { task, job, stopFlag } = workerData as ThreadInput;
const send = (message: ThreadMessage<unknown>): void => parentPort?.postMessage(message);

const outcome = await EXECUTORS[task](job, {
  onProgress: (progress) => send({ progress }),
  shouldStop: () => Atomics.load(stopFlag, 0) === 1,
});
send({ outcome });
