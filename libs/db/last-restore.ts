import type pg from "pg";
import type { Tx } from "./database.ts";

/** Outside backups, which cannot know what happened after them. */
export async function ensureRestoreLog(client: pg.Client): Promise<void> {
  await client.query(`CREATE SCHEMA IF NOT EXISTS slotwright_private;
    CREATE TABLE IF NOT EXISTS slotwright_private.restore (at timestamptz NOT NULL)`);
}

export async function logRestore(client: pg.Client): Promise<void> {
  await ensureRestoreLog(client);
  await client.query("INSERT INTO slotwright_private.restore VALUES (clock_timestamp())");
}

/** If so, what was done about it outside the database may have been forgotten. */
export async function precedesRestore(tx: Tx, instant: Date): Promise<boolean> {
  const later = await tx.$queryRaw<object[]>`SELECT at FROM slotwright_private.restore WHERE at > ${instant}`;
  return later.length > 0;
}
