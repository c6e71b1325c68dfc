import type { Services } from "#libs/coordination/platform/index.ts";
import { firstAdministratorLink } from "#libs/coordination/people/index.ts";
import type { Instance, Parts } from "../../operations/instance.ts";

async function howToSignIn(services: Services): Promise<string> {
  if (services.demo && (await services.db.prisma.user.count({ where: { isDemo: true } })) > 0)
    return "To sign in, open it on this machine and click the coordinator or an airline. The data are simulated.";
  const link = await firstAdministratorLink(services);
  return link
    ? `Create the first administrator with this one-time link: ${link}`
    : "Sign in with your email and password.";
}

/** For the console, and not the log: it may hold a secret link. */
export async function welcome({ services, url }: Instance, { web }: Parts): Promise<string> {
  const behindProxy = services.publicUrl === url ? "" : `, for ${services.publicUrl}`;
  return [
    `Slotwright is ready at ${url}${behindProxy}${web === "off" ? " (without the web app)" : ""}`,
    `  ${await howToSignIn(services)}`,
    `  GraphQL is at ${services.publicUrl}/graphql, and \`slotwright admin key\` prints a key for it.`,
    "  Ctrl-C stops it.",
  ].join("\n");
}
