import type { NotificationKind, Tx } from "#libs/db/index.ts";
import type { Actor } from "./actor.ts";
import { EVENT_CHANNEL } from "./events.ts";

export interface Notice {
  readonly organisationId: string;
  readonly periodId: string;
  readonly requestId?: string;
  readonly kind: NotificationKind;
  readonly message: string;
}

/** Puts notices into inboxes, and tells whoever is watching them. */
export async function notify(tx: Tx, notices: readonly Notice[]): Promise<void> {
  if (notices.length === 0) return;
  // One statement for the rows and their LiveEvents, since every submission pays for it.
  await tx.$executeRaw`WITH made AS (
      INSERT INTO "Notification" ("publicId", "organisationId", "periodId", "requestId", kind, message)
      SELECT gen_random_uuid(), "organisationId", "periodId", "requestId", kind, message
      FROM json_populate_recordset(null::"Notification", ${JSON.stringify(notices)}::json)
      RETURNING id, "organisationId")
    SELECT pg_notify(${EVENT_CHANNEL},
      json_build_object('kind', 'notification', 'organisationId', "organisationId", 'notificationId', id)::text)
    FROM made`;
}

/** The organisation behind each designator that has one. The actor's own need no query. */
export async function airlineOwners(
  tx: Tx,
  designators: Iterable<string>,
  actor?: Actor,
): Promise<Map<string, string>> {
  const owners = new Map(
    actor?.memberships.flatMap((own) => own.designators.map((designator) => [designator, own.organisationId])),
  );
  const others = [...new Set(designators)].filter((designator) => !owners.has(designator));
  const airlines = others.length > 0 ? await tx.airline.findMany({ where: { designator: { in: others } } }) : [];
  for (const { designator, organisationId } of airlines) owners.set(designator, organisationId);
  return owners;
}
