import { type Call, type Feed, requireActor } from "#libs/coordination/platform/index.ts";
import type { AuditEvent, Prisma } from "#libs/db/index.ts";

export interface AuditFilter {
  readonly periodId?: string | null;
  readonly actions?: readonly string[] | null;
  readonly since?: Date | null;
  readonly until?: Date | null;
}

/** An organisation reads its own events, a coordinator also its periods, and an administrator all. */
async function visibleEvents(call: Call): Promise<Prisma.AuditEventWhereInput> {
  const { isAdministrator, memberships } = requireActor(call);
  if (isAdministrator) return {};
  const own = { in: memberships.map(({ organisationId }) => organisationId) };
  const periods = await call.db.prisma.period.findMany({ where: { coordinatorId: own }, select: { id: true } });
  return { OR: [{ organisationId: own }, { periodId: { in: periods.map(({ id }) => id) } }] };
}

export async function auditLog(call: Call, filter: AuditFilter): Promise<Feed<AuditEvent>> {
  const events = call.db.prisma.auditEvent;
  const where: Prisma.AuditEventWhereInput = {
    ...(await visibleEvents(call)),
    periodId: filter.periodId ?? undefined,
    action: filter.actions ? { in: [...filter.actions] } : undefined,
    createdAt: { gte: filter.since ?? undefined, lt: filter.until ?? undefined },
  };
  return {
    count: () => events.count({ where }),
    rows: (skip, take, belowId) =>
      events.findMany({ where: { ...where, id: { lt: belowId } }, orderBy: { id: "desc" }, skip, take }),
  };
}

export async function auditEvent(call: Call, publicId: string): Promise<AuditEvent | null> {
  return call.db.prisma.auditEvent.findFirst({ where: { ...(await visibleEvents(call)), publicId } });
}
