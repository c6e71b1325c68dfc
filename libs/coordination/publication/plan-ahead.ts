import { evaluateAllocation, loadAllocation } from "#libs/coordination/versions/index.ts";
import type { Database, Period, Tx, Version } from "#libs/db/index.ts";
import { planPublication, type PublishPlan } from "./plan.ts";

type Planner = (tx: Tx, period: Period) => Promise<PublishPlan>;

/** It differs after any write that could change a plan. A row's `xmin` names the transaction that last wrote it. */
async function readStamp(tx: Tx, periodId: string): Promise<string> {
  const [{ stamp }] = await tx.$queryRaw<[{ stamp: string }]>`
    SELECT concat_ws(' ', count(*), sum(uuid_hash_extended(id, xmin::text::bigint))) AS stamp FROM (
      SELECT id, xmin FROM "Period" WHERE id = ${periodId}::uuid
      UNION ALL SELECT id, xmin FROM "Request" WHERE "periodId" = ${periodId}::uuid
      UNION ALL SELECT id, xmin FROM "Offer" WHERE "periodId" = ${periodId}::uuid
      UNION ALL SELECT id, xmin FROM "CapacityDeclaration" WHERE "periodId" = ${periodId}::uuid
      UNION ALL SELECT id, xmin FROM "ScenarioSet" WHERE "periodId" = ${periodId}::uuid
      UNION ALL SELECT id, '0' FROM "Run" WHERE "periodId" = ${periodId}::uuid
      UNION ALL SELECT id, xmin FROM "Version" WHERE "periodId" = ${periodId}::uuid
    ) written`;
  return stamp;
}

/**
 * Loads, scores and plans with no lock, so that nobody waits for that. Call the result under the period's lock: it
 * plans again only if the period has changed meanwhile.
 */
export async function planAhead(
  { prisma }: Database,
  version: Pick<Version, "id" | "periodId">,
  replyBy?: Date,
): Promise<Planner> {
  const allocation = await loadAllocation(prisma, version.id);
  evaluateAllocation(allocation);
  const plan: Planner = (tx, period) => planPublication(tx, period, allocation, replyBy);
  const ahead = await prisma.$transaction(
    async (tx) => ({
      stamp: await readStamp(tx, version.periodId),
      plan: await plan(tx, await tx.period.findUniqueOrThrow({ where: { id: version.periodId } })),
    }),
    { isolationLevel: "RepeatableRead" },
  );
  return async (tx, period) => ((await readStamp(tx, period.id)) === ahead.stamp ? ahead.plan : plan(tx, period));
}
