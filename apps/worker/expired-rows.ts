import { type Database, removeStretchesOfEndedRuns } from "#libs/db/index.ts";

const IDEMPOTENCY_DAYS = 7;
const DAY_MS = 24 * 60 * 60 * 1000;

/** Removes the rows that serve only for a while. History is never removed. */
export async function removeExpiredRows({ prisma, pool }: Database): Promise<void> {
  const now = new Date();
  await prisma.idempotencyRecord.deleteMany({
    where: { createdAt: { lt: new Date(+now - IDEMPOTENCY_DAYS * DAY_MS) } },
  });
  await removeStretchesOfEndedRuns(pool);
  await prisma.session.deleteMany({ where: { expiresAt: { lt: now } } });
}
