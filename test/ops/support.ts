import { withConnection } from "#libs/db/index.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import { type Client, waitFor } from "#test/support/index.ts";
import { readRun } from "#test/support/season.ts";

export const API_ONLY = ["--no-web", "--no-worker"];

export const smallProblem = () => generateProblem({ series: 120, days: 2, airlines: 3, scenarios: 2 });
/** Too hard to prove optimal, so that with a gap of 0 it runs until its time limit. */
export const hardProblem = () => generateProblem({ series: 1200, days: 28, scenarios: 8 });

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

export const solving = (client: Client, runId: string) =>
  waitFor(async () => {
    const { status, progress } = await readRun(client, runId);
    return status === "RUNNING" && progress;
  });

export const post = (url: string, body: unknown, headers: Record<string, string> = {}) =>
  fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: typeof body === "string" ? body : JSON.stringify(body),
  });
