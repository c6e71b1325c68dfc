import { queueMail } from "#libs/coordination/outbox/index.ts";
import * as auth from "#libs/coordination/platform/auth/index.ts";
import {
  audit,
  type Call,
  invalid,
  notFound,
  Refusal,
  requireActor,
  requireAdministrator,
  type Services,
  transact,
} from "#libs/coordination/platform/index.ts";
import type { User } from "#libs/db/index.ts";
import { validPassword } from "./fields.ts";
import { newLink, type OneTimeLink } from "./links.ts";

const RESET_VALID_DAYS = 1;
const MAILED_RESET_VALID_DAYS = 1 / 24;

export async function changePassword(call: Call, currentPassword: string, newPassword: string): Promise<void> {
  const { userId, sessionId } = requireActor(call);
  const { prisma } = call.db;
  const password = validPassword("newPassword", newPassword);
  const { email } = await prisma.user.findUniqueOrThrow({ where: { id: userId } });
  // Guesses count here as they do at sign-in, or a stolen key would be a way to try passwords.
  const attempt = await auth.limitSignIn(prisma, { email, address: userId }, async () =>
    (await auth.isPasswordOf(prisma, userId, currentPassword)) ? true : null,
  );
  if (!attempt.allowed) throw new Refusal("limit_exceeded", "Too many wrong passwords. Try again later.");
  if (!attempt.result) throw invalid("currentPassword", "This is not your password.");
  await transact(call, { action: "changePassword", input: null }, async (change) => {
    await auth.setPassword(change.tx, userId, password, sessionId);
    await audit(change, { summary: "Changed their password." });
  });
}

export function issuePasswordReset(call: Call, userId: string): Promise<OneTimeLink> {
  requireAdministrator(call);
  return transact(call, { action: "issuePasswordReset", input: userId }, async (change) => {
    const user = await change.tx.user.findUnique({ where: { id: userId } });
    if (!user) throw notFound("user", "userId");
    const { link, stored } = newLink(call, "reset-password", RESET_VALID_DAYS);
    const issued = { ...stored, issuerId: change.actor.userId };
    await change.tx.passwordReset.upsert({ where: { userId }, create: { ...issued, userId }, update: issued });
    await audit(change, { summary: `Issued a password reset for ${user.email}.` });
    return link;
  });
}

/** Mails a link to an account that has a password. For any other address it does nothing, and does not say so. */
export function mailPasswordReset(services: Services, email: string): Promise<void> {
  return services.db.prisma.$transaction(async (tx) => {
    const user = await tx.user.findFirst({ where: { email, isDemo: false, accounts: { some: {} } } });
    if (!user) return;
    const { link, stored } = newLink(services, "reset-password", MAILED_RESET_VALID_DAYS);
    const userId = user.id;
    const own = { ...stored, issuerId: null };
    await tx.passwordReset.upsert({ where: { userId }, create: { ...own, userId }, update: own });
    const text = [
      "Somebody asked to reset your Slotwright password. If it was not you, ignore this mail.",
      "This link sets a new password. It works once, for an hour:",
    ].join("\n\n");
    await queueMail(services, tx, [
      { kind: "password_reset", to: email, subject: "Reset your Slotwright password", text, link },
    ]);
  });
}

export function resetPassword({ db }: Call, token: string, newPassword: string): Promise<User> {
  return db.prisma.$transaction(async (tx) => {
    const [reset] = await tx.$queryRaw<{ userId: string }[]>`DELETE FROM "PasswordReset"
      WHERE "tokenHash" = ${auth.hashToken(token)} AND "expiresAt" > now() RETURNING "userId"`;
    if (!reset) throw invalid("token", "This link is unknown, used or expired. Ask for a new one.");
    const { userId } = reset;
    await auth.setPassword(tx, userId, validPassword("newPassword", newPassword));
    // Whoever had the account before may have made keys.
    await tx.apiKey.deleteMany({ where: { userId } });
    const user = await tx.user.findUniqueOrThrow({ where: { id: userId } });
    const actor = { userId, name: user.name };
    await audit({ tx, actor, action: "resetPassword" }, { summary: "Reset their password." });
    return user;
  });
}
