import { dropAddress } from "#libs/coordination/outbox/index.ts";
import {
  actsFor,
  audit,
  type Call,
  type Change,
  containing,
  forbidden,
  type Listing,
  lock,
  notFound,
  readsFor,
  requireAdministrator,
  transact,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import type { Member, MemberRole, User } from "#libs/db/index.ts";

export function requireManager({ actor }: Change, organisationId: string | null, what: string): void {
  if (!readsFor(actor, organisationId)) throw notFound(what);
  if (!actsFor(actor, organisationId)) throw forbidden("A read-only member cannot manage members.");
}

/** `role` is what the member is to become, or null for gone. */
async function managedMember(change: Change, id: string, role: MemberRole | null): Promise<Member & { user: User }> {
  const { tx, actor } = change;
  await lock(tx, "members");
  const member = await tx.member.findUnique({ where: { id }, include: { user: true } });
  if (!member) throw notFound("member");
  requireManager(change, member.organisationId, "member");
  const others = await tx.member.count({
    where: { organisationId: member.organisationId, role: "member", id: { not: id } },
  });
  if (role !== "member" && others === 0 && !actor.isAdministrator) {
    throw wrongState("Nobody would be left to act for the organisation. Invite somebody first.");
  }
  return member;
}

/** Somebody who may no longer act could let themselves back in by the links that they made, or act by mail. */
async function closeWaysIn(change: Change, organisationId: string, user: User): Promise<void> {
  const { tx } = change;
  if (await dropAddress(tx, { organisationId, address: user.email })) {
    await audit(change, { organisationId, summary: `Removed the registered address ${user.email}.` });
  }
  await tx.invitation.updateMany({
    where: { organisationId, closedAt: null, OR: [{ inviterId: user.id }, { email: user.email }] },
    data: { closedAt: new Date() },
  });
}

export function changeMemberRole(call: Call, id: string, role: MemberRole): Promise<Member> {
  return transact(call, { action: "changeMemberRole", input: { id, role } }, async (change) => {
    const { organisationId, user } = await managedMember(change, id, role);
    if (role !== "member") await closeWaysIn(change, organisationId, user);
    const summary = `Made ${user.name} a ${role === "member" ? "full" : "read-only"} member.`;
    await audit(change, { organisationId, summary });
    return change.tx.member.update({ where: { id }, data: { role } });
  });
}

export function removeMember(call: Call, id: string): Promise<void> {
  return transact(call, { action: "removeMember", input: id }, async (change) => {
    const { organisationId, user } = await managedMember(change, id, null);
    await change.tx.member.delete({ where: { id } });
    await closeWaysIn(change, organisationId, user);
    await audit(change, { organisationId, summary: `Removed ${user.name}.` });
  });
}

export function listUsers(call: Call, search?: string | null): Listing<User> {
  requireAdministrator(call);
  const where = search ? { OR: [{ name: containing(search) }, { email: containing(search) }] } : {};
  return {
    count: () => call.db.prisma.user.count({ where }),
    rows: (skip, take) =>
      call.db.prisma.user.findMany({ where, orderBy: [{ name: "asc" }, { id: "asc" }], skip, take }),
  };
}

/** Oneself, one's colleagues, and for an administrator everybody. */
export function findUser({ db, actor }: Call, id: string): Promise<User | null> {
  const organisationIds = actor?.memberships.map((own) => own.organisationId) ?? [];
  const open = actor?.isAdministrator || actor?.userId === id;
  return db.prisma.user.findFirst({
    where: { id, memberships: open ? undefined : { some: { organisationId: { in: organisationIds } } } },
  });
}
