import type { Tx } from "#libs/db/index.ts";
import type { Problem, TraitRules } from "#libs/domain/index.ts";
import { ImmutableCache, MEGABYTE } from "./cache.ts";
import { bytesOfProblem, type InputIds, LATEST_INPUT_IDS, loadLimits, problemOf } from "./problems.ts";
import { loadRevisions, type Revision } from "./revisions.ts";
import { countedUnder } from "./traits.ts";

/** What names a snapshot. Runs and versions have these fields. */
interface SnapshotIds extends InputIds {
  readonly revisionsUpTo: number;
}

/** A period's inputs at one moment. */
export interface Snapshot extends SnapshotIds {
  readonly problem: Problem & TraitRules;
  /** In the order of `problem.requests`. */
  readonly revisions: readonly Revision[];
}

const snapshots = new ImmutableCache<Snapshot>(96 * MEGABYTE, ({ problem }) => bytesOfProblem(problem));

/**
 * Without the period's lock, a revision may commit after one with a higher id. The count and sum of the ids tell such
 * states apart, where the highest id alone would not.
 */
async function readFingerprint(tx: Tx, { periodId, revisionsUpTo }: SnapshotIds): Promise<string> {
  const [{ fingerprint }] = await tx.$queryRaw<[{ fingerprint: string }]>`
    SELECT concat_ws(' ', count(*), sum(id), (SELECT "firstDate" || "lastDate" FROM "Period" WHERE id = ${periodId}::uuid))
      AS fingerprint
    FROM "RequestRevision" WHERE "periodId" = ${periodId}::uuid AND id <= ${revisionsUpTo}`;
  return fingerprint;
}

async function readSnapshot(tx: Tx, ids: SnapshotIds): Promise<Snapshot> {
  const { periodId, revisionsUpTo, capacityDeclarationId, scenarioSetId } = ids;
  const [{ latest }] = await tx.$queryRaw<[{ latest: number[] | null }]>`
    SELECT json_agg(id) AS latest FROM (
      SELECT DISTINCT ON ("requestId") id, action FROM "RequestRevision"
      WHERE "periodId" = ${periodId}::uuid AND id <= ${revisionsUpTo} ORDER BY "requestId", id DESC
    ) last WHERE action <> 'withdrawn'`;
  const stated = (await loadRevisions(tx, periodId, latest ?? [])).sort((a, b) => a.position - b.position);
  const limits = await loadLimits(tx, ids);
  const revisions = countedUnder(limits, stated);
  const problem = problemOf(limits, revisions);
  return { periodId, revisionsUpTo, capacityDeclarationId, scenarioSetId, problem, revisions };
}

/** Equal inputs give the same object, so that what is worked out from it can be kept. */
export async function loadSnapshot(tx: Tx, ids: SnapshotIds): Promise<Snapshot> {
  const key = [ids.periodId, ids.capacityDeclarationId, ids.scenarioSetId, ids.revisionsUpTo];
  return snapshots.get(tx, `${key.join(" ")} ${await readFingerprint(tx, ids)}`, () => readSnapshot(tx, ids));
}

/** The last request revision, and the latest published capacity and scenarios. To store them, hold the period's lock. */
export async function latestInputs(tx: Tx, periodId: string): Promise<SnapshotIds> {
  const [ids] = await tx.$queryRaw<[Omit<SnapshotIds, "periodId">]>`SELECT
    (SELECT coalesce(max(id), 0) FROM "RequestRevision" WHERE "periodId" = p.id) AS "revisionsUpTo", ${LATEST_INPUT_IDS}
    FROM "Period" p WHERE id = ${periodId}::uuid`;
  return { periodId, ...ids };
}

/** The period's requests as they stand, under its published capacity and scenarios, if any. */
export async function latestSnapshot(tx: Tx, periodId: string): Promise<Snapshot> {
  return loadSnapshot(tx, await latestInputs(tx, periodId));
}
