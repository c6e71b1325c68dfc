import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type pg from "pg";
import { to as copyTo } from "pg-copy-streams";
import { OperatorError } from "#libs/runtime/index.ts";
import { withConnection } from "../connections.ts";
import { lockSchema, type Migration, readMigrations } from "../migrations.ts";
import { copyTarget, quote, readCatalogue } from "./catalogue.ts";
import { END_OF_TABLE, FORMAT, type Manifest } from "./format.ts";

async function describe(client: pg.Client, known: readonly Migration[]): Promise<Manifest> {
  const catalogue = await readCatalogue(client, known);
  if (catalogue.migrations.length === 0) throw new OperatorError("This database has never been used by Slotwright.");
  const tables: Manifest["tables"] = [];
  for (const table of catalogue.tables) {
    const { rows } = await client.query<{ count: string }>(`SELECT count(*) FROM ${quote(table.name)}`);
    tables.push({ ...table, rowCount: Number(rows[0].count) });
  }
  const migrations = catalogue.migrations.map(({ name, sha }) => ({ name, sha }));
  return { createdAt: new Date().toISOString(), migrations, tables };
}

async function* contents(client: pg.Client, manifest: Manifest): AsyncGenerator<string | Buffer> {
  yield `${JSON.stringify({ ...FORMAT, ...manifest })}\n`;
  for (const table of manifest.tables) {
    yield* client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`));
    yield `${END_OF_TABLE}\n`;
  }
}

/** Writes every table as it stood at one instant. It blocks no reader, writer or starting server. */
export function writeBackup(
  url: string,
  destination: Writable,
  migrations: readonly Migration[] = readMigrations(),
): Promise<Manifest> {
  return withConnection(url, async (client) => {
    const unlock = await lockSchema(client);
    await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
    const manifest = await describe(client, migrations);
    // Having been counted, no table can be altered or dropped until we finish.
    await unlock();
    await pipeline(contents(client, manifest), createGzip(), destination);
    return manifest;
  });
}
