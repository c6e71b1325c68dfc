import DataLoader from "dataloader";
import { groupBy } from "#libs/domain/index.ts";
import type { Context } from "./context.ts";

export type Loader<V, Key = string> = (context: Context, key: Key) => Promise<V>;

/**
 * Gathers the keys that one level of a query asks for into one call. Nothing is kept from one batch to the next, so
 * a subscription or a second mutation never reads old rows.
 */
export function defineLoader<V, Key = string>(
  batch: (context: Context, keys: Key[]) => Promise<(key: Key) => V>,
): Loader<V, Key> {
  function create(context: Context): DataLoader<Key, V> {
    return new DataLoader(async (keys) => keys.map(await batch(context, [...new Set(keys)])), { cache: false });
  }
  return (context, key) => {
    if (!context.loaders.has(batch)) context.loaders.set(batch, create(context));
    return (context.loaders.get(batch) as DataLoader<Key, V>).load(key);
  };
}

type Fetch<Row> = (context: Context, keys: string[]) => Promise<readonly Row[]>;

/** At most one row for each key, and none for an absent key. */
export function rowLoader<Row>(
  fetch: Fetch<Row>,
  keyOf: (row: Row) => string,
): Loader<Row | null, string | null | undefined> {
  const load = defineLoader(async (context, keys) => {
    const rows = new Map((await fetch(context, keys)).map((row) => [keyOf(row), row]));
    return (key) => rows.get(key) ?? null;
  });
  return (context, key) => (key == null ? Promise.resolve(null) : load(context, key));
}

/** The row with each id. */
export function idLoader<Row extends { readonly id: string | number }>(
  fetch: Fetch<Row>,
): Loader<Row | null, string | null | undefined> {
  return rowLoader(fetch, ({ id }) => String(id));
}

/** Any number of rows for each key, in the order in which they were fetched. */
export function listLoader<Row>(fetch: Fetch<Row>, keyOf: (row: Row) => string): Loader<Row[]> {
  return defineLoader(async (context, keys) => {
    const groups = groupBy(await fetch(context, keys), keyOf);
    return (key) => groups.get(key) ?? [];
  });
}

/** For a row that a foreign key guarantees. */
export async function required<Row>(row: Promise<Row | null>): Promise<Row> {
  const found = await row;
  if (found === null) throw new Error("A row that another refers to is missing.");
  return found;
}
