import { hashPassword, verifyPassword } from "better-auth/crypto";
import type { Tx, User } from "#libs/db/index.ts";

export const MIN_PASSWORD_LENGTH = 10;
export const MAX_PASSWORD_LENGTH = 128;
const PASSWORD_PROVIDER = "credential";

interface NewUser {
  readonly name: string;
  readonly email: string;
  /** Without one, the user can act only through an API key. */
  readonly password?: string;
  readonly isAdministrator?: boolean;
  readonly isDemo?: boolean;
}

/** The address as it is stored and looked up. */
export function normaliseEmail(email: string): string {
  return email.trim().toLowerCase();
}

export async function createUser(tx: Tx, { password, email, ...fields }: NewUser): Promise<User> {
  const user = await tx.user.create({ data: { ...fields, email: normaliseEmail(email) } });
  if (password !== undefined) await setPassword(tx, user.id, password);
  return user;
}

/** Also signs the user out everywhere, except in `keepSessionId`. */
export async function setPassword(tx: Tx, userId: string, password: string, keepSessionId?: string): Promise<void> {
  const account = { userId, accountId: userId, providerId: PASSWORD_PROVIDER };
  const hash = await hashPassword(password);
  await tx.account.deleteMany({ where: account });
  await tx.account.create({ data: { ...account, password: hash } });
  await tx.session.deleteMany({ where: { userId, id: { not: keepSessionId } } });
}

export async function isPasswordOf(tx: Tx, userId: string, password: string): Promise<boolean> {
  const account = await tx.account.findFirst({ where: { userId, providerId: PASSWORD_PROVIDER } });
  if (!account?.password || password.length > MAX_PASSWORD_LENGTH) return false;
  return verifyPassword({ hash: account.password, password });
}
