import {
  audit,
  type Call,
  changeAsCoordinator,
  lock,
  notFound,
  type PeriodChange,
  readCoordinatedPeriod,
  Refusal,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import { loadInForce } from "#libs/coordination/slots/index.ts";
import {
  asJson,
  latestSnapshot,
  loadAllocation,
  type RunRules,
  SMALL_ORIGINS,
  type Snapshot,
  type StoredAllocation,
  withoutDeferred,
} from "#libs/coordination/versions/index.ts";
import { enqueueRun, type Prisma } from "#libs/db/index.ts";
import { counted, type Rules } from "#libs/domain/index.ts";
import { SOLVER_VERSION } from "#libs/solver/index.ts";
import { executeRun } from "./execute.ts";
import { type HeldSlots, heldSlots } from "./held-slots.ts";
import { announceRun, claimRun, completeRun } from "./lifecycle.ts";
import { readOptions, type RunOptions } from "./options.ts";
import { gatherPins } from "./pins.ts";
import { readRun, UNFINISHED } from "./read.ts";
import { replanFrom } from "./replan.ts";

/** Queued or running, over all periods of one coordinator. */
export const MAX_UNFINISHED_RUNS = 20;

interface RunInput {
  readonly periodId: string;
  /** One for a solve, and a list for a sweep. */
  readonly tau: number | readonly number[];
  readonly options?: RunOptions | null;
}

type RunData = Omit<Prisma.RunUncheckedCreateInput, "periodId" | "solverVersion" | "authorName">;

async function requireRoomInQueue({ tx, period: { coordinatorId } }: PeriodChange): Promise<void> {
  await lock(tx, `runs ${coordinatorId}`);
  const count = await tx.run.count({ where: { status: { in: UNFINISHED }, period: { coordinatorId } } });
  if (count < MAX_UNFINISHED_RUNS) return;
  const message = `A coordinator may have ${MAX_UNFINISHED_RUNS} runs queued or running. Wait for one to end, or cancel one.`;
  throw new Refusal("limit_exceeded", message);
}

async function insertRun(change: PeriodChange, data: RunData, summary: string): Promise<string> {
  const { tx, actor, period } = change;
  await requireRoomInQueue(change);
  const run = await tx.run.create({
    data: { ...data, periodId: period.id, solverVersion: SOLVER_VERSION, authorName: actor.name },
    select: { id: true, periodId: true },
  });
  await audit(change, { summary });
  await announceRun(tx, run);
  return run.id;
}

/** Versions that airlines' changes made come from the published one, and so lack the pins of the coordinator's drafts. */
async function pinSource(
  { tx, period }: PeriodChange,
  baseVersionId?: string | null,
): Promise<StoredAllocation | null> {
  const choice: Prisma.VersionWhereInput = baseVersionId
    ? { id: baseVersionId }
    : { origin: { notIn: [...SMALL_ORIGINS] } };
  const where = { periodId: period.id, ...choice };
  const version = await tx.version.findFirst({ where, orderBy: { number: "desc" }, select: { id: true } });
  if (baseVersionId && !version) throw notFound("version", "options.baseVersionId");
  return version && loadAllocation(tx, version.id);
}

async function replanSource({ tx, period }: PeriodChange, baseVersionId?: string | null): Promise<StoredAllocation> {
  const versionId = baseVersionId ?? period.publishedVersionId;
  if (versionId) return loadAllocation(tx, versionId);
  throw wrongState("Nothing is published yet, so name the version to replan from.", "options.baseVersionId");
}

/** Before the first publication nobody holds anything. */
async function holdings({ tx, period }: PeriodChange, snapshot: Snapshot, rules: Rules): Promise<HeldSlots> {
  const inForce = await loadInForce(tx, period.id);
  if (!inForce) return { held: [], keptSlots: [], isCut: false };
  const unsettled = await tx.request.findMany({
    where: { periodId: period.id, OR: [{ waitlistedAt: { not: null } }, { status: "refused" }] },
    orderBy: [{ waitlistedAt: "asc" }, { position: "asc" }],
  });
  return heldSlots(inForce, snapshot, unsettled, rules);
}

async function createRun(change: PeriodChange, input: RunInput): Promise<string> {
  const { tx, period } = change;
  const { baseVersionId, moveCost } = input.options ?? {};
  const latest = await latestSnapshot(tx, period.id);
  const { settings, rules: chosen } = readOptions(period, latest.problem.requests, input.tau, input.options ?? {});
  const { revisionsUpTo, capacityDeclarationId, scenarioSetId, revisions } = latest;
  if (capacityDeclarationId === null) throw wrongState("Publish a capacity declaration before solving.");
  if (revisions.length === 0) throw wrongState("This period has no requests to solve.");

  const { held, keptSlots, isCut } = await holdings(change, latest, chosen);
  const snapshot = await withoutDeferred(tx, latest, keptSlots);
  const pinnedIn = await pinSource(change, baseVersionId);
  const base = moveCost == null ? pinnedIn : await replanSource(change, baseVersionId);
  const replan = base && moveCost != null ? replanFrom(base, snapshot, moveCost) : undefined;
  const unpinned = { ...chosen, replan, held: held.length > 0 ? held : undefined };
  const pins = await gatherPins(tx, snapshot, unpinned, { base: pinnedIn, keptSlots, isCut });
  const rules: RunRules = { ...unpinned, pins, keptSlots };

  const kind = typeof input.tau === "number" ? "solve" : "sweep";
  const taus =
    kind === "solve" ? `at tau ${settings.taus[0]}` : `over ${counted(settings.taus.length, "value")} of tau`;
  return insertRun(
    change,
    {
      kind,
      revisionsUpTo,
      capacityDeclarationId,
      scenarioSetId,
      baseVersionId: base?.version.id,
      settings: asJson(settings),
      rules: asJson(rules),
    },
    `Started a ${kind} of ${counted(revisions.length, "request")} ${taus}.`,
  );
}

/** Takes a snapshot of the period and queues a solve or a sweep. Gives the run's id. */
export async function startRun(call: Call, input: RunInput, idempotencyKey?: string | null): Promise<string> {
  const action = typeof input.tau === "number" ? "solve" : "sweep";
  // It is kept, so that under the lock only newer revisions are read.
  await latestSnapshot(call.db.prisma, (await readCoordinatedPeriod(call, input.periodId)).id);
  return changeAsCoordinator(call, { action, periodId: input.periodId, input, idempotencyKey }, async (change) => {
    const runId = await createRun(change, input);
    await enqueueRun(change.tx, runId);
    return runId;
  });
}

/** Queues an old run again, on its own snapshot, settings and pins. Gives the new run's id. */
export async function repeatRun(call: Call, runId: string, idempotencyKey?: string | null): Promise<string> {
  const { periodId } = await readRun(call, runId);
  return changeAsCoordinator(call, { action: "repeatRun", periodId, input: runId, idempotencyKey }, async (change) => {
    const old = await change.tx.run.findUniqueOrThrow({ where: { id: runId } });
    const { kind, revisionsUpTo, capacityDeclarationId, scenarioSetId, baseVersionId } = old;
    const json = { settings: asJson(old.settings as object), rules: asJson(old.rules as object) };
    const repeatId = await insertRun(
      change,
      { kind, revisionsUpTo, capacityDeclarationId, scenarioSetId, baseVersionId, ...json },
      `Repeated the ${kind} that ${old.authorName} started at ${old.createdAt.toISOString()}.`,
    );
    await enqueueRun(change.tx, repeatId);
    return repeatId;
  });
}

/** Solves on this thread, with no queue, and gives the version's id. For loading a demo before anything is served. */
export async function solveAtOnce(call: Call, input: RunInput & { readonly tau: number }): Promise<string> {
  const options = { action: "solve", periodId: input.periodId, input };
  const runId = await changeAsCoordinator(call, options, (change) => createRun(change, input));
  const job = await claimRun(call, runId);
  if (job) await completeRun(call, runId, await executeRun(job));
  return (await call.db.prisma.version.findFirstOrThrow({ where: { runId }, select: { id: true } })).id;
}
