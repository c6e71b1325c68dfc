import {
  claimRun,
  completeRun,
  failRun,
  recordProgress,
  releaseRun,
  type RunOutcome,
} from "#libs/coordination/runs/index.ts";
import { isOutage } from "#libs/db/index.ts";
import { countWorkers } from "./queue-upkeep.ts";
import { leadSweep } from "./shared-sweep.ts";
import { type SolverResult, startSolverThread } from "./solver.ts";
import { type Interruption, supervise, TakenOver, throughOutages, type WorkerContext } from "./supervise.ts";

type Ending = SolverResult<RunOutcome> | Interruption;

/** A run that keeps killing its worker must not go round them all for ever. */
const MAX_ATTEMPTS = 3;

async function store(context: WorkerContext, runId: string, result: Ending): Promise<void> {
  if (result === "ended") return;
  if (result === "released") return releaseRun(context, runId);
  return "outcome" in result ? completeRun(context, runId, result.outcome) : failRun(context, runId, result.failure);
}

async function attempt(context: WorkerContext, runId: string): Promise<Ending> {
  const before = await throughOutages(context, () =>
    context.db.prisma.run.findUnique({ where: { id: runId }, select: { attempts: true } }),
  );
  if (!before) return "ended";
  if (before.attempts >= MAX_ATTEMPTS) {
    return { failure: `${MAX_ATTEMPTS} workers died while solving this run. They may have too little memory.` };
  }
  const claim = { runId, attempt: before.attempts + 1 };
  const job = await throughOutages(context, async () =>
    claimRun(context, runId, { attempt: claim.attempt, workers: await countWorkers(context.db) }),
  );
  if (!job) return "ended";
  context.log.info(claim, "run started");
  if ((job.settings.workers ?? 1) > 1) return leadSweep(context, claim, job);
  const thread = startSolverThread("run", job, context.solverMemoryMb);
  return supervise(context, claim, thread, (progress) => recordProgress(context, runId, progress));
}

/** Takes one run to its end. It throws if the database is away, and the queue then offers the run again. */
export async function performRun(context: WorkerContext, runId: string): Promise<void> {
  try {
    const result = await attempt(context, runId);
    await throughOutages(context, () => store(context, runId, result));
    const ending = typeof result === "string" ? result : "outcome" in result ? "solved" : result.failure;
    context.log.info({ runId, ending }, "run ended");
  } catch (err) {
    if (err instanceof TakenOver) context.log.warn({ runId }, "run taken over");
    if (err instanceof TakenOver || isOutage(err)) throw err;
    context.log.error({ runId, err }, "run failed");
    await failRun(context, runId, `Something went wrong on the worker. Its log has the details under ${runId}.`);
  }
}
