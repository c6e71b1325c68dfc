import { accessTo, type Call, type Listing } from "#libs/coordination/platform/index.ts";
import { asAsked, loadInForce, loadWithWaiting, waitingGroups } from "#libs/coordination/slots/index.ts";
import type { Period, Prisma, Request, RequestStatus, Tx } from "#libs/db/index.ts";

export interface WaitlistFilter {
  readonly fits?: boolean | null;
  readonly statuses?: readonly RequestStatus[] | null;
}

const LONGEST_WAITING_FIRST: Prisma.RequestOrderByWithRelationInput[] = [{ waitlistedAt: "asc" }, { position: "asc" }];

async function thoseThatFit(
  tx: Tx,
  periodId: string,
  where: Prisma.RequestWhereInput,
  fits: boolean,
): Promise<Request[]> {
  const rows = await tx.request.findMany({ where, orderBy: LONGEST_WAITING_FIRST, select: { id: true } });
  const ids = rows.map(({ id }) => id);
  const index = ids.length > 0 && (await loadInForce(tx, periodId))?.index;
  if (!index) return [];
  const groups = waitingGroups(await loadWithWaiting(tx, periodId, ids)).filter(
    (group) => index.check(asAsked(group)).fits === fits,
  );
  const found = new Map(groups.flat().map(({ row }) => [row.id, row]));
  return ids.flatMap((id) => found.get(id) ?? []);
}

/** An airline sees its own waiting requests, and the coordinator all. */
export function waitlist(call: Call, period: Period, { fits, statuses }: WaitlistFilter): Listing<Request> {
  const { prisma } = call.db;
  const { readsDrafts, designators } = accessTo(call.actor, period);
  const where: Prisma.RequestWhereInput = {
    periodId: period.id,
    waitlistedAt: { not: null },
    airline: readsDrafts ? undefined : { in: [...designators] },
    status: statuses ? { in: [...statuses] } : undefined,
  };
  if (fits == null) {
    return {
      count: () => prisma.request.count({ where }),
      rows: (skip, take) => prisma.request.findMany({ where, orderBy: LONGEST_WAITING_FIRST, skip, take }),
    };
  }
  let checked: Promise<Request[]> | undefined;
  const all = (): Promise<Request[]> => (checked ??= thoseThatFit(prisma, period.id, where, fits));
  return {
    count: async () => (await all()).length,
    rows: async (skip, take) => (await all()).slice(skip, skip + take),
  };
}
