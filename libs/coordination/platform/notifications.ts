import { randomUUID } from "node:crypto";
import { nextNumber, type NotificationKind, sendPrepared, sql, type Tx } from "#libs/db/index.ts";
import { emitSql } from "./events.ts";

export interface NewNotification {
  readonly organisationId: string;
  readonly periodId: string;
  readonly requestId?: string;
  readonly kind: NotificationKind;
  readonly message: string;
}

/** Puts notifications into inboxes, and tells whoever is watching them. */
export async function notify(tx: Tx, notifications: readonly NewNotification[]): Promise<void> {
  if (notifications.length === 0) return;
  const rows = notifications.map((notification) => ({ ...notification, publicId: randomUUID() }));
  // One statement for the rows and their events, since every submission pays for it.
  await sendPrepared(
    tx,
    sql`WITH stored AS (
      INSERT INTO "Notification" (id, "publicId", "organisationId", "periodId", "requestId", kind, message)
      SELECT ${nextNumber(tx, "Notification_id")}, "publicId", "organisationId", "periodId", "requestId", kind, message
      FROM json_populate_recordset(null::"Notification", ${JSON.stringify(rows)}::json))
    ${emitSql(rows.map(({ organisationId, publicId }) => ({ kind: "notification", organisationId, publicId })))}`,
  );
}
