import { announce, audit, emit, lockVersions, type Services } from "#libs/coordination/platform/index.ts";
import {
  allocationOfSolution,
  asJson,
  figuresFrom,
  loadRunInputs,
  proofFor,
  requireFeasible,
  storeSolution,
} from "#libs/coordination/versions/index.ts";
import { Prisma, type Run, type Tx } from "#libs/db/index.ts";
import { counted } from "#libs/domain/index.ts";
import { SOLVER_VERSION } from "#libs/solver/index.ts";
import { withWaitingLegsTied } from "./held-slots.ts";
import { type RunJob, type RunOutcome, type RunProgress, settingsOf } from "./job.ts";
import { UNFINISHED } from "./read.ts";
import { warmStartOf } from "./replan.ts";

type WithDatabase = Pick<Services, "db">;

/** Tells the run's watchers, and the pages that list it. */
export async function announceRun(tx: Tx, { id, periodId }: Pick<Run, "id" | "periodId">): Promise<void> {
  await emit(tx, [{ kind: "run", runId: id }]);
  await announce(tx, periodId, "runs", "coordinator");
}

/** Null where the run has ended, which is final. The row stays locked, so of two who end a run only one does. */
export async function updateUnfinished(
  tx: Tx,
  id: string,
  data: Prisma.RunUpdateManyMutationInput,
): Promise<Run | null> {
  const runs = await tx.run.updateManyAndReturn({ where: { id, status: { in: UNFINISHED } }, data });
  if (runs.length === 0) return null;
  await announceRun(tx, runs[0]);
  return runs[0];
}

function update({ db }: WithDatabase, id: string, data: Prisma.RunUpdateManyMutationInput): Promise<Run | null> {
  return db.prisma.$transaction((tx) => updateUnfinished(tx, id, data));
}

async function jobOf(tx: Tx, run: Run): Promise<RunJob> {
  const { snapshot, rules } = await loadRunInputs(tx, run);
  const warmStart = rules.replan && run.baseVersionId ? await warmStartOf(tx, run.baseVersionId, snapshot) : undefined;
  const problem = withWaitingLegsTied(snapshot.problem, rules);
  return { kind: run.kind, problem, settings: settingsOf(run), rules, warmStart };
}

/**
 * Starts a run, or starts again one whose worker has died. Null where it has ended. The caller numbers the `attempt`,
 * so that a claim repeated after an outage counts once, and counts the `workers` that could share a sweep.
 */
export async function claimRun(
  services: WithDatabase,
  runId: string,
  { attempt = 1, workers = 1 } = {},
): Promise<RunJob | null> {
  const { prisma } = services.db;
  const queued = await prisma.run.findUnique({ where: { id: runId }, select: { settings: true } });
  if (!queued) return null;
  const settings = settingsOf(queued);
  const run = await update(services, runId, {
    status: "running",
    attempts: attempt,
    startedAt: new Date(),
    progress: Prisma.DbNull,
    solverVersion: SOLVER_VERSION,
    settings: asJson({ workers: Math.max(1, Math.min(workers, settings.taus.length - 1)), ...settings }),
  });
  return run && jobOf(prisma, run);
}

export async function loadRunningJob({ db: { prisma } }: WithDatabase, runId: string): Promise<RunJob | null> {
  const run = await prisma.run.findUnique({ where: { id: runId, status: "running" } });
  return run && jobOf(prisma, run);
}

export async function recordProgress({ db }: WithDatabase, runId: string, progress: RunProgress): Promise<void> {
  const where = { id: runId, status: "running" } as const;
  const { count } = await db.prisma.run.updateMany({ where, data: { progress: asJson(progress) } });
  if (count > 0) await emit(db.prisma, [{ kind: "run", runId }]);
}

/** Hands a run back to the queue, as if this attempt had not been. */
export async function releaseRun(services: WithDatabase, runId: string): Promise<void> {
  await update(services, runId, {
    status: "queued",
    attempts: { decrement: 1 },
    startedAt: null,
    progress: Prisma.DbNull,
  });
}

export async function failRun(services: WithDatabase, runId: string, failure: string): Promise<void> {
  await update(services, runId, { status: "failed", failure, finishedAt: new Date() });
}

async function storeOutcome(tx: Tx, run: Run, outcome: RunOutcome): Promise<string> {
  if (run.kind === "solve") {
    const version = await storeSolution({ tx, actor: { name: run.authorName } }, run, outcome[0]);
    return `A solve made version ${version.number}.`;
  }
  for (const point of outcome) {
    const evaluation = requireFeasible(await allocationOfSolution(tx, run, point), { readsDrafts: true });
    await tx.sweepPoint.createMany({
      data: {
        runId: run.id,
        tau: point.weights.tau,
        isKnee: point.isKnee,
        figures: asJson(figuresFrom(evaluation, point.shifts.length)),
        shifts: asJson(point.shifts),
        solver: asJson({ ...point.solver, proof: proofFor(run, point.solver.proof, evaluation.objective) }),
      },
    });
  }
  return `A sweep found ${counted(outcome.length, "point")}.`;
}

// It counts the wait for the period's lock, and a solve must not be lost to a row of imports.
const STORE_TIMEOUT_MS = 3_600_000;

/** Stores an outcome that libs/evaluation passes, and ends the run, in one transaction. A cancelled run stores nothing. */
export async function completeRun({ db }: WithDatabase, runId: string, outcome: RunOutcome): Promise<void> {
  await db.prisma.$transaction(
    async (tx) => {
      const { periodId } = await tx.run.findUniqueOrThrow({ where: { id: runId }, select: { periodId: true } });
      await lockVersions(tx, periodId);
      const run = await updateUnfinished(tx, runId, { status: "succeeded" });
      if (!run) return;
      const summary = await storeOutcome(tx, run, outcome);
      await tx.run.updateMany({ where: { id: runId }, data: { finishedAt: new Date() } });
      await audit(
        { tx, actor: { name: run.authorName }, action: "completeRun", period: { id: periodId } },
        { summary },
      );
    },
    { timeout: STORE_TIMEOUT_MS },
  );
}
