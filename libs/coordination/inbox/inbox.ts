import { type Actor, type Call, type Feed, forbidden, requireActor } from "#libs/coordination/core/index.ts";
import type { Notification, NotificationKind, Prisma } from "#libs/db/index.ts";

export interface InboxFilter {
  readonly unread?: boolean | null;
  readonly periodId?: string | null;
  readonly kinds?: readonly NotificationKind[] | null;
}

export function ownsInbox(actor: Actor | null, organisationId: string): boolean {
  return !!actor?.memberships.some((own) => own.organisationId === organisationId);
}

export function inbox(call: Call, { unread, periodId, kinds }: InboxFilter): Feed<Notification> {
  const { notification } = call.db.prisma;
  const where: Prisma.NotificationWhereInput = {
    organisationId: { in: requireActor(call).memberships.map((own) => own.organisationId) },
    readAt: unread == null ? undefined : unread ? null : { not: null },
    periodId: periodId ?? undefined,
    kind: kinds ? { in: [...kinds] } : undefined,
  };
  return {
    count: () => notification.count({ where }),
    rows: (skip, take, belowId) =>
      notification.findMany({ where: { ...where, id: { lt: belowId } }, orderBy: { id: "desc" }, skip, take }),
  };
}

/** Returns how many were unread. An inbox is shared, so a read-only member leaves it as it is. */
export async function markNotificationsRead(call: Call, publicIds?: readonly string[]): Promise<number> {
  const { memberships } = requireActor(call);
  const acting = memberships.filter(({ role }) => role === "member").map((own) => own.organisationId);
  if (acting.length === 0 && memberships.length > 0) throw forbidden("A read-only member cannot change the inbox.");
  const { count } = await call.db.prisma.notification.updateMany({
    where: { organisationId: { in: acting }, readAt: null, publicId: publicIds && { in: [...publicIds] } },
    data: { readAt: new Date() },
  });
  return count;
}
