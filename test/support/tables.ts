import { withConnection } from "#libs/db/index.ts";
import { waitFor } from "./wait.ts";

export const sql = (url: string, text: string, values?: unknown[]) =>
  withConnection(url, async (client) => (await client.query(text, values)).rows);

/** Every row of every table, as PostgreSQL prints it. */
export function dumpTables(url: string): Promise<Record<string, string[]>> {
  return withConnection(url, async (client) => {
    const dump: Record<string, string[]> = {};
    for (const { tablename } of (await client.query("SELECT tablename FROM pg_tables WHERE schemaname = 'public'"))
      .rows) {
      const { rows } = await client.query(`SELECT whole::text AS text FROM "${tablename}" whole ORDER BY 1`);
      dump[tablename] = rows.map(({ text }) => text);
    }
    return dump;
  });
}

/**
 * Stalls whoever next writes to the audit log, which every change does in its own transaction, and runs `meanwhile`
 * once `start` has got that far with rows already written.
 */
export function whileStalled(url: string, start: () => void, meanwhile: () => Promise<unknown>): Promise<void> {
  return withConnection(url, async (client) => {
    await client.query(`BEGIN; LOCK TABLE "AuditEvent" IN SHARE MODE`);
    start();
    const stalled = `SELECT FROM pg_stat_activity
      WHERE datname = current_database() AND wait_event = 'relation' AND backend_xid IS NOT NULL`;
    await waitFor(async () => (await sql(url, stalled)).length > 0);
    await meanwhile();
  });
}
