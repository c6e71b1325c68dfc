import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Logger as QueueLogger, runMigrations as migrateQueue } from "graphile-worker";
import type pg from "pg";
import { OperatorError, PACKAGE_ROOT } from "#libs/runtime/index.ts";
import { openPool, withConnection } from "./connections.ts";
import { ensureCookieSecret } from "./cookie-secret.ts";

export interface AppliedMigration {
  readonly name: string;
  readonly sha: string;
}

export interface Migration extends AppliedMigration {
  readonly sql: string;
}

export const MIGRATIONS_DIR: string = join(PACKAGE_ROOT, "prisma", "migrations");

export function readMigrations(): Migration[] {
  const names = readdirSync(MIGRATIONS_DIR).filter((name) => /^\d+_/.test(name));
  return names.sort().map((name) => {
    // Git may have checked the file out with CRLF, which must not make it another migration.
    const sql = readFileSync(join(MIGRATIONS_DIR, name, "migration.sql"), "utf8").replaceAll("\r\n", "\n");
    return { name, sql, sha: createHash("sha256").update(sql).digest("hex") };
  });
}

/** Refuses a database or a backup (`holder`) whose history this release does not share. */
export function assertKnown(holder: string, applied: readonly AppliedMigration[], known: readonly Migration[]): void {
  for (const { name, sha } of applied) {
    const ours = known.find((migration) => migration.name === name);
    if (!ours)
      throw new OperatorError(`${holder} is from a newer release (it has migration ${name}): upgrade Slotwright.`);
    if (ours.sha !== sha) {
      throw new OperatorError(`${holder} has a different migration ${name}: open it with the release that made it.`);
    }
  }
}

/** Makes concurrent starts take turns. It holds until the connection ends, or the returned function is called. */
export async function lockSchema(client: pg.Client): Promise<() => Promise<unknown>> {
  const key = "hashtextextended('slotwright:schema', 0)";
  await client.query(`SELECT pg_advisory_lock(${key})`);
  return () => client.query(`SELECT pg_advisory_unlock(${key})`);
}

/** Applies what is missing of `migrations`, in the caller's transaction, and returns the names. */
export async function applyMigrations(client: pg.Client, migrations: readonly Migration[]): Promise<string[]> {
  await client.query("CREATE TABLE IF NOT EXISTS _migrations (name text PRIMARY KEY, sha text NOT NULL)");
  const { rows: applied } = await client.query<AppliedMigration>("SELECT name, sha FROM _migrations ORDER BY name");
  assertKnown("The database", applied, migrations);
  const missing = migrations.filter(({ name }) => !applied.some((done) => done.name === name));
  for (const { name, sha, sql } of missing) {
    await client.query(sql);
    await client.query("INSERT INTO _migrations (name, sha) VALUES ($1, $2)", [name, sha]);
  }
  return missing.map(({ name }) => name);
}

/** Brings our tables and the job queue up to this release. Returns the migrations that this call applied. */
export function migrate(url: string): Promise<string[]> {
  return withConnection(url, async (client) => {
    await lockSchema(client);
    await client.query("BEGIN");
    const applied = await applyMigrations(client, readMigrations());
    await ensureCookieSecret(client);
    await client.query("COMMIT");
    const pgPool = openPool(url, 1);
    await migrateQueue({ pgPool, logger: new QueueLogger(() => () => {}) }).finally(() => pgPool.end());
    return applied;
  });
}
