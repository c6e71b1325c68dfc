import { setTimeout as sleep } from "node:timers/promises";
import { claimRun, completeRun, failRun, recordProgress, releaseRun } from "#libs/coordination/runs/index.ts";
import { type Database, isOutage } from "#libs/db/index.ts";
import type { Logger } from "#libs/runtime/index.ts";
import { type SolverResult, type SolverThread, startSolverThread } from "./solver.ts";

interface WorkerContext {
  readonly db: Database;
  readonly log: Logger;
  readonly solverMemoryMb: number;
  /** Aborted when a stopping worker can wait no longer. */
  readonly drainEnded: AbortSignal;
}

interface Claim {
  readonly runId: string;
  readonly attempt: number;
}

/** `ended` means that the run was ended elsewhere, as a cancelled one is, or that another worker has taken it over. */
type Interruption = "released" | "ended";

/** A run that keeps killing its worker must not go round them all for ever. */
const MAX_ATTEMPTS = 3;
const POLL_MS = 250;

/** A result that took minutes to find is worth keeping until the database is back. */
async function throughOutages<T>(drainEnded: AbortSignal, work: () => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (drainEnded.aborted || !isOutage(error)) throw error;
      await sleep(POLL_MS);
    }
  }
}

/** Stores the progress, and passes on a request to stop. */
async function syncWithRun(context: WorkerContext, claim: Claim, thread: SolverThread): Promise<Interruption | null> {
  const { runId, attempt } = claim;
  const progress = thread.takeProgress();
  if (progress) await recordProgress(context, runId, progress);
  const run = await context.db.prisma.run.findUnique({
    where: { id: runId },
    select: { status: true, stopRequest: true, attempts: true },
  });
  if (run?.status !== "running" || run.attempts !== attempt) return "ended";
  if (run.stopRequest === "keep_best") thread.stopEarly();
  return null;
}

async function supervise(
  context: WorkerContext,
  claim: Claim,
  thread: SolverThread,
): Promise<SolverResult | Interruption> {
  try {
    while (!context.drainEnded.aborted) {
      const ending = await Promise.race([thread.ended, sleep(POLL_MS)]);
      if (ending && "failure" in ending) return ending;
      const interruption = await syncWithRun(context, claim, thread).catch((error: unknown) => {
        if (!isOutage(error)) throw error;
      });
      const result = interruption ?? ending;
      if (result) return result;
    }
    return "released";
  } finally {
    await thread.terminate();
  }
}

async function store(context: WorkerContext, runId: string, result: SolverResult | Interruption): Promise<void> {
  if (result === "ended") return;
  if (result === "released") return releaseRun(context, runId);
  return "outcome" in result ? completeRun(context, runId, result.outcome) : failRun(context, runId, result.failure);
}

async function attempt(context: WorkerContext, runId: string): Promise<SolverResult | Interruption> {
  const { drainEnded, solverMemoryMb } = context;
  const before = await throughOutages(drainEnded, () =>
    context.db.prisma.run.findUnique({ where: { id: runId }, select: { attempts: true } }),
  );
  if (!before) return "ended";
  if (before.attempts >= MAX_ATTEMPTS) {
    return { failure: `${MAX_ATTEMPTS} workers died while solving this run. They may have too little memory.` };
  }
  const claim = { runId, attempt: before.attempts + 1 };
  const job = await throughOutages(drainEnded, () => claimRun(context, runId, claim.attempt));
  if (!job) return "ended";
  context.log.info(claim, "run started");
  return supervise(context, claim, startSolverThread(job, solverMemoryMb));
}

/** Takes one run to its end. It throws only if the database is away, and the queue then offers the run again. */
export async function performRun(context: WorkerContext, runId: string): Promise<void> {
  try {
    const result = await attempt(context, runId);
    await throughOutages(context.drainEnded, () => store(context, runId, result));
    const ending = typeof result === "string" ? result : "outcome" in result ? "solved" : result.failure;
    context.log.info({ runId, ending }, "run ended");
  } catch (err) {
    if (isOutage(err)) throw err;
    context.log.error({ runId, err }, "run failed");
    await failRun(context, runId, `Something went wrong on the worker. Its log has the details under ${runId}.`);
  }
}
