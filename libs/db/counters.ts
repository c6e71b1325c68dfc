// PostgreSQL takes no number back when a transaction is undone, so dry runs draw theirs from a sequence that cycles.
import type { Tx } from "./database.ts";
import { Prisma } from "./generated/client.ts";

type Counter = "Request_position" | "RequestRevision_id" | "Publication_id" | "Notification_id" | "AuditEvent_id";

/** As in prisma/guards.sql. It is above every stored number, as a new row's would be. Those from here on recur. */
export const FIRST_DRY_RUN_NUMBER = 2_000_000_000;

const dryRuns = new WeakSet<Tx>();

/** The transaction must then be undone. */
export function markDryRun(tx: Tx): void {
  dryRuns.add(tx);
}

export function nextNumber(tx: Tx, counter: Counter): Prisma.Sql {
  return Prisma.raw(dryRuns.has(tx) ? `nextval('dry_run_numbers')` : `nextval('"${counter}_seq"')`);
}
