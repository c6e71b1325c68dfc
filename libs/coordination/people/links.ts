import { randomBytes } from "node:crypto";
import { hashToken } from "#libs/coordination/platform/auth/index.ts";
import type { Services } from "#libs/coordination/platform/index.ts";
import { MS_PER_DAY } from "#libs/domain/index.ts";

export interface OneTimeLink {
  readonly url: string;
  readonly token: string;
  readonly expiresAt: Date;
}

/** `stored` is all that the database may keep of it. */
export function newLink(
  { publicUrl }: Services,
  page: "invitation" | "reset-password",
  validDays: number,
): { link: OneTimeLink; stored: { tokenHash: string; expiresAt: Date } } {
  const token = randomBytes(32).toString("base64url");
  const expiresAt = new Date(Date.now() + validDays * MS_PER_DAY);
  return {
    link: { url: `${publicUrl}/${page}/${token}`, token, expiresAt },
    stored: { tokenHash: hashToken(token), expiresAt },
  };
}
