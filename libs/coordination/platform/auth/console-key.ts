import type { Database } from "#libs/db/index.ts";
import { createApiKey } from "./api-keys.ts";

/** It has no password, and its address is in a domain reserved for addresses that reach nobody. */
const CONSOLE_USER = { name: "Console administrator", email: "console@slotwright.invalid", isAdministrator: true };

/** A new administrator's key, for whoever can already reach the database. */
export function createConsoleKey({ prisma }: Database): Promise<string> {
  return prisma.$transaction(async (tx) => {
    const user = await tx.user.upsert({
      where: { email: CONSOLE_USER.email },
      create: CONSOLE_USER,
      update: CONSOLE_USER,
    });
    const { key, apiKey } = await createApiKey(tx, user.id, `Console, ${new Date().toISOString()}`);
    const summary = `Made the API key ${apiKey.prefix}… on the command line`;
    await tx.auditEvent.create({ data: { actorId: user.id, actorName: user.name, action: "createApiKey", summary } });
    return key;
  });
}
