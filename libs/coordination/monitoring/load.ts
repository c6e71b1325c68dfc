import { deadlinesOf, usageRulesOf } from "#libs/coordination/calendar/index.ts";
import { ImmutableCache, MEGABYTE } from "#libs/coordination/versions/index.ts";
import type { Period, Tx } from "#libs/db/index.ts";
import { dayNumber, type DeadlineKind, MS_PER_DAY, type ReportedSpan, type SeasonMoments } from "#libs/domain/index.ts";
import { askThread } from "#libs/runtime/index.ts";
import { type SeasonUsage, seasonUsage } from "./assess.ts";
import type { SeasonRecords, StoredReport } from "./records.ts";

/** A period with no baseline date is measured from what was held as it began. */
export function momentsOf(period: Period): SeasonMoments {
  const deadlines = deadlinesOf(period);
  const dueMs = (kind: DeadlineKind): number | undefined => deadlines.find((one) => one.kind === kind)?.dueAt.getTime();
  const baselineMs = dueMs("baseline") ?? dayNumber(period.firstDate) * MS_PER_DAY;
  return {
    baselineMs,
    seriesReturnMs: dueMs("series_return") ?? baselineMs,
    utcOffsetMinutes: period.utcOffsetMinutes,
  };
}

export async function loadReports(
  tx: Tx,
  periodId: string,
  airports: readonly string[],
): Promise<(StoredReport & { revision: number; movementCount: number; columns: unknown })[]> {
  const where = { periodId, airport: { in: [...airports] } };
  const rows = await tx.flownReport.findMany({ where, orderBy: { updatedAt: "desc" } });
  return rows.map((row) => ({ ...row, spans: row.spans as unknown as ReportedSpan[] }));
}

export async function loadRecords(tx: Tx, period: Period): Promise<SeasonRecords> {
  const { id: periodId, firstDate, lastDate } = period;
  const [texts] = await tx.$queryRaw<Pick<SeasonRecords, "publications" | "slots" | "revisions">[]>`
    WITH published AS (
      SELECT p.id, "publishedAt", "layerIds" FROM "Publication" p JOIN "Version" v ON v.id = "versionId"
      WHERE p."periodId" = ${periodId}::uuid
    ), slot AS (
      SELECT "versionId", "revisionId", CASE WHEN NOT removed THEN "shiftMinutes" END AS shift
      FROM "Slot" WHERE "versionId" IN (SELECT unnest("layerIds") FROM published)
    ), revision AS (
      SELECT id, "requestId", coalesce("originId", "requestId") AS "originId", request, links
      FROM "RequestRevision" WHERE id IN (SELECT "revisionId" FROM slot)
    )
    SELECT
      (SELECT coalesce(json_agg(json_build_array(extract(epoch FROM "publishedAt") * 1000, "layerIds") ORDER BY id), '[]')
        FROM published)::text AS publications,
      (SELECT coalesce(json_agg(json_build_array("versionId", "revisionId", shift)), '[]') FROM slot)::text AS slots,
      (SELECT coalesce(json_agg(revision), '[]') FROM revision)::text AS revisions`;
  const justified = await tx.justification.findMany({
    where: { periodId, status: "granted" },
    select: { originId: true, days: true },
  });
  const reports = await loadReports(tx, periodId, period.airportCodes);
  return {
    ...texts,
    dates: { firstDate, lastDate },
    moments: momentsOf(period),
    rules: usageRulesOf(period),
    reports,
    justified,
  };
}

/** Below this, counting takes less time than it takes to start a thread. */
const THREAD_WORTHY_BYTES = 500_000;

/** A large season gets a thread of its own, since the worker counts too and must keep its jobs' locks meanwhile. */
export async function usageOfRecords(records: SeasonRecords): Promise<SeasonUsage> {
  const bytes = records.reports.reduce((sum, { movements }) => sum + movements.length, records.revisions.length);
  return bytes < THREAD_WORTHY_BYTES
    ? seasonUsage(records)
    : askThread("libs/coordination/monitoring/usage.thread.ts", records);
}

/** It changes whenever a period's usage may have. */
export async function usageStamp(tx: Tx, { id, revision }: Period): Promise<string> {
  const [{ stamp }] = await tx.$queryRaw<[{ stamp: string }]>`SELECT concat(
    (SELECT max(id) FROM "Publication" WHERE "periodId" = ${id}::uuid), '/',
    (SELECT sum(revision) FROM "FlownReport" WHERE "periodId" = ${id}::uuid), '/',
    (SELECT sum(revision - 1) FROM "Justification" WHERE "periodId" = ${id}::uuid AND revision > 1)) AS stamp`;
  return `${id} ${revision} ${stamp}`;
}

const BYTES_PER_ROW = 400;
const usages = new ImmutableCache<SeasonUsage>(96 * MEGABYTE, ({ series, findings }) =>
  series.reduce((sum, { packedDates }) => sum + packedDates.length, (series.length + findings.length) * BYTES_PER_ROW),
);

/** Every airline's, as it stands now. It checks no rights. */
export async function loadUsage(tx: Tx, period: Period): Promise<SeasonUsage> {
  return usages.get(tx, await usageStamp(tx, period), async () => usageOfRecords(await loadRecords(tx, period)));
}
