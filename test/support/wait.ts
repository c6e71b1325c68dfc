import { setTimeout as sleep } from "node:timers/promises";

/** The first truthy value of `probe`. A probe that throws is tried again too. */
export async function waitFor<T>(
  probe: () => T | Promise<T>,
  timeoutMs = 100_000,
): Promise<NonNullable<Exclude<T, false>>> {
  const deadlineMs = Date.now() + timeoutMs;
  let cause: unknown;
  while (Date.now() < deadlineMs) {
    try {
      const value = await probe();
      if (value) return value as NonNullable<Exclude<T, false>>;
    } catch (error) {
      cause = error;
    }
    await sleep(50);
  }
  throw new Error(`Still waiting for ${probe}`, { cause });
}
