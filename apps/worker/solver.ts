import type { RunJob, RunOutcome, RunProgress } from "#libs/coordination/runs/index.ts";
import { startThread } from "#libs/runtime/index.ts";

export interface ThreadInput {
  readonly job: RunJob;
  /** Shared memory, since a busy solver reads no messages. */
  readonly stopFlag: Int32Array;
}

export type ThreadMessage = { readonly progress: RunProgress } | { readonly outcome: RunOutcome };

export type SolverResult = { readonly outcome: RunOutcome } | { readonly failure: string };

export interface SolverThread {
  readonly ended: Promise<SolverResult>;
  /** The latest progress, once. */
  takeProgress(): RunProgress | null;
  /** Asks for the best allocation so far. */
  stopEarly(): void;
  terminate(): Promise<void>;
}

const MB = 1024 * 1024;
const MEMORY_CHECK_MS = 100;

export function startSolverThread(job: RunJob, memoryMb: number): SolverThread {
  const input: ThreadInput = { job, stopFlag: new Int32Array(new SharedArrayBuffer(4)) };
  const outOfMemory = {
    failure: `The solver ran out of memory: it may use ${memoryMb} MB (SLOTWRIGHT_SOLVER_MEMORY_MB).`,
  };
  const allowedBytes = process.memoryUsage.rss() + memoryMb * MB;
  const thread = startThread("apps/worker/solver.thread.ts", {
    workerData: input,
    resourceLimits: { maxOldGenerationSizeMb: Math.max(memoryMb, 256) },
  });
  let progress: RunProgress | null = null;

  const ended = new Promise<SolverResult>((resolve) => {
    // A thread's own limit covers neither typed arrays nor WebAssembly, which are most of a solve.
    const watch = setInterval(() => process.memoryUsage.rss() > allowedBytes && resolve(outOfMemory), MEMORY_CHECK_MS);
    thread.on("message", (message: ThreadMessage) => {
      if ("progress" in message) progress = message.progress;
      else resolve(message);
    });
    thread.on("error", (error: NodeJS.ErrnoException) => {
      resolve(
        error.code === "ERR_WORKER_OUT_OF_MEMORY"
          ? outOfMemory
          : { failure: `The solver failed: ${error.message || error}` },
      );
    });
    thread.on("exit", () => {
      clearInterval(watch);
      resolve({ failure: "The solver ended without a result." });
    });
  });

  return {
    ended,
    takeProgress() {
      const latest = progress;
      progress = null;
      return latest;
    },
    stopEarly: () => void Atomics.store(input.stopFlag, 0, 1),
    terminate: async () => void (await thread.terminate()),
  };
}
