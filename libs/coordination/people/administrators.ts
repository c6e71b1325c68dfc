import {
  audit,
  type Call,
  type Change,
  lock,
  notFound,
  requireAdministrator,
  transact,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import type { User } from "#libs/db/index.ts";

/** They still hold the links that they made, and could let themselves back in. */
async function closeLinks({ tx }: Change, { id, email }: User): Promise<void> {
  const actsThere = { members: { some: { userId: id, role: "member" } } } as const;
  await tx.invitation.updateMany({
    where: {
      closedAt: null,
      OR: [
        { inviterId: id, organisationId: null },
        { inviterId: id, organisation: { isNot: actsThere } },
        { email, organisationId: null },
      ],
    },
    data: { closedAt: new Date() },
  });
  await tx.passwordReset.deleteMany({ where: { issuerId: id } });
}

export function demoteAdministrator(call: Call, userId: string): Promise<User> {
  requireAdministrator(call);
  return transact(call, { action: "demoteAdministrator", input: userId }, async (change) => {
    const { tx } = change;
    await lock(tx, "members");
    const user = await tx.user.findUnique({ where: { id: userId } });
    if (!user) throw notFound("user", "userId");
    if (!user.isAdministrator) return user;
    const others = { isAdministrator: true, id: { not: userId } };
    // The command line's administrator has no password, and can be made again at any time.
    if ((await tx.account.count({ where: { userId } })) > 0 && !(await tx.account.count({ where: { user: others } })))
      throw wrongState("No administrator would be left who can sign in. Invite another first.");
    await closeLinks(change, user);
    await audit(change, { summary: `${user.name} is no longer an administrator.` });
    return tx.user.update({ where: { id: userId }, data: { isAdministrator: false } });
  });
}
