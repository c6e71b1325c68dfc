import { type Credentials, identify } from "#libs/coordination/auth/index.ts";
import { type Actor, loadActor, type Services } from "#libs/coordination/core/index.ts";

/** The actor behind some credentials: null for nobody, and "bad-key" for a key that is not valid. */
export async function findCaller({ db, auth }: Services, credentials: Credentials): Promise<Actor | null | "bad-key"> {
  const identity = await identify(db, auth, credentials);
  if (identity.kind === "user") return loadActor(db, identity.userId, identity.sessionId);
  return identity.kind === "anonymous" ? null : identity.kind;
}
