import pg from "pg";
import { type AppliedMigration, assertKnown, type Migration, readMigrations } from "../migrations.ts";

export interface Table {
  readonly name: string;
  readonly columns: string[];
}

/** What Slotwright's migrations have made in a database. Whatever else it holds is left alone. */
export interface Catalogue {
  readonly migrations: Migration[];
  readonly tables: Table[];
  readonly types: string[];
  readonly functions: string[];
}

export const quote: (identifier: string) => string = pg.escapeIdentifier;

export function copyTarget({ name, columns }: Table): string {
  return `${quote(name)} (${columns.map(quote).join(", ")})`;
}

/** This release's copies of the migrations that a database or a backup (`holder`) has had. */
export function migrationsOf(holder: string, applied: readonly AppliedMigration[]): Migration[] {
  const known = readMigrations();
  assertKnown(holder, applied, known);
  return known.filter(({ name }) => applied.some((done) => done.name === name));
}

async function appliedMigrations(client: pg.Client): Promise<AppliedMigration[]> {
  const { rows } = await client.query("SELECT to_regclass('_migrations') AS found");
  return rows[0].found ? (await client.query<AppliedMigration>("SELECT name, sha FROM _migrations")).rows : [];
}

export async function readCatalogue(client: pg.Client): Promise<Catalogue> {
  const migrations = migrationsOf("The database", await appliedMigrations(client));
  const made = /(?:CREATE (?:OR REPLACE )?(?:TABLE|TYPE|FUNCTION)|RENAME TO) "?(\w+)/g;
  const ours = migrations.flatMap(({ sql }) => [...sql.matchAll(made)].map(([, name]) => name));
  async function find(catalogue: string, prefix: string, condition: string): Promise<string[]> {
    const sql = `SELECT ${prefix}name AS name FROM ${catalogue}
      WHERE ${prefix}namespace = to_regnamespace(quote_ident(current_schema())) AND ${prefix}name = ANY($1) AND ${condition}`;
    return (await client.query<{ name: string }>(sql, [ours])).rows.map(({ name }) => name);
  }
  const { rows: tables } = await client.query<Table>(
    `SELECT table_name AS name, array_agg(column_name::text ORDER BY ordinal_position) AS columns
     FROM information_schema.columns WHERE table_schema = current_schema() AND table_name = ANY($1) GROUP BY 1 ORDER BY 1`,
    [ours],
  );
  return {
    migrations,
    tables,
    types: await find("pg_type", "typ", "typtype = 'e'"),
    functions: await find("pg_proc", "pro", "true"),
  };
}
