/** Works a value out once for each object, and forgets it with the object. A failure is not kept. */
export function memoisedAsync<K extends object, V>(compute: (key: K) => Promise<V>): (key: K) => Promise<V> {
  const known = new WeakMap<K, Promise<V>>();
  return (key) => {
    const value =
      known.get(key) ??
      compute(key).catch((error: unknown) => {
        known.delete(key);
        throw error;
      });
    known.set(key, value);
    return value;
  };
}
