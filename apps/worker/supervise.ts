import { setTimeout as sleep } from "node:timers/promises";
import type { RunProgress } from "#libs/coordination/runs/index.ts";
import { type Database, isOutage } from "#libs/db/index.ts";
import type { Logger } from "#libs/runtime/index.ts";
import type { SolverResult, SolverThread } from "./solver.ts";

export interface WorkerContext {
  readonly db: Database;
  readonly databaseUrl: string;
  readonly log: Logger;
  readonly solverMemoryMb: number;
  /** Aborted when a stopping worker can wait no longer. */
  readonly drainEnded: AbortSignal;
}

export interface Claim {
  readonly runId: string;
  /** Absent for a worker that only helps. */
  readonly attempt?: number;
}

/** The run's job is now another worker's. This is thrown to the queue, which would delete the job of a task that returns. */
export class TakenOver extends Error {}

/** `ended` means that the run was ended elsewhere, as a cancelled one is. */
export type Interruption = "released" | "ended";

export const POLL_MS = 250;

/** A result that took minutes to find is worth keeping until the database is back. */
export async function throughOutages<T>({ drainEnded }: WorkerContext, work: () => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (drainEnded.aborted || !isOutage(error)) throw error;
      await sleep(POLL_MS);
    }
  }
}

/** What the run's row asks of the worker now. */
export async function askedOf({ db }: WorkerContext, claim: Claim): Promise<"go_on" | "keep_best" | "ended"> {
  const run = await db.prisma.run.findUnique({
    where: { id: claim.runId, status: "running" },
    select: { stopRequest: true, attempts: true },
  });
  if (!run) return "ended";
  if (run.attempts !== (claim.attempt ?? run.attempts)) throw new TakenOver("Another worker has taken the run over.");
  return run.stopRequest === "keep_best" ? "keep_best" : "go_on";
}

/** Waits for a thread's result. Meanwhile it hands on the progress, and any request to stop. */
export async function supervise<Outcome>(
  context: WorkerContext,
  claim: Claim,
  thread: SolverThread<Outcome>,
  onProgress: (progress: RunProgress) => Promise<void>,
): Promise<SolverResult<Outcome> | Interruption> {
  async function hasEnded(): Promise<boolean> {
    const progress = thread.takeProgress();
    if (progress) await onProgress(progress);
    const asked = await askedOf(context, claim);
    if (asked === "keep_best") thread.stopEarly();
    return asked === "ended";
  }

  try {
    while (!context.drainEnded.aborted) {
      const ending = await Promise.race([thread.ended, sleep(POLL_MS)]);
      if (ending && "failure" in ending) return ending;
      const endedElsewhere = await hasEnded().catch((error: unknown) => {
        if (!isOutage(error)) throw error;
      });
      if (endedElsewhere) return "ended";
      if (ending) return ending;
    }
    return "released";
  } finally {
    await thread.terminate();
  }
}
