import { pipeline } from "node:stream/promises";
import type pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { OperatorError } from "#libs/runtime/index.ts";
import { APPLICATION_NAME, inTransaction, withConnection } from "../connections.ts";
import { logRestore } from "../last-restore.ts";
import {
  applyMigrations,
  lockSchema,
  matchMigrations,
  type Migration,
  readMigrations,
  STAGING_SCHEMA,
  withStagingSchema,
} from "../migrations.ts";
import { requireSuitable } from "../suitability.ts";
import { type Catalogue, copyTarget, OBJECT_KINDS, quote, readCatalogue } from "./catalogue.ts";
import { type BackupReader, damaged } from "./format.ts";

interface RestoreOptions {
  /** Whether a database in use may be replaced. */
  readonly replace: boolean;
  readonly migrations?: readonly Migration[];
}

const DEADLOCK = "40P01";

function tableList({ tables }: Catalogue): string {
  return tables.map(({ name }) => quote(name)).join(", ");
}

async function assertUnused(client: pg.Client, { tables }: Catalogue): Promise<void> {
  if (tables.length === 0) return;
  const { rowCount } = await client.query(`SELECT FROM "Organisation" UNION ALL SELECT FROM "Account" LIMIT 1`);
  if (rowCount)
    throw new OperatorError("The database is in use. Add --replace to replace all that it holds with the backup.");
}

/** Staged sequences pass their own rows and their namesakes, lest a server mistake a new row for one it remembers. */
async function advanceSequences(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ name: string; table: string; column: string; lastValue: string | null }>(
    `SELECT sequence.oid::regclass::text AS name, refobjid::regclass::text AS table, attname AS column,
       (SELECT max(last_value) FROM pg_sequences WHERE schemaname IN ($1, 'public') AND sequencename = relname) AS "lastValue"
     FROM pg_class sequence JOIN pg_depend ON objid = sequence.oid JOIN pg_attribute ON attrelid = refobjid AND attnum = refobjsubid
     WHERE relkind = 'S' AND relnamespace = to_regnamespace($1::text)`,
    [STAGING_SCHEMA],
  );
  for (const { name, table, column, lastValue } of rows) {
    await client.query(`SELECT setval($1, greatest(max(${quote(column)}), $2::bigint)) FROM ${table}`, [
      name,
      lastValue,
    ]);
  }
}

/** Tables refer to each other in circles, so references are checked once all rows are in. */
async function loadRows(client: pg.Client, backup: BackupReader, empty: Catalogue): Promise<void> {
  const { tables } = backup.manifest;
  const expected = empty.tables.map(({ name }) => name);
  if (String(expected.sort()) !== String(tables.map(({ name }) => name).sort()))
    throw damaged("it has the wrong tables");
  const { rows: references } = await client.query<{ table: string; name: string; definition: string }>(
    `SELECT conrelid::regclass::text AS table, conname AS name, pg_get_constraintdef(oid) AS definition
     FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY($1::regclass[])`,
    [expected.map(quote)],
  );
  for (const { table, name } of references) await client.query(`ALTER TABLE ${table} DROP CONSTRAINT ${quote(name)}`);
  for (const table of tables) {
    // The backup already has whatever rows migrations and triggers wrote.
    await client.query(`ALTER TABLE ${quote(table.name)} DISABLE TRIGGER USER; TRUNCATE ${quote(table.name)}`);
    const copy = client.query(copyFrom(`COPY ${copyTarget(table)} FROM STDIN`));
    await pipeline(backup.rows(), copy).catch((error: pg.DatabaseError) => {
      // Classes 22 and 23 are faults in the data.
      throw /^2[23]/.test(error.code ?? "") ? damaged(`${table.name}: ${error.message}`) : error;
    });
    if (copy.rowCount !== table.rowCount) throw damaged(`${table.name} has ${copy.rowCount} of ${table.rowCount} rows`);
    await client.query(`ALTER TABLE ${quote(table.name)} ENABLE TRIGGER USER`);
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

/** A serving API's transaction may hold a table that we want and want one that we hold; then we try again. */
async function withTablesLocked(client: pg.Client, live: Catalogue, work: () => Promise<void>): Promise<void> {
  try {
    await inTransaction(client, async () => {
      await client.query("SET LOCAL search_path TO public");
      if (live.tables.length > 0) await client.query(`LOCK TABLE ${tableList(live)}`);
      await work();
    });
  } catch (error) {
    if ((error as pg.DatabaseError).code !== DEADLOCK) throw error;
    await withTablesLocked(client, live, work);
  }
}

async function swapIn(client: pg.Client, live: Catalogue, staged: Catalogue): Promise<void> {
  for (const kind of OBJECT_KINDS) {
    const names = live.objects.filter((object) => object.kind === kind).map(({ name }) => name);
    if (names.length > 0) await client.query(`DROP ${kind} ${names.join(", ")}`);
  }
  await client.query(`SET LOCAL search_path TO ${STAGING_SCHEMA}, public`);
  for (const { kind, name } of staged.objects) await client.query(`ALTER ${kind} ${name} SET SCHEMA public`);
  // Without CASCADE this fails if a migration has made something of a kind that the catalogue does not know.
  await client.query(`DROP SCHEMA ${STAGING_SCHEMA}`);
}

/**
 * Makes the database what the backup holds, or leaves it as it was. The rows are loaded into a staging schema, in the
 * tables of the release that wrote them, and migrated there. One transaction then puts them in place of the live ones.
 */
export async function restoreBackup(
  url: string,
  backup: BackupReader,
  { replace, migrations = readMigrations() }: RestoreOptions,
): Promise<void> {
  const backedUp = matchMigrations("The backup", backup.manifest.migrations, migrations);
  return withConnection(url, async (client) => {
    await requireSuitable(client);
    await lockSchema(client);
    const live = await readCatalogue(client, migrations);
    if (!replace) await assertUnused(client, live);
    await withStagingSchema(client, async () => {
      await applyMigrations(client, backedUp);
      await loadRows(client, backup, await readCatalogue(client, migrations));
      await advanceSequences(client);
      await applyMigrations(client, migrations);
      const staged = await readCatalogue(client, migrations);
      await client.query(`ANALYZE ${tableList(staged)}`);
      await withTablesLocked(client, live, async () => {
        // Servers have gone on writing in the meantime.
        if (!replace) await assertUnused(client, live);
        await advanceSequences(client);
        await swapIn(client, live, staged);
        await logRestore(client);
        await disconnectServers(client);
      });
    });
  });
}
