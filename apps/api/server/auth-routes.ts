import { setTimeout as sleep } from "node:timers/promises";
import { type Request, type Response, Router } from "express";
import { z } from "zod";
import { mailPasswordReset } from "#libs/coordination/people/index.ts";
import { limitPasswordResets, limitSignIn, normaliseEmail } from "#libs/coordination/platform/auth/index.ts";
import type { Services } from "#libs/coordination/platform/index.ts";
import { readJson } from "./body.ts";
import { sendFailure } from "./errors.ts";
import { isFromThisMachine } from "./origins.ts";

const BODY_BYTES = 4096;
/** Longer than the work takes, so that the wait does not tell whether an address has an account. */
const RESET_ANSWER_MS = 300;
const email = z
  .string()
  .regex(/^[^\0]{1,320}$/)
  .transform(normaliseEmail);
const credentials = z.object({ email, password: z.string() });

async function sendSession({ auth }: Services, response: Response, cookies: string[]): Promise<void> {
  const session = await auth.findSession(cookies.map((cookie) => cookie.split(";")[0]).join("; "));
  response.setHeader("set-cookie", cookies).json({ user: session?.user });
}

async function signIn(services: Services, request: Request, response: Response): Promise<void> {
  const { data } = credentials.safeParse(request.body);
  if (!data)
    return sendFailure(response, { status: 400, code: "BAD_REQUEST", message: "Give an email and a password." });
  const attempt = await limitSignIn(services.db.prisma, { email: data.email, address: request.ip ?? "" }, () =>
    services.auth.signIn(data.email, data.password),
  );
  if (!attempt.allowed) {
    const message = `Too many failed attempts. Try again in ${Math.ceil(attempt.retryAfterSeconds / 60)} min.`;
    response.setHeader("retry-after", attempt.retryAfterSeconds);
    return sendFailure(response, { status: 429, code: "TOO_MANY_ATTEMPTS", message });
  }
  if (attempt.result) return sendSession(services, response, attempt.result);
  sendFailure(response, { status: 401, code: "INVALID_EMAIL_OR_PASSWORD", message: "The email or password is wrong." });
}

async function requestPasswordReset(services: Services, request: Request, response: Response): Promise<void> {
  if (!services.mail) {
    const message = "This server sends no mail. Ask your administrator for a reset link.";
    return sendFailure(response, { status: 403, code: "FORBIDDEN", message });
  }
  const { data } = email.safeParse(request.body?.email);
  if (!data) return sendFailure(response, { status: 400, code: "BAD_REQUEST", message: "Give an email." });
  const waitSeconds = await limitPasswordResets(services.db.prisma, { email: data, address: request.ip ?? "" });
  if (waitSeconds > 0) {
    const message = `Too many requests. Try again in ${Math.ceil(waitSeconds / 60)} min.`;
    response.setHeader("retry-after", waitSeconds);
    return sendFailure(response, { status: 429, code: "TOO_MANY_ATTEMPTS", message });
  }
  await Promise.all([mailPasswordReset(services, data), sleep(RESET_ANSWER_MS)]);
  response.json({ success: true });
}

function offersDemo({ demo }: Services, request: Request): boolean {
  return demo && isFromThisMachine(request);
}

async function demoSignIn(services: Services, request: Request, response: Response): Promise<void> {
  const address = email.safeParse(request.body?.email).data;
  const user =
    offersDemo(services, request) && address
      ? await services.db.prisma.user.findFirst({ where: { email: address, isDemo: true } })
      : null;
  if (user) return sendSession(services, response, await services.auth.startSession(user.id));
  const message = "One-click sign-in is only for the demo's own users, on the machine that runs it.";
  sendFailure(response, { status: 403, code: "FORBIDDEN", message });
}

async function demoAccounts({ db }: Services): Promise<object[]> {
  const users = await db.prisma.user.findMany({
    where: { isDemo: true },
    include: { memberships: { include: { organisation: true } } },
    orderBy: [{ createdAt: "asc" }, { id: "asc" }],
  });
  return users.map(({ name, email, memberships: [first] }) => ({
    name,
    email,
    organisation: first?.organisation.name ?? null,
    kind: first?.organisation.kind ?? "administrator",
  }));
}

/** Mounted at /api. */
export function authRoutes(services: Services): Router {
  const body = readJson(BODY_BYTES);
  return Router()
    .use((_request, response, next) => {
      response.setHeader("cache-control", "no-store");
      next();
    })
    .post("/auth/sign-in/email", body, (request, response) => signIn(services, request, response))
    .post("/auth/request-password-reset", body, (request, response) =>
      requestPasswordReset(services, request, response),
    )
    .post("/auth/sign-out", async (request, response) => {
      response
        .setHeader("set-cookie", await services.auth.signOut(request.headers.cookie ?? ""))
        .json({ success: true });
    })
    .get("/auth/get-session", async (request, response) => {
      const session = await services.auth.findSession(request.headers.cookie ?? "");
      response.json(session && { user: session.user, expiresAt: session.expiresAt });
    })
    .post("/demo/sign-in", body, (request, response) => demoSignIn(services, request, response))
    .get("/demo/accounts", async (request, response) => {
      response.json(offersDemo(services, request) ? await demoAccounts(services) : []);
    });
}
