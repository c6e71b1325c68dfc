import type { Tx } from "#libs/db/index.ts";

/** Who is named in the log. A worker has a name but no user. */
export interface Author {
  readonly userId?: string;
  readonly name: string;
}

/** A change, or as much of one as somebody has who is not signed in. */
interface Audited {
  readonly tx: Tx;
  readonly actor: Author;
  readonly action: string;
  readonly period?: { readonly id: string };
}

/** `summary` is a sentence that `organisationId`, if given, may read. */
export async function audit(
  { tx, actor, action, period }: Audited,
  ...entries: { summary: string; organisationId?: string | null }[]
): Promise<void> {
  const about = { action, periodId: period?.id, actorId: actor.userId, actorName: actor.name };
  await tx.auditEvent.createMany({ data: entries.map((entry) => ({ ...about, ...entry })) });
}
