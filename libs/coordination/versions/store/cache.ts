import { LRUCache } from "lru-cache";
import type { Tx } from "#libs/db/index.ts";

export const MEGABYTE = 1024 * 1024;

/** Keeps what never changes, up to a size. Keys hold UUIDs, so one cache serves every database of a process. */
export class ImmutableCache<V extends object> {
  readonly #values: LRUCache<string, V>;
  // A transaction must not wait for a load that needs another connection, as its own waiters may hold them all.
  readonly #loading = new WeakMap<Tx, Map<string, Promise<V>>>();

  constructor(maxBytes: number, bytesOf: (value: V) => number) {
    // A value too large for the cache displaces all others, rather than be loaded again for every field.
    const sizeCalculation = (value: V): number => Math.min(maxBytes, Math.ceil(bytesOf(value)) + 1);
    this.#values = new LRUCache({ maxSize: maxBytes, sizeCalculation });
  }

  peek(key: string): V | undefined {
    return this.#values.get(key);
  }

  keep(key: string, value: V): V {
    // Setting the same object again would not measure it again.
    this.#values.delete(key);
    this.#values.set(key, value);
    return value;
  }

  async get(tx: Tx, key: string, load: () => Promise<V>): Promise<V> {
    const known = this.peek(key);
    if (known) return known;
    const loading = this.#loading.get(tx) ?? new Map<string, Promise<V>>();
    this.#loading.set(tx, loading);
    const value =
      loading.get(key) ??
      load()
        .then((loaded) => this.keep(key, loaded))
        .finally(() => loading.delete(key));
    loading.set(key, value);
    return value;
  }
}

/** Works a value out once for each object, and forgets it with the object. */
export function memoised<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const values = new WeakMap<K, V>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as V;
  };
}
