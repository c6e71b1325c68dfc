import { setTimeout as sleep } from "node:timers/promises";
import type { Services } from "#libs/coordination/platform/index.ts";
import {
  claimRun,
  completeRun,
  failRun,
  markRunCancelled,
  recordProgress,
  releaseRun,
} from "#libs/coordination/runs/index.ts";
import { isOutage } from "#libs/db/index.ts";
import { type Ending, type SolverThread, startSolverThread } from "./solver-thread.ts";

export interface RunConditions {
  readonly solverMemoryMb: number;
  /** Aborted when a stopping worker can wait no longer. */
  readonly giveUp: AbortSignal;
}

/** `settled` means that the run was finished elsewhere. */
type Interruption = "cancelled" | "released" | "settled";

/** A run that keeps killing its worker must not go round them all for ever. */
const MAX_ATTEMPTS = 3;
const POLL_MS = 250;

/** A result that took minutes to find is worth keeping until the database is back. */
async function throughOutages<T>(giveUp: AbortSignal, work: () => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (giveUp.aborted || !isOutage(error)) throw error;
      await sleep(POLL_MS);
    }
  }
}

async function checkIn(services: Services, runId: string, thread: SolverThread): Promise<Interruption | null> {
  const progress = thread.takeProgress();
  if (progress) await recordProgress(services, runId, progress);
  const run = await services.db.prisma.run.findUnique({
    where: { id: runId },
    select: { status: true, stopRequest: true },
  });
  if (run?.status !== "running") return "settled";
  if (run.stopRequest === "keep_best") thread.stopEarly();
  return run.stopRequest === "cancel" ? "cancelled" : null;
}

async function supervise(
  services: Services,
  runId: string,
  thread: SolverThread,
  giveUp: AbortSignal,
): Promise<Ending | Interruption> {
  try {
    while (!giveUp.aborted) {
      const ending = await Promise.race([thread.ended, sleep(POLL_MS)]);
      if (ending && "failure" in ending) return ending;
      const interruption = await checkIn(services, runId, thread).catch((error: unknown) => {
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

async function store(services: Services, runId: string, result: Ending | Interruption): Promise<void> {
  if (result === "settled") return;
  if (result === "cancelled") return markRunCancelled(services, runId);
  if (result === "released") return releaseRun(services, runId);
  return "outcome" in result ? completeRun(services, runId, result.outcome) : failRun(services, runId, result.failure);
}

async function attempt(
  services: Services,
  runId: string,
  { giveUp, solverMemoryMb }: RunConditions,
): Promise<Ending | Interruption> {
  const before = await throughOutages(giveUp, () =>
    services.db.prisma.run.findUnique({ where: { id: runId }, select: { attempts: true } }),
  );
  if (!before) return "settled";
  if (before.attempts >= MAX_ATTEMPTS) {
    return { failure: `${MAX_ATTEMPTS} workers died while solving this run. They may have too little memory.` };
  }
  const job = await throughOutages(giveUp, () => claimRun(services, runId));
  if (!job) return "settled";
  services.log.info({ runId, attempt: before.attempts + 1 }, "run started");
  return supervise(services, runId, startSolverThread(job, solverMemoryMb), giveUp);
}

/** Takes one run to its end. It throws only if the database is away, and the queue then offers the run again. */
export async function performRun(services: Services, runId: string, conditions: RunConditions): Promise<void> {
  try {
    const result = await attempt(services, runId, conditions);
    await throughOutages(conditions.giveUp, () => store(services, runId, result));
    const ending = typeof result === "string" ? result : "outcome" in result ? "solved" : result.failure;
    services.log.info({ runId, ending }, "run ended");
  } catch (err) {
    if (isOutage(err)) throw err;
    services.log.error({ runId, err }, "run failed");
    await failRun(services, runId, `Something went wrong on the worker. Its log has the details under ${runId}.`);
  }
}
