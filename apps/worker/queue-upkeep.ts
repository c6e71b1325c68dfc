import { type Database, enqueueRun } from "#libs/db/index.ts";

/** The key of the advisory lock that a worker holds for as long as it lives, in SQL. */
export function livenessKey(workerIdSql: string): string {
  return `hashtextextended('slotwright:worker:' || ${workerIdSql}, 0)`;
}

/** Every living worker also shares this advisory lock, whose two-part key can be read back from pg_locks. */
export const WORKERS_KEY = [0x736c6f74, 1];

export async function countWorkers({ pool }: Database): Promise<number> {
  const { rowCount } = await pool.query(
    `SELECT FROM pg_locks JOIN pg_database ON pg_database.oid = database
     WHERE datname = current_database() AND locktype = 'advisory' AND (classid, objid, objsubid) = ($1, $2, 2)`,
    WORKERS_KEY,
  );
  return rowCount ?? 0;
}

/**
 * Frees the jobs of workers that hold no liveness lock now and held none at the last call (`suspects`). The second
 * look gives a living worker time to take its lock again after the database restarts. Returns the new suspects.
 */
export async function freeJobsOfDeadWorkers({ pool }: Database, suspects: readonly string[]): Promise<string[]> {
  const { rows } = await pool.query<{ id: string }>(`SELECT DISTINCT locked_by AS id FROM graphile_worker.jobs
    WHERE locked_by IS NOT NULL AND pg_try_advisory_xact_lock_shared(${livenessKey("locked_by")})`);
  const silent = rows.map(({ id }) => id);
  const dead = silent.filter((id) => suspects.includes(id));
  if (dead.length > 0) await pool.query("SELECT graphile_worker.force_unlock_workers($1)", [dead]);
  return silent;
}

/**
 * graphile-worker frees any job that has been locked for four hours, and a run may last longer. It has no call to renew
 * a lock, so this writes to its table. Liveness locks tell which workers are dead.
 */
export async function renewJobLocks({ pool }: Database): Promise<void> {
  await pool.query(`UPDATE graphile_worker._private_jobs SET locked_at = now()
    WHERE locked_at < now() - interval '10 minutes'`);
}

/** A run is left without a job when a stopping worker hands it back, and after a restore. */
export async function requeueRunsWithoutJob({ pool, prisma }: Database): Promise<void> {
  const { rows } = await pool.query<{ id: string }>(`SELECT id FROM "Run" run WHERE status IN ('queued', 'running')
    AND NOT EXISTS (SELECT FROM graphile_worker.jobs WHERE key = run.id::text)`);
  for (const { id } of rows) await enqueueRun(prisma, id);
}

/**
 * Organisations take turns: every organisation's first unfinished run comes before anybody's second, and among
 * equals the organisation that has waited longest since its last start goes first.
 */
export async function orderJobsFairly({ pool }: Database): Promise<void> {
  await pool.query(`
    WITH unfinished AS (
      SELECT run.id, run."createdAt", period."coordinatorId",
        row_number() OVER (PARTITION BY period."coordinatorId" ORDER BY run.status = 'queued', run."createdAt") AS turn
      FROM "Run" run JOIN "Period" period ON period.id = run."periodId"
      WHERE run.status IN ('queued', 'running')
    ), last_start AS (
      SELECT period."coordinatorId", max(run."startedAt") AS at
      FROM "Run" run JOIN "Period" period ON period.id = run."periodId"
      WHERE period."coordinatorId" IN (SELECT "coordinatorId" FROM unfinished) GROUP BY 1
    ), fair AS (
      SELECT id, row_number() OVER (ORDER BY turn, at NULLS FIRST, "createdAt")::int AS place
      FROM unfinished JOIN last_start USING ("coordinatorId")
    )
    SELECT graphile_worker.reschedule_jobs(ARRAY[job.id], priority := fair.place)
    FROM fair JOIN graphile_worker.jobs job ON job.key = fair.id::text
    WHERE job.locked_by IS NULL AND job.priority <> fair.place ORDER BY job.id`);
}
