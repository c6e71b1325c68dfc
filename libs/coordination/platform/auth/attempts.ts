import type { Tx } from "#libs/db/index.ts";
import { hashToken } from "./api-keys.ts";
import { normaliseEmail } from "./passwords.ts";

const SIGN_IN_WINDOW_MINUTES = 15;
/** Failures allowed in a window. The first is the tightest, so that a stranger cannot easily lock somebody out. */
const SIGN_IN_LIMITS = { accountFromAddress: 10, account: 100, address: 100 } as const;
const RESET_WINDOW_MINUTES = 60;
const RESET_LIMITS = { account: 3, address: 20 } as const;

type Attempt<T> = { allowed: true; result: T | null } | { allowed: false; retryAfterSeconds: number };

/** The seconds until the window ends if this attempt is one too many, otherwise 0. */
async function count(tx: Tx, key: string, limit: number, minutes = SIGN_IN_WINDOW_MINUTES): Promise<number> {
  const [row] = await tx.$queryRaw<{ count: number; seconds: number }[]>`
    INSERT INTO "SignInAttempt" AS a VALUES (${key}, 1, now() + make_interval(mins => ${minutes}))
    ON CONFLICT (key) DO UPDATE SET count = a.count + 1
    RETURNING count, greatest(1, ceil(extract(epoch FROM "windowEndsAt" - now())))::int AS seconds`;
  return row.count > limit ? row.seconds : 0;
}

/** Runs `attempt` (null means failure) within the limits. It is counted first, so parallel guesses gain nothing. */
export async function limitSignIn<T>(
  tx: Tx,
  who: { email: string; address: string },
  attempt: () => Promise<T | null>,
): Promise<Attempt<T>> {
  const email = normaliseEmail(who.email);
  const counters = [
    { key: hashToken(`both ${who.address} ${email}`), limit: SIGN_IN_LIMITS.accountFromAddress },
    { key: hashToken(`address ${who.address}`), limit: SIGN_IN_LIMITS.address },
    { key: hashToken(`account ${email}`), limit: SIGN_IN_LIMITS.account },
  ];
  await tx.$executeRaw`DELETE FROM "SignInAttempt" WHERE "windowEndsAt" < now()`;
  for (const { key, limit } of counters) {
    const retryAfterSeconds = await count(tx, key, limit);
    if (retryAfterSeconds > 0) return { allowed: false, retryAfterSeconds };
  }
  const result = await attempt();
  if (result !== null) {
    for (const { key } of counters)
      await tx.signInAttempt.updateMany({ where: { key }, data: { count: { decrement: 1 } } });
  }
  return { allowed: true, result };
}

/** The seconds to wait if this request for a reset is one too many, otherwise 0. It counts with or without an account. */
export async function limitPasswordResets(tx: Tx, who: { email: string; address: string }): Promise<number> {
  await tx.$executeRaw`DELETE FROM "SignInAttempt" WHERE "windowEndsAt" < now()`;
  return (
    (await count(tx, hashToken(`reset from ${who.address}`), RESET_LIMITS.address, RESET_WINDOW_MINUTES)) ||
    count(tx, hashToken(`reset of ${normaliseEmail(who.email)}`), RESET_LIMITS.account, RESET_WINDOW_MINUTES)
  );
}
