import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Logger as QueueLogger, runMigrations as migrateQueue } from "graphile-worker";
import type pg from "pg";
import { OperatorError, PACKAGE_ROOT } from "#libs/runtime/index.ts";
import { inTransaction, openPool, withConnection } from "./connections.ts";
import { ensureCookieSecret } from "./cookie-secret.ts";
import { ensureRestoreLog } from "./last-restore.ts";
import { type Statement, StatementError, stepsOf } from "./migration-sql.ts";
import { requireSuitable } from "./suitability.ts";
import { ensureSweepStretches } from "./sweep-stretches.ts";

interface AppliedMigration {
  readonly name: string;
  readonly sha: string;
}

export interface Migration extends AppliedMigration {
  readonly sql: string;
}

export const MIGRATIONS_DIR: string = join(PACKAGE_ROOT, "prisma", "migrations");

/** Where a restore builds its tables. It exists only under the schema lock, or after a restore was killed. */
export const STAGING_SCHEMA = "slotwright_staging";
const DROP_STAGING = `DROP SCHEMA IF EXISTS ${STAGING_SCHEMA} CASCADE`;

export function migrationOf(name: string, text: string): Migration {
  // Git may have checked the file out with CRLF, which must not make it another migration.
  const sql = text.replaceAll("\r\n", "\n");
  return { name, sql, sha: createHash("sha256").update(sql).digest("hex") };
}

export function readMigrations(): Migration[] {
  const names = readdirSync(MIGRATIONS_DIR).filter((name) => /^\d+_/.test(name));
  return names
    .sort()
    .map((name) => migrationOf(name, readFileSync(join(MIGRATIONS_DIR, name, "migration.sql"), "utf8")));
}

/** Those of `known` that a database or a backup (`holder`) has had. Refuses a history that `known` does not share. */
export function matchMigrations(
  holder: string,
  applied: readonly AppliedMigration[],
  known: readonly Migration[],
): Migration[] {
  for (const { name, sha } of applied) {
    const ours = known.find((migration) => migration.name === name);
    if (!ours)
      throw new OperatorError(`${holder} is from a newer release (it has migration ${name}): upgrade Slotwright.`);
    if (ours.sha !== sha) {
      throw new OperatorError(`${holder} has a different migration ${name}: open it with the release that made it.`);
    }
  }
  return known.filter(({ name }) => applied.some((done) => done.name === name));
}

export async function appliedMigrations(client: pg.Client, known: readonly Migration[]): Promise<Migration[]> {
  const { rows } = await client.query("SELECT to_regclass('_migrations') AS found");
  if (!rows[0].found) return [];
  const applied = await client.query<AppliedMigration>("SELECT name, sha FROM _migrations ORDER BY name");
  return matchMigrations("The database", applied.rows, known);
}

/** Makes concurrent starts take turns. It holds until the connection ends, or the returned function is called. */
export async function lockSchema(client: pg.Client): Promise<() => Promise<unknown>> {
  const key = "hashtextextended('slotwright:schema', 0)";
  await client.query(`SELECT pg_advisory_lock(${key})`);
  return () => client.query(`SELECT pg_advisory_unlock(${key})`);
}

/** Runs `work` with an empty schema in place of the usual one, and then drops what it has left there. */
export async function withStagingSchema<T>(client: pg.Client, work: () => Promise<T>): Promise<T> {
  await client.query(`${DROP_STAGING}; CREATE SCHEMA ${STAGING_SCHEMA}; SET search_path TO ${STAGING_SCHEMA}`);
  try {
    return await work();
  } finally {
    // If the connection is lost, the next start drops it.
    await client.query(`${DROP_STAGING}; SET search_path TO public`).catch(() => {});
  }
}

async function execute(client: pg.Client, statements: readonly Statement[]): Promise<void> {
  for (const { line, text } of statements) {
    // The extended protocol takes one statement alone, so no COMMIT can slip through behind another.
    await client.query({ text, queryMode: "extended" } as pg.QueryConfig).catch((error: Error) => {
      throw new StatementError(line, error.message);
    });
  }
}

async function applyMigration(client: pg.Client, { name, sha, sql }: Migration): Promise<void> {
  const { enumAdditions, body } = stepsOf(sql);
  await execute(client, enumAdditions);
  await inTransaction(client, async () => {
    await execute(client, body);
    await client.query("INSERT INTO _migrations (name, sha) VALUES ($1, $2)", [name, sha]);
  });
}

/** Applies what is missing of `migrations`, each in a transaction of its own, and returns the names. */
export async function applyMigrations(client: pg.Client, migrations: readonly Migration[]): Promise<string[]> {
  await client.query("CREATE TABLE IF NOT EXISTS _migrations (name text PRIMARY KEY, sha text NOT NULL)");
  const applied = await appliedMigrations(client, migrations);
  const missing = migrations.filter((migration) => !applied.includes(migration));
  for (const migration of missing) {
    await applyMigration(client, migration).catch((error: unknown) => {
      if (!(error instanceof StatementError)) throw error;
      throw new OperatorError(
        `Migration ${migration.name} failed at line ${error.line}, and was rolled back: ${error.message}.`,
      );
    });
  }
  return missing.map(({ name }) => name);
}

/** Brings our tables and the job queue up to this release. Returns the migrations that this call applied. */
export function migrate(url: string, migrations: readonly Migration[] = readMigrations()): Promise<string[]> {
  return withConnection(url, async (client) => {
    await requireSuitable(client);
    await lockSchema(client);
    await client.query(DROP_STAGING);
    const applied = await applyMigrations(client, migrations);
    await ensureCookieSecret(client);
    await ensureRestoreLog(client);
    await ensureSweepStretches(client);
    const pgPool = openPool(url, 1);
    await migrateQueue({ pgPool, logger: new QueueLogger(() => () => {}) }).finally(() => pgPool.end());
    return applied;
  });
}
