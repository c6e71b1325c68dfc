import DataLoader from "dataloader";
import type { Database } from "./database.ts";
import { Prisma } from "./generated/client.ts";
import { anyOf, runPrepared, sql } from "./prepared.ts";

type SharedRead<Row> = (db: Database, key: string) => Promise<Row | null>;

/**
 * Reads by key, in one statement for all calls that ask in the same turn of the event loop. The statement starts after
 * each of them has asked, and nothing is kept, so no answer is stale. Callers share the rows, and must not change them.
 */
export function sharedRead<Row>(
  statement: (keys: readonly string[]) => Prisma.Sql,
  keyOf: (row: Row) => string,
): SharedRead<Row> {
  const loaders = new WeakMap<Database, DataLoader<string, Row | null>>();
  async function read({ prisma }: Database, keys: readonly string[]): Promise<(Row | null)[]> {
    const rows = await runPrepared<Row>(prisma, statement([...new Set(keys)]));
    const byKey = new Map(rows.map((row) => [keyOf(row), row]));
    return keys.map((key) => byKey.get(key) ?? null);
  }
  return (db, key) => {
    const loader =
      loaders.get(db) ?? new DataLoader((keys) => read(db, keys), { cache: false, batchScheduleFn: setImmediate });
    loaders.set(db, loader);
    return loader.load(key);
  };
}

/** `sharedRead` of a table's rows by their UUIDs. */
export function sharedRowById<Row extends { readonly id: string }>(table: Prisma.ModelName): SharedRead<Row> {
  const name = Prisma.raw(`"${table}"`);
  return sharedRead<Row>(
    (ids) => sql`SELECT * FROM ${name} WHERE id = ${anyOf(ids, "uuid")}`,
    ({ id }) => id,
  );
}
