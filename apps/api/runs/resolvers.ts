import {
  adoptSweepPoint,
  cancelRun,
  findPoint,
  findRun,
  listRuns,
  mayCancel,
  readRun,
  repeatRun,
  type RunProgress,
  type RunRow,
  settingsOf,
  startRun,
  watchRun,
} from "#libs/coordination/runs/index.ts";
import {
  type Context,
  type Feature,
  listingPage,
  localId,
  localPeriodId,
  optionalLocalId,
  required,
  tryLocalId,
} from "../platform/index.ts";
import { headerById } from "../drafts/loaders.ts";
import type { SweepInput } from "../generated/types.ts";
import { accessFor, periodOf } from "../periods/loaders.ts";
import { forCoordinator, madeVersion, versionById } from "../versions/loaders.ts";
import { pointsOfRun, rulesOfRun, runById, versionOfSolve } from "./loaders.ts";

async function start(
  context: Context,
  tau: number | readonly number[],
  { input, idempotencyKey }: { input: Omit<SweepInput, "taus">; idempotencyKey?: string | null },
): Promise<RunRow> {
  const periodId = localPeriodId(input.periodId);
  const baseVersionId = optionalLocalId("Version", input.options?.baseVersionId, "options.baseVersionId") ?? null;
  const options = { ...input.options, baseVersionId };
  return readRun(context, await startRun(context, { periodId, tau, options }, idempotencyKey));
}

export const runsFeature: Feature = {
  nodes: { Run: findRun, SweepPoint: findPoint },
  resolvers: {
    Run: {
      period: (run, _args, context) => periodOf(context, run),
      weights: (run) => ({ ...settingsOf(run), tau: settingsOf(run).taus[0] }),
      taus: (run) => settingsOf(run).taus,
      targetGap: (run) => settingsOf(run).gap,
      timeLimitSeconds: (run) => settingsOf(run).timeLimitSeconds,
      seed: (run) => settingsOf(run).seed,
      rules: async ({ id }, _args, context) => (await required(rulesOfRun(context, id))).rules,
      capacity: (run, _args, context) => required(headerById.capacity(context, run.capacityDeclarationId)),
      scenarioSet: ({ scenarioSetId: id }, _args, context) => headerById.scenarios(context, id),
      progress: ({ progress }) => progress as RunProgress | null,
      version: ({ id, status }, _args, context) => (status === "succeeded" ? versionOfSolve(context, id) : null),
      points: ({ id, status }, _args, context) => (status === "succeeded" ? pointsOfRun(context, id) : []),
      viewerCanCancel: async (run, _args, context) => mayCancel(await accessFor(context, run), run),
    },
    SweepPoint: {
      version: ({ versionId }, _args, context) => versionById(context, versionId),
    },
    Version: {
      run: (version, _args, context) => forCoordinator(context, version, () => runById(context, version.runId)),
    },
    Period: { runs: (period, args, context) => listingPage(args, listRuns(context, period, args.statuses)) },
    Query: {
      run(_root, args, context) {
        const id = tryLocalId("Run", args.id);
        return id === null ? null : findRun(context, id);
      },
    },
    Mutation: {
      solve: (_root, args, context) => start(context, args.input.tau, args),
      sweep: (_root, args, context) => start(context, args.input.taus, args),
      repeatRun: async (_root, { id, idempotencyKey }, context) =>
        readRun(context, await repeatRun(context, localId("Run", id, "id"), idempotencyKey)),
      async cancelRun(_root, { id, keepBest }, context) {
        const runId = localId("Run", id, "id");
        await cancelRun(context, runId, keepBest);
        return readRun(context, runId);
      },
      adoptSweepPoint: (_root, { id, idempotencyKey }, context) =>
        madeVersion(context, adoptSweepPoint(context, localId("SweepPoint", id, "id"), idempotencyKey)),
    },
    Subscription: {
      runProgress: {
        subscribe: (_root, { id }, context) => watchRun(context, localId("Run", id, "id")),
        resolve: (run: RunRow) => run,
      },
    },
  },
};
