import pg from "pg";
import { splitStatements } from "../migration-sql.ts";
import { appliedMigrations, type Migration } from "../migrations.ts";

export interface Table {
  readonly name: string;
  readonly columns: string[];
}

/** What Slotwright's migrations have made in a database. Whatever else it holds is left alone. */
export interface Catalogue {
  readonly migrations: Migration[];
  readonly tables: Table[];
  /** The tables, `_migrations`, and the views, sequences, functions and enums, named as in SQL. */
  readonly objects: { kind: ObjectKind; name: string }[];
}

/** In an order in which they can be dropped. */
export const OBJECT_KINDS = ["VIEW", "TABLE", "SEQUENCE", "FUNCTION", "TYPE"] as const;

type ObjectKind = (typeof OBJECT_KINDS)[number];

const NAMES_OBJECT = new RegExp(
  String.raw`(?:CREATE\s+(?:OR\s+REPLACE\s+|UNLOGGED\s+)?(?:${OBJECT_KINDS.join("|")})(?:\s+IF\s+NOT\s+EXISTS)?|RENAME\s+TO)\s+(?:"([^"]+)"|(\w+))`,
  "gi",
);

const FIND_OBJECTS = `
  SELECT kind, name FROM (
    SELECT CASE relkind WHEN 'v' THEN 'VIEW' WHEN 'S' THEN 'SEQUENCE' ELSE 'TABLE' END, relname, relnamespace, oid::regclass::text
      FROM pg_class WHERE relkind IN ('r', 'v', 'S')
    UNION ALL SELECT 'FUNCTION', proname, pronamespace, oid::regprocedure::text FROM pg_proc
    UNION ALL SELECT 'TYPE', typname, typnamespace, oid::regtype::text FROM pg_type WHERE typtype = 'e'
  ) object (kind, plain_name, namespace, name)
  WHERE namespace = to_regnamespace(quote_ident(current_schema())) AND plain_name = ANY($1)`;

export const quote: (identifier: string) => string = pg.escapeIdentifier;

export function copyTarget({ name, columns }: Table): string {
  return `${quote(name)} (${columns.map(quote).join(", ")})`;
}

export async function readCatalogue(client: pg.Client, known: readonly Migration[]): Promise<Catalogue> {
  const migrations = await appliedMigrations(client, known);
  const ours = migrations
    .flatMap(({ sql }) => splitStatements(sql))
    .flatMap(({ text }) => [...text.matchAll(NAMES_OBJECT)].map(([, quoted, plain]) => quoted ?? plain.toLowerCase()));
  const { rows: tables } = await client.query<Table>(
    `SELECT table_name AS name, array_agg(column_name::text ORDER BY ordinal_position) AS columns
     FROM information_schema.columns JOIN information_schema.tables USING (table_schema, table_name)
     WHERE table_schema = current_schema() AND table_name = ANY($1) AND table_type = 'BASE TABLE' AND is_generated = 'NEVER'
     GROUP BY 1 ORDER BY 1`,
    [ours],
  );
  const { rows: objects } = await client.query<Catalogue["objects"][number]>(FIND_OBJECTS, [[...ours, "_migrations"]]);
  return { migrations, tables, objects };
}
