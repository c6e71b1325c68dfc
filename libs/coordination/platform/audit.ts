import type { Tx } from "#libs/db/index.ts";

interface AuditEntry {
  /** The mutation's name. */
  readonly action: string;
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

export async function audit({ tx, actor }: { tx: Tx; actor: Author }, ...entries: AuditEntry[]): Promise<void> {
  await tx.auditEvent.createMany({
    data: entries.map((entry) => ({ ...entry, actorId: actor.userId, actorName: actor.name })),
  });
}
