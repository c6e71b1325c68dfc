import { nextNumber, sendPrepared, sql, type Tx } from "#libs/db/index.ts";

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
  if (entries.length === 0) return;
  await sendPrepared(
    tx,
    sql`INSERT INTO "AuditEvent" (id, "publicId", action, "periodId", "actorId", "actorName", "createdAt", summary, "organisationId")
      SELECT ${nextNumber(tx, "AuditEvent_id")}, gen_random_uuid(), ${action}, ${period?.id}::uuid, ${actor.userId}, ${actor.name}, ${new Date()}, summary, "organisationId"
      FROM json_to_recordset(${JSON.stringify(entries)}::json) AS entries (summary text, "organisationId" uuid)`,
  );
}
