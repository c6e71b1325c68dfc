import {
  accessTo,
  audit,
  type Call,
  changeAsCoordinator,
  notFound,
  requireActor,
} from "#libs/coordination/platform/index.ts";
import { type Figures, type Proof, type SolverRecord, storeSolution } from "#libs/coordination/versions/index.ts";
import type { Tx } from "#libs/db/index.ts";
import type { Shifts } from "#libs/domain/index.ts";
import { gainOver } from "#libs/evaluation/index.ts";
import { settingsOf } from "./job.ts";

/** A sweep's point, without its allocation. */
export interface PointRow {
  readonly id: string;
  readonly runId: string;
  readonly tau: number;
  readonly isKnee: boolean;
  readonly figures: Figures;
  readonly proof: Proof;
  readonly gain: number | null;
  readonly versionId: string | null;
}

/** In rising tau. It checks no rights. */
export async function readPoints(tx: Tx, runIds: readonly string[]): Promise<PointRow[]> {
  const points = await tx.$queryRaw<Omit<PointRow, "gain">[]>`
    SELECT id, "runId", tau, "isKnee", figures, solver -> 'proof' AS proof,
      (SELECT id FROM "Version" WHERE "runId" = point."runId" AND (weights ->> 'tau')::float8 = point.tau) AS "versionId"
    FROM "SweepPoint" point WHERE "runId" = ANY(${runIds}::uuid[]) ORDER BY tau`;
  const classics = new Map(points.filter(({ tau }) => tau === 0).map(({ runId, figures }) => [runId, figures]));
  return points.map((point) => {
    const classic = classics.get(point.runId);
    return { ...point, gain: classic ? gainOver(classic, point.figures, point.tau) : null };
  });
}

/** Null for all but those who read the period's drafts. */
export async function findPoint({ db, actor }: Call, id: string): Promise<(PointRow & { periodId: string }) | null> {
  const run = await db.prisma.run.findFirst({
    where: { points: { some: { id } } },
    select: { id: true, period: true },
  });
  if (!run || !accessTo(actor, run.period).readsDrafts) return null;
  const point = (await readPoints(db.prisma, [run.id])).find((each) => each.id === id);
  return point ? { ...point, periodId: run.period.id } : null;
}

/** Makes a version of a point, and gives its id. A point becomes one version, however often it is adopted. */
export async function adoptSweepPoint(call: Call, pointId: string, idempotencyKey?: string | null): Promise<string> {
  requireActor(call);
  const found = await findPoint(call, pointId);
  if (!found) throw notFound("sweep point", "id");
  const { periodId, runId, tau } = found;
  return changeAsCoordinator(
    call,
    { action: "adoptSweepPoint", periodId, input: pointId, idempotencyKey },
    async (change) => {
      const { tx } = change;
      const adopted = (await readPoints(tx, [runId])).find(({ id }) => id === pointId)?.versionId;
      if (adopted) return adopted;
      const { run, shifts, solver } = await tx.sweepPoint.findUniqueOrThrow({
        where: { id: pointId },
        include: { run: true },
      });
      const { rejectionCost, durationCost } = settingsOf(run);
      const version = await storeSolution(change, run, {
        weights: { tau, rejectionCost, durationCost },
        shifts: shifts as Shifts,
        solver: solver as unknown as SolverRecord,
      });
      await audit(change, { summary: `Made version ${version.number} of a sweep's point at tau ${tau}.` });
      return version.id;
    },
  );
}
