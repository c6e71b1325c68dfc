import { createHmac, timingSafeEqual } from "node:crypto";
import { betterAuth, type BetterAuthPlugin } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { APIError, createAuthEndpoint } from "better-auth/api";
import { parseCookies, setSessionCookie } from "better-auth/cookies";
import { z } from "zod";
import { cookieSecret, type Database } from "#libs/db/index.ts";
import type { Logger } from "#libs/runtime/index.ts";
import { MAX_PASSWORD_LENGTH } from "./passwords.ts";

interface SignedIn {
  readonly expiresAt: Date;
  readonly user: { readonly id: string; readonly name: string; readonly email: string };
}

/** Browser sessions. Methods that change one return the Set-Cookie values to send. */
export interface Auth {
  /** Null for a wrong address or password. */
  signIn(email: string, password: string): Promise<string[] | null>;
  /** For a caller that has already established who this is. */
  startSession(userId: string): Promise<string[]>;
  signOut(cookie: string): Promise<string[]>;
  findSession(cookie: string): Promise<SignedIn | null>;
  /** Null unless we signed it. Its session may have ended. */
  sessionTokenIn(cookie: string): string | null;
}

const SESSION_SECONDS = 7 * 24 * 60 * 60;

const sessionStarter = {
  id: "session-starter",
  endpoints: {
    startSession: createAuthEndpoint(
      "/start-session",
      { method: "POST", body: z.object({ userId: z.string() }), metadata: { SERVER_ONLY: true } },
      async (call) => {
        const user = await call.context.internalAdapter.findUserById(call.body.userId);
        if (!user) throw new APIError("UNAUTHORIZED");
        await setSessionCookie(call, { session: await call.context.internalAdapter.createSession(user.id), user });
      },
    ),
  },
} satisfies BetterAuthPlugin;

/** Reads `token.signature` as better-auth writes it. Its own reading would cost more than the rest of most calls. */
function verifiedToken(signed: string, secret: string): string | null {
  const token = signed.split(".")[0];
  const given = Buffer.from(signed);
  const expected = Buffer.from(`${token}.${createHmac("sha256", secret).update(token).digest("base64")}`);
  return given.length === expected.length && timingSafeEqual(given, expected) ? token : null;
}

/** better-auth's own HTTP handler is never mounted, so it offers no sign-up or other route of its own. */
export async function createAuth(db: Database, publicUrl: string, log: Logger): Promise<Auth> {
  const secret = await cookieSecret(db.pool);
  const { api, $context } = betterAuth({
    baseURL: publicUrl,
    secret,
    database: prismaAdapter(db.prisma, { provider: "postgresql" }),
    emailAndPassword: { enabled: true, disableSignUp: true, maxPasswordLength: MAX_PASSWORD_LENGTH },
    session: { expiresIn: SESSION_SECONDS, disableSessionRefresh: true },
    advanced: { cookiePrefix: "slotwright", useSecureCookies: publicUrl.startsWith("https:") },
    telemetry: { enabled: false },
    logger: { log: (_level, message) => log.debug(message) },
    plugins: [sessionStarter],
  });
  const cookieName = (await $context).authCookies.sessionToken.name;
  const sessionTokenIn = (cookie: string): string | null =>
    verifiedToken(parseCookies(cookie).get(cookieName) ?? "", secret);
  return {
    sessionTokenIn,
    async signIn(email, password) {
      try {
        return (await api.signInEmail({ body: { email, password }, returnHeaders: true })).headers.getSetCookie();
      } catch (error) {
        if (error instanceof APIError && error.statusCode < 500) return null;
        throw error;
      }
    },
    async startSession(userId) {
      return (await api.startSession({ body: { userId }, returnHeaders: true })).headers.getSetCookie();
    },
    async signOut(cookie) {
      const token = sessionTokenIn(cookie);
      // better-auth hides a failure to delete the session, which would then go on working.
      if (token !== null) await db.prisma.session.deleteMany({ where: { token } });
      return (await api.signOut({ headers: new Headers({ cookie }), returnHeaders: true })).headers.getSetCookie();
    },
    async findSession(cookie) {
      const token = sessionTokenIn(cookie);
      if (token === null) return null;
      return db.prisma.session.findFirst({
        where: { token, expiresAt: { gt: new Date() } },
        select: { expiresAt: true, user: { select: { id: true, name: true, email: true } } },
      });
    },
  };
}
