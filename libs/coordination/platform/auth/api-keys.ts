import { createHash, randomBytes } from "node:crypto";
import type { ApiKey, Tx } from "#libs/db/index.ts";

const KEY_PREFIX = "slw_";
const SHOWN_CHARACTERS = 10;

/** For keys and link tokens. They are too random to guess, so a fast hash is enough. */
export function hashToken(token: string): string {
  return createHash("sha256").update(token).digest("base64url");
}

/** `key` is the only copy there will ever be. */
export async function createApiKey(tx: Tx, userId: string, name: string): Promise<{ key: string; apiKey: ApiKey }> {
  const key = KEY_PREFIX + randomBytes(32).toString("base64url");
  const data = { userId, name, prefix: key.slice(0, SHOWN_CHARACTERS), hash: hashToken(key) };
  return { key, apiKey: await tx.apiKey.create({ data }) };
}

export function listApiKeys(tx: Tx, userId: string): Promise<ApiKey[]> {
  return tx.apiKey.findMany({ where: { userId }, orderBy: { createdAt: "asc" } });
}
