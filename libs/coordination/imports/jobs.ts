import { deserialize, serialize } from "node:v8";
import { requirePeriodCreator } from "#libs/coordination/periods/index.ts";
import {
  type Call,
  type Change,
  emit,
  forbidden,
  type InputIssue,
  loadActor,
  lock,
  Refusal,
  requireActor,
  type Services,
  transact,
} from "#libs/coordination/platform/index.ts";
import type { ImportJob as ImportJobRow, Prisma } from "#libs/db/index.ts";
import { type CaseInput, importCase } from "./case.ts";
import type { ScheduleInput } from "./read-schedule.ts";
import { importSchedule } from "./schedule.ts";
import { periodToSubmitIn } from "./submitter.ts";

type ImportTask =
  | { readonly kind: "case"; readonly input: CaseInput }
  | { readonly kind: "schedule"; readonly input: ScheduleInput; readonly fingerprint?: string | null };

export type ImportJob = Omit<ImportJobRow, "task">;

export interface ImportSummary {
  readonly periodId: string;
  readonly added: number;
  readonly changed: number;
  readonly withdrawn: number;
  readonly warnings: readonly InputIssue[];
}

/** `ImportJob.result`. */
type Result = ImportSummary | Pick<Refusal, "code" | "message" | "issues">;

const MAX_UNFINISHED_JOBS = 5;
/** Files of this size take less time than a worker takes to start on them. */
const SMALL_BYTES = 64 * 1024;
/** A worker takes a small job only if its server seems to have died: this long after any wait for a lock. */
const SMALL_PATIENCE_MS = 30_000;

const UNFINISHED = { stage: { not: "ended" } } as const;

async function perform(
  call: Call,
  task: ImportTask,
  key: string,
  onStored: Change["onStored"],
): Promise<ImportSummary> {
  if (task.kind === "case") {
    const { period, requestCount, warnings } = await importCase(call, task.input, key, onStored);
    return { periodId: period.id, added: requestCount, changed: 0, withdrawn: 0, warnings };
  }
  const { changes, warnings } = await importSchedule(call, task.input, task.fingerprint, key, onStored);
  const [added, changed, withdrawn] = ["add", "change", "withdraw"].map(
    (wanted) => changes.filter(({ action }) => action === wanted).length,
  );
  return { periodId: task.input.periodId, added, changed, withdrawn, warnings };
}

/** A message may quote a character of a file that PostgreSQL cannot store. */
function storable(value: Result): Prisma.InputJsonValue {
  return JSON.parse(
    JSON.stringify(value, (_name, part: unknown) =>
      typeof part === "string" ? part.replace(/[\0\p{Surrogate}]/gu, "\uFFFD") : part,
    ),
  );
}

/** The first result stands. */
export async function endImportJob(
  { db }: Pick<Services, "db">,
  id: string,
  outcome: ImportSummary | Refusal,
): Promise<void> {
  const result: Result =
    outcome instanceof Refusal ? { code: outcome.code, message: outcome.message, issues: outcome.issues } : outcome;
  await db.prisma.importJob.updateMany({
    where: { id, ...UNFINISHED },
    data: { stage: "ended", task: null, result: storable(result) },
  });
}

/**
 * Takes a job to its end, with the rights that its user has now. Its id is the import's idempotency key, so it acts once
 * however often it is started.
 */
export async function performImportJob(services: Services, id: string): Promise<void> {
  const { importJob } = services.db.prisma;
  const where = { id, ...UNFINISHED };
  const [job] = await importJob.updateManyAndReturn({ where, data: { stage: "checking", storedCount: 0 } });
  if (!job?.task) return;
  function onStored(storedCount: number, requestCount: number): void {
    const data = { stage: "storing", storedCount, requestCount } as const;
    // Progress that is lost harms nothing.
    importJob.updateMany({ where: { ...where, storedCount: { lt: storedCount } }, data }).catch(() => undefined);
  }
  try {
    const actor = await loadActor(services.db.prisma, job.userId);
    if (!actor) throw forbidden("The user who started this import has been removed.");
    const summary = await perform({ ...services, actor }, deserialize(job.task), `import job ${id}`, onStored);
    await endImportJob(services, id, summary);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await endImportJob(services, id, error);
  }
}

export async function findImportJob(call: Call, id: string): Promise<ImportJob | null> {
  const where = { id, userId: requireActor(call).userId };
  return call.db.prisma.importJob.findFirst({ where, omit: { task: true } });
}

export async function startImportJob(call: Call, task: ImportTask, idempotencyKey?: string | null): Promise<ImportJob> {
  if (task.kind === "case") requirePeriodCreator(call);
  else await periodToSubmitIn(call, task.input.periodId);
  const bytes = serialize(task);
  const isSmall = bytes.length <= SMALL_BYTES;
  const options = { action: "startImport", input: task, idempotencyKey };
  const id = await transact(call, options, async ({ tx, actor: { userId } }) => {
    await lock(tx, `import jobs ${userId}`);
    if ((await tx.importJob.count({ where: { userId, ...UNFINISHED } })) >= MAX_UNFINISHED_JOBS) {
      throw new Refusal("limit_exceeded", `You have ${MAX_UNFINISHED_JOBS} imports under way. Wait for one to end.`);
    }
    await emit(tx, [{ kind: "import" }]);
    const data = {
      userId,
      task: bytes,
      dueAt: new Date(Date.now() + (isSmall ? call.db.timeLimits.lockWaitMs + SMALL_PATIENCE_MS : 0)),
    };
    return (await tx.importJob.create({ data, select: { id: true } })).id;
  });
  if (isSmall) await performImportJob(call, id);
  return call.db.prisma.importJob.findUniqueOrThrow({ where: { id }, omit: { task: true } });
}

/** Throws the job's refusal, if it has one. */
export function resultOf(job: ImportJob): ImportSummary | null {
  const result = job.result as Result | null;
  if (result && "code" in result) throw new Refusal(result.code, result.message, result.issues);
  return result;
}
