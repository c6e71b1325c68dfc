import { deserialize, serialize } from "node:v8";
import type pg from "pg";

export const STRETCH_TASK = "sweep_stretch";
// Behind every run, so that only a worker with nothing else to do helps with a sweep.
const STRETCH_PRIORITY = 31_000;
const TABLE = "slotwright_private.sweep_stretch";

/** What workers hand each other during a sweep. It can be solved again, so it is neither logged nor backed up. */
export async function ensureSweepStretches(client: pg.Client): Promise<void> {
  await client.query(`CREATE UNLOGGED TABLE IF NOT EXISTS ${TABLE} (
    run_id uuid, stretch int, points_done int NOT NULL, points bytea, PRIMARY KEY (run_id, stretch))`);
}

/** One sweep's stretches: neighbouring values of tau that one worker solves in order. */
export class SweepStretches<Point> {
  constructor(
    private readonly pool: pg.Pool,
    readonly runId: string,
  ) {}

  async offer(stretch: number): Promise<void> {
    await this.pool.query("SELECT graphile_worker.add_job($1, $2, job_key := $3, priority := $4, max_attempts := 1)", [
      STRETCH_TASK,
      { runId: this.runId, stretch },
      `${this.runId} ${stretch}`,
      STRETCH_PRIORITY,
    ]);
  }

  /** Holds until `session` ends, so a dead worker's stretch is free at once. */
  async tryLock(session: pg.Client, stretch: number): Promise<boolean> {
    const key = `slotwright:stretch:${this.runId} ${stretch}`;
    return (await session.query("SELECT pg_try_advisory_lock(hashtextextended($1, 0)) AS got", [key])).rows[0].got;
  }

  /** Without `points`, the stretch is still being solved. */
  async save(stretch: number, pointsDone: number, points?: readonly Point[]): Promise<void> {
    await this.pool.query(
      `INSERT INTO ${TABLE} AS saved VALUES ($1, $2, $3, $4) ON CONFLICT (run_id, stretch)
       DO UPDATE SET points_done = $3, points = $4 WHERE saved.points IS NULL`,
      [this.runId, stretch, pointsDone, points && serialize(points)],
    );
  }

  async read(stretch: number): Promise<Point[] | null> {
    const text = `SELECT points FROM ${TABLE} WHERE run_id = $1 AND stretch = $2 AND points IS NOT NULL`;
    const [row] = (await this.pool.query<{ points: Buffer }>(text, [this.runId, stretch])).rows;
    return row ? deserialize(row.points) : null;
  }

  async pointsDone(): Promise<number> {
    const text = `SELECT coalesce(sum(points_done), 0)::int AS done FROM ${TABLE} WHERE run_id = $1`;
    return (await this.pool.query<{ done: number }>(text, [this.runId])).rows[0].done;
  }

  async clear(): Promise<void> {
    await this.pool.query(`DELETE FROM ${TABLE} WHERE run_id = $1`, [this.runId]);
  }
}

export async function removeStretchesOfEndedRuns(pool: pg.Pool): Promise<void> {
  await pool.query(`DELETE FROM ${TABLE} WHERE run_id NOT IN (SELECT id FROM "Run" WHERE status = 'running')`);
}
