import { createHash } from "node:crypto";
import type { Tx } from "#libs/db/index.ts";
import { lock } from "./locks.ts";
import { invalid } from "./refusal.ts";

/** What makes a retry the same as the first try. Without a key, every try counts. */
export interface Idempotency {
  readonly idempotencyKey?: string | null;
  readonly action: string;
  /** Its hash is stored, so a retry across an upgrade needs the same keys in the same order. */
  readonly input: unknown;
}

const MAX_KEY_LENGTH = 200;

function digest(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("base64url");
}

/** Files are hashed apart, since JSON would spell out each of their bytes. */
function withoutBytes(value: unknown): unknown {
  if (value instanceof Uint8Array) return digest(value);
  if (Array.isArray(value)) return value.map(withoutBytes);
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, withoutBytes(part)]));
}

/** Does `work` unless this user's key has done it before. Its result is stored, so it must be plain JSON. */
export async function once<T>(
  tx: Tx,
  userId: string,
  { idempotencyKey: key, action, input }: Idempotency,
  work: () => Promise<T>,
): Promise<T> {
  if (key == null) return work();
  if (key === "" || key.length > MAX_KEY_LENGTH) {
    throw invalid("idempotencyKey", `An idempotency key has 1 to ${MAX_KEY_LENGTH} characters.`);
  }
  const inputHash = digest(JSON.stringify([action, withoutBytes(input)]));
  // A retry that overtakes the first try waits here for its outcome.
  await lock(tx, `attempt ${userId} ${key}`);
  const earlier = await tx.idempotencyRecord.findUnique({ where: { userId_key: { userId, key } } });
  if (earlier?.inputHash === inputHash) return (earlier.result as { value: T }).value;
  if (earlier) throw invalid("idempotencyKey", "This idempotency key was used for another change. Use a new one.");
  const value = await work();
  await tx.$executeRaw`INSERT INTO "IdempotencyRecord" ("userId", key, "inputHash", result)
    VALUES (${userId}, ${key}, ${inputHash}, ${JSON.stringify({ value })}::jsonb)`;
  return value;
}
