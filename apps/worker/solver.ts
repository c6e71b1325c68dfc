import type { EXECUTORS } from "#libs/coordination/runs/execute.ts";
import type { RunJob, RunProgress } from "#libs/coordination/runs/index.ts";
import { startThread } from "#libs/runtime/index.ts";

type Task = keyof typeof EXECUTORS;
type OutcomeOf<T extends Task> = Awaited<ReturnType<(typeof EXECUTORS)[T]>>;

export interface ThreadInput {
  readonly task: Task;
  readonly job: RunJob;
  /** Shared memory, since a busy solver reads no messages. */
  readonly stopFlag: Int32Array;
}

export type ThreadMessage<Outcome> = { readonly progress: RunProgress } | { readonly outcome: Outcome };

export type SolverResult<Outcome> = { readonly outcome: Outcome } | { readonly failure: string };

export interface SolverThread<Outcome> {
  readonly ended: Promise<SolverResult<Outcome>>;
  /** The latest progress, once. */
  takeProgress(): RunProgress | null;
  /** Asks for the best allocation so far. */
  stopEarly(): void;
  terminate(): Promise<void>;
}

const MB = 1024 * 1024;
const MEMORY_CHECK_MS = 100;

export function startSolverThread<T extends Task>(task: T, job: RunJob, memoryMb: number): SolverThread<OutcomeOf<T>> {
  const input: ThreadInput = { task, job, stopFlag: new Int32Array(new SharedArrayBuffer(4)) };
  const outOfMemory = {
    failure: `The solver ran out of memory: it may use ${memoryMb} MB (SLOTWRIGHT_SOLVER_MEMORY_MB).`,
  };
  const allowedBytes = process.memoryUsage.rss() + memoryMb * MB;
  const thread = startThread("apps/worker/solver.thread.ts", {
    workerData: input,
    resourceLimits: { maxOldGenerationSizeMb: Math.max(memoryMb, 256) },
  });
  let progress: RunProgress | null = null;

  const ended = new Promise<SolverResult<OutcomeOf<T>>>((resolve) => {
    // A thread's own limit covers neither typed arrays nor WebAssembly, which are most of a solve.
    const watch = setInterval(() => process.memoryUsage.rss() > allowedBytes && resolve(outOfMemory), MEMORY_CHECK_MS);
    thread.on("message", (message: ThreadMessage<OutcomeOf<T>>) => {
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
