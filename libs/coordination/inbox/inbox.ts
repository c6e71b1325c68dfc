import { type Call, type Feed, forbidden, requireActor } from "#libs/coordination/platform/index.ts";
import {
  listOf,
  type MemberRole,
  type Notification,
  type NotificationKind,
  pageOf,
  Prisma,
  runPrepared,
  sql,
} from "#libs/db/index.ts";

interface InboxFilter {
  readonly unread?: boolean | null;
  readonly periodId?: string | null;
  readonly kinds?: readonly NotificationKind[] | null;
}

/** The viewer's organisations. An administrator also stands in for each coordinator that has no member yet. */
async function inboxesOf(call: Call): Promise<{ organisationId: string; role: MemberRole }[]> {
  const { isAdministrator, memberships } = requireActor(call);
  const where = { kind: "coordinator", members: { none: {} } } as const;
  const unstaffed = isAdministrator ? await call.db.prisma.organisation.findMany({ where }) : [];
  return [...memberships, ...unstaffed.map(({ id }) => ({ organisationId: id, role: "member" as const }))];
}

export async function readsInbox(call: Call, organisationId: string): Promise<boolean> {
  return (await inboxesOf(call)).some((own) => own.organisationId === organisationId);
}

/** Null where it is in none of the viewer's inboxes. */
export async function findNotification(call: Call, publicId: string): Promise<Notification | null> {
  const notification = await call.db.prisma.notification.findUnique({ where: { publicId } });
  return notification && (await readsInbox(call, notification.organisationId)) ? notification : null;
}

export async function inbox(call: Call, { unread, periodId, kinds }: InboxFilter): Promise<Feed<Notification>> {
  const { prisma } = call.db;
  const inboxes = (await inboxesOf(call)).map((own) => own.organisationId);
  const matching = sql`FROM "Notification" WHERE "organisationId" = inbox
    ${unread == null ? Prisma.empty : sql`AND ("readAt" IS NULL) = ${unread}`}
    ${periodId == null ? Prisma.empty : sql`AND "periodId" = ${periodId}::uuid`}
    ${kinds ? sql`AND kind = ANY (${kinds}::"NotificationKind"[])` : Prisma.empty}`;
  // Each inbox is read down its own index, which stops at the end of the page.
  const eachInbox = sql`FROM unnest(${listOf(inboxes, "uuid")}) inbox`;
  return {
    async count() {
      const statement = sql`SELECT coalesce(sum((SELECT count(*) ${matching})), 0)::int AS count ${eachInbox}`;
      return (await runPrepared<{ count: number }>(prisma, statement))[0].count;
    },
    rows: (skip, take, belowId) =>
      runPrepared(
        prisma,
        sql`SELECT own.* ${eachInbox}, LATERAL (
          SELECT * ${matching} ${belowId === undefined ? Prisma.empty : sql`AND id < ${belowId}`}
          ORDER BY id DESC ${pageOf(0, skip + take)}
        ) own ORDER BY id DESC ${pageOf(skip, take)}`,
      ),
  };
}

/** Returns how many were unread. An inbox is shared, so a read-only member leaves it as it is. */
export async function markNotificationsRead(call: Call, publicIds?: readonly string[]): Promise<number> {
  const inboxes = await inboxesOf(call);
  const acting = inboxes.filter(({ role }) => role === "member").map((own) => own.organisationId);
  if (acting.length === 0 && inboxes.length > 0) throw forbidden("A read-only member cannot change the inbox.");
  const { count } = await call.db.prisma.notification.updateMany({
    where: { organisationId: { in: acting }, readAt: null, publicId: publicIds && { in: [...publicIds] } },
    data: { readAt: new Date() },
  });
  return count;
}
