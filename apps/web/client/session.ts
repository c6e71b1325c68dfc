import { NO_ANSWER } from "./failure.ts";

/** Posts to a sign-in route. Gives null on success, and otherwise what to tell the user. */
async function post(path: string, body: object = {}): Promise<string | null> {
  try {
    const headers = { "content-type": "application/json" };
    const response = await fetch(path, { method: "POST", headers, body: JSON.stringify(body) });
    const { message } = (await response.json()) as { message: string };
    return response.ok ? null : message;
  } catch {
    return NO_ANSWER;
  }
}

export function signIn(email: string, password: string): Promise<string | null> {
  return post("/api/auth/sign-in/email", { email, password });
}

export function requestPasswordReset(email: string): Promise<string | null> {
  return post("/api/auth/request-password-reset", { email });
}

export function demoSignIn(email: string): Promise<string | null> {
  return post("/api/demo/sign-in", { email });
}

/** Loads a new page afterwards, so that nothing of this user stays in memory. */
export async function signOut(): Promise<string | null> {
  const failure = await post("/api/auth/sign-out");
  if (!failure) window.location.assign("/sign-in");
  return failure;
}

let askToSignIn: (() => Promise<void>) | null = null;
let asking: Promise<void> | null = null;
let renewals = 0;

/** While a handler is set, an operation that finds the sign-in expired waits for it and is then sent again. */
export function onExpiredSignIn(handler: (() => Promise<void>) | null): void {
  askToSignIn = handler;
}

/**
 * Call it as an operation is sent. Should that find nobody signed in, the function that it gives tells whether the user
 * has signed in again since, asking them to if need be.
 */
export function watchSignIn(): () => Promise<boolean> {
  const renewalsBefore = renewals;
  return async () => {
    const renewed = (): boolean => renewals > renewalsBefore;
    const expired = askToSignIn !== null && !renewed() && (asking !== null || (await isSignedOut()));
    if (expired && askToSignIn && !renewed()) {
      await (asking ??= askToSignIn().then(() => {
        asking = null;
        renewals += 1;
      }));
    }
    return renewed();
  };
}

async function isSignedOut(): Promise<boolean> {
  const response = await fetch("/api/auth/get-session");
  return response.ok && (await response.json()) === null;
}
