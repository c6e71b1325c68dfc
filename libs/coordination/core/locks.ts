import type { Tx } from "#libs/db/index.ts";

type LockMode = "shared" | "exclusive";

/** Held until the transaction ends, across all servers. Advisory locks queue fairly, which row locks do not. */
export async function lock(tx: Tx, name: string, mode: LockMode = "exclusive"): Promise<void> {
  if (mode === "shared") await tx.$executeRaw`SELECT pg_advisory_xact_lock_shared(hashtextextended(${name}, 0))`;
  else await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}

/**
 * Writers of requests share this lock. Snapshots, versions and publications take it alone, so they see no request
 * revision that is numbered but not yet committed.
 */
export function lockPeriod(tx: Tx, periodId: string, mode: LockMode = "exclusive"): Promise<void> {
  return lock(tx, `period ${periodId}`, mode);
}
