import { type Database, removeStretchesOfEndedRuns } from "#libs/db/index.ts";

const IDEMPOTENCY_DAYS = 7;
const DAY_MS = 24 * 60 * 60 * 1000;

/** Removes the rows that serve only for a while. History is never removed. */
export async function removeExpiredRows({ prisma, pool }: Database): Promise<void> {
  const now = new Date();
  const where = { createdAt: { lt: new Date(+now - IDEMPOTENCY_DAYS * DAY_MS) } };
  // A job goes first, since its idempotency record is what makes it act once.
  await prisma.importJob.deleteMany({ where });
  await prisma.idempotencyRecord.deleteMany({ where });
  await removeStretchesOfEndedRuns(pool);
  await prisma.session.deleteMany({ where: { expiresAt: { lt: now } } });
}
