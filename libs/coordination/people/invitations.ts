import { queueMail } from "#libs/coordination/outbox/index.ts";
import { createUser, hashToken } from "#libs/coordination/platform/auth/index.ts";
import {
  audit,
  type Call,
  type Change,
  invalid,
  lock,
  notFound,
  Refusal,
  requireAdministrator,
  type Services,
  transact,
  validName,
} from "#libs/coordination/platform/index.ts";
import type { Invitation, MemberRole, Organisation, Prisma, Tx, User } from "#libs/db/index.ts";
import { MS_PER_DAY } from "#libs/domain/index.ts";
import { validEmail, validPassword } from "./fields.ts";
import { newLink, type OneTimeLink } from "./links.ts";
import { requireManager } from "./members.ts";

const VALID_DAYS = 7;
const MAX_MAILED_A_DAY = 100;

interface Acceptance {
  readonly token: string;
  readonly name?: string | null;
  readonly password?: string | null;
  readonly email?: string | null;
}

export function openInvitations(): Prisma.InvitationWhereInput {
  return { closedAt: null, expiresAt: { gt: new Date() } };
}

export function findInvitation(tx: Tx, token: string): Promise<Invitation | null> {
  return tx.invitation.findFirst({ where: { tokenHash: hashToken(token), ...openInvitations() } });
}

/** Null once an administrator can sign in with a password. */
export async function firstAdministratorLink(services: Services): Promise<string | null> {
  const { prisma } = services.db;
  if (await prisma.user.findFirst({ where: { isAdministrator: true, accounts: { some: {} } } })) return null;
  const { link, stored } = newLink(services, "invitation", 1);
  await prisma.invitation.create({ data: { ...stored, role: "member" } });
  return link.url;
}

async function mailInvitation(
  call: Call,
  { tx, actor }: Change,
  organisation: Organisation | null,
  to: string,
  link: OneTimeLink,
): Promise<void> {
  const lastDay = { inviterId: actor.userId, createdAt: { gt: new Date(Date.now() - MS_PER_DAY) } };
  if (!actor.isAdministrator && (await tx.invitation.count({ where: lastDay })) > MAX_MAILED_A_DAY) {
    throw new Refusal("limit_exceeded", `One person may send ${MAX_MAILED_A_DAY} invitations a day.`);
  }
  const place = organisation ? `to ${organisation.name} on Slotwright` : "to administer Slotwright";
  const text = `${actor.name} has invited you ${place}.\n\nThis invitation works once, for ${VALID_DAYS} days:`;
  await queueMail(call, tx, [
    { kind: "invitation", to, organisationId: organisation?.id, subject: `You are invited ${place}`, text, link },
  ]);
}

/** With no organisation, it invites an administrator. */
export function inviteMember(
  call: Call,
  input: { readonly organisationId: string | null; readonly email: string; readonly role: MemberRole },
): Promise<OneTimeLink> {
  const { organisationId, role } = input;
  return transact(call, { action: "inviteMember", input }, async (change) => {
    const { tx, actor } = change;
    if (organisationId === null) requireAdministrator(change);
    else requireManager(change, organisationId, "organisation");
    const organisation = organisationId && (await tx.organisation.findUnique({ where: { id: organisationId } }));
    if (organisationId && !organisation) throw notFound("organisation");
    const email = validEmail("email", input.email);
    await lock(tx, "members");
    if (organisationId && (await tx.member.findFirst({ where: { organisationId, user: { email } } }))) {
      throw invalid("email", `${email} is a member already.`);
    }
    await tx.invitation.updateMany({
      where: { organisationId, email, closedAt: null },
      data: { closedAt: new Date() },
    });
    const { link, stored } = newLink(call, "invitation", VALID_DAYS);
    await tx.invitation.create({ data: { ...stored, organisationId, email, role, inviterId: actor.userId } });
    const summary = `Invited ${email} ${organisation ? `to ${organisation.name}` : "as an administrator"}.`;
    await audit(change, { organisationId, summary });
    if (call.mail) await mailInvitation(call, change, organisation || null, email, link);
    return link;
  });
}

export function revokeInvitation(call: Call, id: string): Promise<number> {
  return transact(call, { action: "revokeInvitation", input: id }, async (change) => {
    await lock(change.tx, "members");
    const invitation = await change.tx.invitation.findUnique({ where: { id } });
    if (!invitation) throw notFound("invitation");
    const { organisationId, email, closedAt } = invitation;
    requireManager(change, organisationId, "invitation");
    if (closedAt) return 0;
    await change.tx.invitation.update({ where: { id }, data: { closedAt: new Date() } });
    await audit(change, {
      organisationId,
      summary: `Revoked the invitation of ${email ?? "the first administrator"}.`,
    });
    return 1;
  });
}

/** A link proves only that somebody was invited, so an account that exists must be signed in to use it. */
async function joiningUser({ actor }: Call, tx: Tx, invitation: Invitation, input: Acceptance): Promise<User> {
  const email = invitation.email ?? validEmail("email", input.email);
  const existing = await tx.user.findUnique({ where: { email } });
  if (existing && existing.id === actor?.userId) return existing;
  if (existing)
    throw new Refusal("unauthenticated", `${email} has an account. Sign in to it, then open this link again.`);
  return createUser(tx, {
    email,
    name: validName("name", input.name),
    password: validPassword("password", input.password),
  });
}

export function acceptInvitation(call: Call, input: Acceptance): Promise<User> {
  return call.db.prisma.$transaction(async (tx) => {
    // Looked up twice, so that strangers cannot queue on the lock.
    if (await findInvitation(tx, input.token)) await lock(tx, "members");
    const invitation = await findInvitation(tx, input.token);
    if (!invitation) throw invalid("token", "This link is unknown, used or expired. Ask for a new one.");
    const { id, organisationId, role } = invitation;
    const user = await joiningUser(call, tx, invitation, input);
    // Each start of a server printed a first administrator's link of its own.
    const spent = organisationId ? { id } : { OR: [{ id }, { email: null }] };
    await tx.invitation.updateMany({ where: { ...spent, closedAt: null }, data: { closedAt: new Date() } });
    const summary = `${user.name} ${organisationId ? "joined" : "became an administrator"}.`;
    const actor = { userId: user.id, name: user.name };
    await audit({ tx, actor, action: "acceptInvitation" }, { organisationId, summary });
    if (!organisationId) return tx.user.update({ where: { id: user.id }, data: { isAdministrator: true } });
    await tx.member.createMany({ data: { organisationId, userId: user.id, role }, skipDuplicates: true });
    return user;
  });
}
