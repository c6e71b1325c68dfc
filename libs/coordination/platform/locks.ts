import type { Tx } from "#libs/db/index.ts";

/** Held until the transaction ends, across all servers. Advisory locks queue fairly, which row locks do not. */
export async function lock(tx: Tx, name: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}

/** Snapshots, versions and publications hold this, so they see no revision that is numbered but not yet committed. */
export function lockPeriod(tx: Tx, periodId: string): Promise<void> {
  return lock(tx, `period ${periodId}`);
}

/** Shares the period's lock with other airlines, and keeps these airlines' requests to itself. */
export async function lockAirlines(tx: Tx, periodId: string, designators: readonly string[]): Promise<void> {
  const names = [
    `period ${periodId}`,
    ...designators.toSorted().map((designator) => `airline ${periodId} ${designator}`),
  ];
  await tx.$executeRaw`SELECT CASE WHEN place = 1 THEN pg_advisory_xact_lock_shared(hashtextextended(name, 0))
    ELSE pg_advisory_xact_lock(hashtextextended(name, 0)) END
    FROM unnest(${names}::text[]) WITH ORDINALITY AS locks (name, place)`;
}
