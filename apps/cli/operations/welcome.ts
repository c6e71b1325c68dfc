import type { Services } from "#libs/coordination/core/index.ts";
import type { Parts } from "./instance.ts";

async function howToSignIn(services: Services, { demo, web }: Parts): Promise<string> {
  if (web === "off") return "The web app is off. For an API key, run `slotwright admin key`.";
  if (demo)
    return "Sign in: open it on this machine and click the coordinator or an airline. The demo's data are simulated.";
  const { firstAdministratorLink } = await import("#libs/coordination/people/index.ts");
  const link = await firstAdministratorLink(services);
  return link
    ? `Create the first administrator with this one-time link: ${link}`
    : "Sign in with your email and password.";
}

/** For the console, and not the log: it may hold a secret link. */
export async function welcome(services: Services, url: string, parts: Parts): Promise<string> {
  const behindProxy = services.publicUrl === url ? "" : `, for ${services.publicUrl}`;
  return [
    `Slotwright is ready at ${url}${behindProxy}`,
    `  ${await howToSignIn(services, parts)}`,
    `  GraphQL: ${services.publicUrl}/graphql`,
    "  Ctrl-C stops it.",
  ].join("\n");
}
