import { hashToken } from "#libs/coordination/platform/auth/index.ts";
import { type Actor, loadKeyOwner, loadSessionOwner, type Services } from "#libs/coordination/platform/index.ts";

export interface Credentials {
  readonly authorization?: string;
  readonly cookie?: string;
}

/** Who sent these headers. A wrong key is told apart from none, so that its sender learns what is wrong. */
export async function findCaller(
  { db, auth }: Services,
  { authorization, cookie }: Credentials,
): Promise<Actor | null | "bad-key"> {
  // Other schemes are left alone: a proxy in front may ask for Basic credentials of its own.
  if (authorization && /^bearer\b/i.test(authorization)) {
    return (await loadKeyOwner(db, hashToken(authorization.slice("bearer".length).trim()))) ?? "bad-key";
  }
  const token = auth.sessionTokenIn(cookie ?? "");
  return token === null ? null : loadSessionOwner(db, token);
}
