import { changePeriod, SYSTEM_ACTOR } from "#libs/coordination/platform/index.ts";
import { applyCommand } from "#libs/coordination/slots/index.ts";
import type { Database } from "#libs/db/index.ts";
import { lapsingAmong } from "./lapsing.ts";

/** Lets the offers that are open past their reply date lapse or stand, as each period says. Any process may call it. */
export async function expireOffers(db: Database, now = new Date()): Promise<void> {
  const overdue = { status: "open", replyBy: { lte: now } } as const;
  const periods = await db.prisma.offer.groupBy({
    by: "periodId",
    where: { ...overdue, version: { period: { phase: { not: "closed" } } } },
  });
  // One period's failure must not keep the others waiting.
  const failures: unknown[] = [];
  for (const { periodId } of periods) {
    await changePeriod({ db, actor: SYSTEM_ACTOR }, { action: "expireOffers", periodId, input: {} }, async (change) => {
      const { tx, period } = change;
      const offers = await tx.offer.findMany({ where: { ...overdue, periodId }, select: { requestId: true } });
      if (offers.length === 0 || period.phase === "closed") return;
      const requestIds = offers.map(({ requestId }) => requestId);
      const lapsingIds = await lapsingAmong(tx, period, requestIds);
      await applyCommand(change, { kind: "expire", requestIds, lapsingIds });
    }).catch((error: unknown) => failures.push(error));
  }
  if (failures.length > 0) throw failures[0];
}
