import type { Tx } from "#libs/db/index.ts";

interface AuditEntry {
  /** The mutation's name; that of the change if left out. */
  readonly action?: string;
  /** A sentence that `organisationId`, if given, may read. */
  readonly summary: string;
  readonly periodId?: string;
  readonly organisationId?: string | null;
}

/** Who is named in the log. A worker has a name but no user. */
export interface Author {
  readonly userId?: string;
  readonly name: string;
}

type Writer = { readonly tx: Tx; readonly actor: Author; readonly action?: string };

export function audit(change: Required<Writer>, ...entries: AuditEntry[]): Promise<void>;
export function audit(writer: Writer, ...entries: (AuditEntry & { action: string })[]): Promise<void>;
export async function audit({ tx, actor, action = "" }: Writer, ...entries: AuditEntry[]): Promise<void> {
  await tx.auditEvent.createMany({
    data: entries.map((entry) => ({ action, ...entry, actorId: actor.userId, actorName: actor.name })),
  });
}
