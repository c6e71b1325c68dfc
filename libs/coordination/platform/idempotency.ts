import { createHash } from "node:crypto";
import { type IdempotencyRecord, runPrepared, sendPrepared, sql, type Tx } from "#libs/db/index.ts";
import type { Lock } from "./locks.ts";
import { invalid } from "./refusal.ts";

/** What makes a retry the same as the first try. Without a key, every try counts. */
export interface Idempotency {
  readonly idempotencyKey?: string | null;
  readonly action: string;
  /** Its hash is stored, so a retry across an upgrade needs the same keys. */
  readonly input: unknown;
}

type Entries = [name: string, value: unknown][];

const MAX_KEY_LENGTH = 200;

function digest(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("base64url");
}

/** Files are hashed apart, since JSON would spell out each of their bytes. */
function hashOf({ action, input }: Idempotency, order: (entries: Entries) => Entries): string {
  function plain(value: unknown): unknown {
    if (value instanceof Uint8Array) return digest(value);
    if (Array.isArray(value)) return value.map(plain);
    if (typeof value !== "object" || value === null || value instanceof Date) return value;
    return Object.fromEntries(order(Object.entries(value)).map(([name, part]) => [name, plain(part)]));
  }
  return digest(JSON.stringify([action, plain(input)]));
}

const byName = (entries: Entries): Entries => entries.sort(([a], [b]) => (a < b ? -1 : 1));
/** As release 0.1.0 stored them. */
const asGiven = (entries: Entries): Entries => entries;

/** A retry that overtakes the first try waits on this for its outcome. */
export function attemptLocks(userId: string, { idempotencyKey: key }: Idempotency): Lock[] {
  if (key == null) return [];
  if (key === "" || key.length > MAX_KEY_LENGTH) {
    throw invalid("idempotencyKey", `An idempotency key has 1 to ${MAX_KEY_LENGTH} characters.`);
  }
  return [{ name: `attempt ${userId} ${key}` }];
}

/**
 * Does `work` unless this user's key has done it before. Its result is stored, so it must be plain JSON. The caller
 * holds `attemptLocks`.
 */
export async function once<T>(tx: Tx, userId: string, attempt: Idempotency, work: () => Promise<T>): Promise<T> {
  const key = attempt.idempotencyKey;
  if (key == null) return work();
  const inputHash = hashOf(attempt, byName);
  const [earlier] = await runPrepared<Pick<IdempotencyRecord, "inputHash"> & { result: { value: T } }>(
    tx,
    sql`SELECT "inputHash", result FROM "IdempotencyRecord" WHERE "userId" = ${userId} AND key = ${key}`,
  );
  if (earlier) {
    if (earlier.inputHash === inputHash || earlier.inputHash === hashOf(attempt, asGiven)) return earlier.result.value;
    throw invalid("idempotencyKey", "This idempotency key was used for another change. Use a new one.");
  }
  const value = await work();
  await sendPrepared(
    tx,
    sql`INSERT INTO "IdempotencyRecord" ("userId", key, "inputHash", result)
      VALUES (${userId}, ${key}, ${inputHash}, ${JSON.stringify({ value })}::jsonb)`,
  );
  return value;
}
