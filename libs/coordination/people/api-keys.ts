import * as auth from "#libs/coordination/platform/auth/index.ts";
import {
  audit,
  type Call,
  invalid,
  lock,
  notFound,
  Refusal,
  transact,
  validName,
} from "#libs/coordination/platform/index.ts";
import type { ApiKey } from "#libs/db/index.ts";

const MAX_KEYS_PER_USER = 100;

export function createApiKey(call: Call, givenName: string): Promise<{ key: string; apiKey: ApiKey }> {
  return transact(call, { action: "createApiKey", input: givenName }, async (change) => {
    const { tx, actor } = change;
    const name = validName("name", givenName);
    await lock(tx, `keys ${actor.userId}`);
    const keys = await auth.listApiKeys(tx, actor.userId);
    if (keys.some((key) => key.name === name)) throw invalid("name", "You have a key of this name already.");
    if (keys.length >= MAX_KEYS_PER_USER)
      throw new Refusal("limit_exceeded", `You may have ${MAX_KEYS_PER_USER} keys. Revoke one first.`);
    await audit(change, { summary: `Made the API key ${name}.` });
    return auth.createApiKey(tx, actor.userId, name);
  });
}

export function revokeApiKey(call: Call, id: string): Promise<void> {
  return transact(call, { action: "revokeApiKey", input: id }, async (change) => {
    const { count } = await change.tx.apiKey.deleteMany({ where: { id, userId: change.actor.userId } });
    if (count === 0) throw notFound("API key");
    await audit(change, { summary: "Revoked an API key." });
  });
}
