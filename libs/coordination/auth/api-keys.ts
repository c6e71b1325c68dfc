import { createHash, randomBytes } from "node:crypto";
import type { ApiKey, Database, Tx } from "#libs/db/index.ts";

const KEY_PREFIX = "slw_";
const SHOWN_CHARACTERS = 10;
// Noting every use would turn each read into a write.
const LAST_USE_PRECISION_MS = 60_000;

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

/** False if the user has no such key. */
export async function revokeApiKey(tx: Tx, userId: string, id: string): Promise<boolean> {
  return (await tx.apiKey.deleteMany({ where: { id, userId } })).count > 0;
}

/** A prepared statement on the bare pool, since every request pays for it. */
export async function ownerOfApiKey({ pool }: Database, key: string): Promise<string | null> {
  const values = [hashToken(key)];
  const text = `SELECT "userId", "lastUsedAt" FROM "ApiKey" WHERE hash = $1`;
  const [found] = (await pool.query<Pick<ApiKey, "userId" | "lastUsedAt">>({ name: "ownerOfApiKey", text, values }))
    .rows;
  if (!found) return null;
  if (Date.now() - (found.lastUsedAt?.getTime() ?? 0) > LAST_USE_PRECISION_MS) {
    await pool.query(`UPDATE "ApiKey" SET "lastUsedAt" = now() WHERE hash = $1`, values);
  }
  return found.userId;
}
