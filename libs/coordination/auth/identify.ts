import type { Database } from "#libs/db/index.ts";
import { ownerOfApiKey } from "./api-keys.ts";
import type { Auth } from "./sessions.ts";

export interface Credentials {
  readonly authorization?: string;
  readonly cookie?: string;
}

export type Identity =
  | { readonly kind: "user"; readonly userId: string; readonly sessionId?: string }
  | { readonly kind: "anonymous" }
  | { readonly kind: "bad-key" };

/** Who sent these headers. A wrong key is told apart from none, so that its sender learns what is wrong. */
export async function identify(db: Database, auth: Auth, { authorization, cookie }: Credentials): Promise<Identity> {
  // Other schemes are left alone: a proxy in front may ask for Basic credentials of its own.
  if (authorization && /^bearer\b/i.test(authorization)) {
    const userId = await ownerOfApiKey(db, authorization.slice("bearer".length).trim());
    return userId ? { kind: "user", userId } : { kind: "bad-key" };
  }
  const session = cookie ? await auth.findSession(cookie) : null;
  return session ? { kind: "user", userId: session.user.id, sessionId: session.sessionId } : { kind: "anonymous" };
}
