import { evaluateAllocation, loadAllocation } from "#libs/coordination/versions/index.ts";
import { type Database, type Prisma, sql, type Version } from "#libs/db/index.ts";
import { planPublication, type PublishPlan } from "./plan.ts";

export interface Stamp {
  readonly stamp: string;
}

/** It differs after any write that could change a plan. A row's `xmin` names the transaction that last wrote it. */
export function stampSql(periodId: string): Prisma.Sql {
  return sql`
    SELECT concat_ws(' ', count(*), sum(uuid_hash_extended(id, xmin::text::bigint))) AS stamp FROM (
      SELECT id, xmin FROM "Period" WHERE id = ${periodId}::uuid
      UNION ALL SELECT id, xmin FROM "Request" WHERE "periodId" = ${periodId}::uuid
      UNION ALL SELECT id, xmin FROM "Offer" WHERE "periodId" = ${periodId}::uuid
      UNION ALL SELECT id, xmin FROM "CapacityDeclaration" WHERE "periodId" = ${periodId}::uuid
      UNION ALL SELECT id, xmin FROM "ScenarioSet" WHERE "periodId" = ${periodId}::uuid
      UNION ALL SELECT id, '0' FROM "Run" WHERE "periodId" = ${periodId}::uuid
      UNION ALL SELECT id, xmin FROM "Version" WHERE "periodId" = ${periodId}::uuid
    ) written`;
}

/** Loads, scores and plans with no lock, so that nobody waits for that. The plan holds for as long as its stamp does. */
export async function planAhead(
  { prisma }: Database,
  version: Pick<Version, "id" | "periodId">,
  replyBy?: Date,
): Promise<PublishPlan & Stamp> {
  const allocation = await loadAllocation(prisma, version.id);
  evaluateAllocation(allocation);
  return prisma.$transaction(
    async (tx) => {
      const [{ stamp }] = await tx.$queryRaw<Stamp[]>(stampSql(version.periodId));
      const period = await tx.period.findUniqueOrThrow({ where: { id: version.periodId } });
      return { ...(await planPublication(tx, period, allocation, replyBy)), stamp };
    },
    { isolationLevel: "RepeatableRead" },
  );
}
