/** Starts `work` once all earlier work under the same key has ended. */
type InTurn = <T>(key: object, work: () => Promise<T>) => Promise<T>;

export function takingTurns(): InTurn {
  const queues = new WeakMap<object, Promise<void>>();
  const forget = (): void => undefined;
  return (key, work) => {
    const result = (queues.get(key) ?? Promise.resolve()).then(work);
    queues.set(key, result.then(forget, forget));
    return result;
  };
}
