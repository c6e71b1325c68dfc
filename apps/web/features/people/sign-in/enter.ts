import { signIn } from "#apps/web/client/index.ts";

/** Signs in with a password that was just set, and opens the app. Should that fail, the sign-in page opens. */
export async function enterWith(email: string, password: string): Promise<void> {
  window.location.assign((await signIn(email, password)) === null ? "/" : "/sign-in");
}
