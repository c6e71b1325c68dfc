import { pipeline } from "node:stream/promises";
import type pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { OperatorError } from "#libs/runtime/index.ts";
import { APPLICATION_NAME, withConnection } from "../connections.ts";
import { applyMigrations, lockSchema, readMigrations } from "../migrations.ts";
import { type Catalogue, copyTarget, migrationsOf, quote, readCatalogue, type Table } from "./catalogue.ts";
import { type BackupReader, damaged } from "./format.ts";

type Counters = ReadonlyMap<string, string>;

const DEADLOCK = "40P01";

/** Begins the transaction. One of a serving API may hold a table we want and want one we hold; then we try again. */
async function beginAlone(client: pg.Client, tables: readonly Table[]): Promise<void> {
  await client.query("BEGIN");
  if (tables.length === 0) return;
  try {
    await client.query(`LOCK TABLE ${tables.map(({ name }) => quote(name)).join(", ")}`);
  } catch (error) {
    if ((error as pg.DatabaseError).code !== DEADLOCK) throw error;
    await client.query("ROLLBACK");
    await beginAlone(client, tables);
  }
}

async function assertUnused(client: pg.Client, { tables }: Catalogue): Promise<void> {
  if (tables.length === 0) return;
  const { rowCount } = await client.query(`SELECT FROM "Organisation" UNION ALL SELECT FROM "Account" LIMIT 1`);
  if (rowCount)
    throw new OperatorError("The database is in use. Add --replace to replace all that it holds with the backup.");
}

async function readCounters(client: pg.Client): Promise<Counters> {
  const { rows } = await client.query<{ name: string; value: string }>(
    "SELECT sequencename AS name, last_value AS value FROM pg_sequences WHERE schemaname = current_schema()",
  );
  return new Map(rows.map(({ name, value }) => [name, value]));
}

/** Counters never go back, so that no running server mistakes a new row for one that it remembers. */
async function advanceCounters(client: pg.Client, before: Counters): Promise<void> {
  const { rows } = await client.query<{ name: string; table: string; column: string }>(`
    SELECT counter.relname AS name, refobjid::regclass::text AS table, attname AS column
    FROM pg_class counter JOIN pg_depend ON objid = counter.oid JOIN pg_attribute ON attrelid = refobjid AND attnum = refobjsubid
    WHERE counter.relkind = 'S' AND counter.xmin = pg_current_xact_id()::xid`);
  for (const { name, table, column } of rows) {
    const sql = `SELECT setval($1, greatest(max(${quote(column)}), $2::bigint)) FROM ${table}`;
    await client.query(sql, [quote(name), before.get(name) ?? null]);
  }
}

async function dropAll(client: pg.Client, { tables, types, functions }: Catalogue): Promise<void> {
  const objects = { TABLE: ["_migrations", ...tables.map(({ name }) => name)], TYPE: types, FUNCTION: functions };
  for (const [kind, names] of Object.entries(objects)) {
    if (names.length > 0) await client.query(`DROP ${kind} IF EXISTS ${names.map(quote).join(", ")}`);
  }
}

/** Tables refer to each other in circles, so references are checked once all rows are in. */
async function loadRows(client: pg.Client, backup: BackupReader): Promise<void> {
  const { tables } = backup.manifest;
  const expected = (await readCatalogue(client)).tables.map(({ name }) => name);
  if (String(expected.sort()) !== String(tables.map(({ name }) => name).sort()))
    throw damaged("it has the wrong tables");
  const { rows: references } = await client.query<{ table: string; name: string; definition: string }>(
    `SELECT conrelid::regclass::text AS table, conname AS name, pg_get_constraintdef(oid) AS definition
     FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY($1::regclass[])`,
    [expected.map(quote)],
  );
  for (const { table, name } of references) await client.query(`ALTER TABLE ${table} DROP CONSTRAINT ${quote(name)}`);
  for (const table of tables) {
    const copy = client.query(copyFrom(`COPY ${copyTarget(table)} FROM STDIN`));
    await pipeline(backup.rows(), copy).catch((error: pg.DatabaseError) => {
      // Classes 22 and 23 are faults in the data.
      throw /^2[23]/.test(error.code ?? "") ? damaged(`${table.name}: ${error.message}`) : error;
    });
    if (copy.rowCount !== table.rowCount) throw damaged(`${table.name} has ${copy.rowCount} of ${table.rowCount} rows`);
  }
  await backup.finish();
  for (const { table, name, definition } of references) {
    await client.query(`ALTER TABLE ${table} ADD CONSTRAINT ${quote(name)} ${definition}`);
  }
}

/** Servers and workers take it for an outage: nothing begun on the old data goes on, and browsers read afresh. */
async function disconnectServers(client: pg.Client): Promise<void> {
  await client.query(
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
     WHERE datname = current_database() AND usename = current_user AND application_name = $1 AND pid <> pg_backend_pid()`,
    [APPLICATION_NAME],
  );
}

/**
 * Makes the database what the backup holds, in one transaction. The backup of an earlier release is loaded into that
 * release's tables, and then migrated.
 */
export async function restoreBackup(
  url: string,
  backup: BackupReader,
  { replace }: { replace: boolean },
): Promise<void> {
  const migrations = migrationsOf("The backup", backup.manifest.migrations);
  return withConnection(url, async (client) => {
    await lockSchema(client);
    const catalogue = await readCatalogue(client);
    await beginAlone(client, catalogue.tables);
    if (!replace) await assertUnused(client, catalogue);
    const counters = await readCounters(client);
    await dropAll(client, catalogue);
    await applyMigrations(client, migrations);
    await loadRows(client, backup);
    await advanceCounters(client, counters);
    await applyMigrations(client, readMigrations());
    await client.query(`ANALYZE ${(await readCatalogue(client)).tables.map(({ name }) => quote(name)).join(", ")}`);
    await disconnectServers(client);
    await client.query("COMMIT");
  });
}
