import { betterAuth, type BetterAuthPlugin } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { APIError, createAuthEndpoint } from "better-auth/api";
import { setSessionCookie } from "better-auth/cookies";
import { z } from "zod";
import { cookieSecret, type Database } from "#libs/db/index.ts";
import type { Logger } from "#libs/runtime/index.ts";
import { MAX_PASSWORD_LENGTH } from "./passwords.ts";

interface SignedIn {
  readonly sessionId: string;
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

/** better-auth's own HTTP handler is never mounted, so it offers no sign-up or other route of its own. */
export async function createAuth(db: Database, publicUrl: string, log: Logger): Promise<Auth> {
  const { api } = betterAuth({
    baseURL: publicUrl,
    secret: await cookieSecret(db.pool),
    database: prismaAdapter(db.prisma, { provider: "postgresql" }),
    emailAndPassword: { enabled: true, disableSignUp: true, maxPasswordLength: MAX_PASSWORD_LENGTH },
    session: { expiresIn: SESSION_SECONDS, disableSessionRefresh: true },
    advanced: { cookiePrefix: "slotwright", useSecureCookies: publicUrl.startsWith("https:") },
    telemetry: { enabled: false },
    logger: { log: (_level, message) => log.debug(message) },
    plugins: [sessionStarter],
  });
  return {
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
      const headers = new Headers({ cookie });
      // better-auth hides a failure to delete the session, which would then go on working.
      const found = await api.getSession({ headers });
      if (found) await db.prisma.session.deleteMany({ where: { id: found.session.id } });
      return (await api.signOut({ headers, returnHeaders: true })).headers.getSetCookie();
    },
    async findSession(cookie) {
      const found = await api.getSession({ headers: new Headers({ cookie }) });
      if (!found) return null;
      const { id, name, email } = found.user;
      return { sessionId: found.session.id, expiresAt: found.session.expiresAt, user: { id, name, email } };
    },
  };
}
