import type { NotificationKind, Tx } from "#libs/db/index.ts";
import { emit } from "./events.ts";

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
  const made = await tx.notification.createManyAndReturn({
    data: [...notices],
    select: { id: true, organisationId: true },
  });
  await emit(
    tx,
    made.map(({ id, organisationId }) => ({ kind: "notification", organisationId, notificationId: id })),
  );
}

/** The organisation behind each designator that has one. */
export async function airlineOwners(tx: Tx, designators: Iterable<string>): Promise<Map<string, string>> {
  const airlines = await tx.airline.findMany({ where: { designator: { in: [...new Set(designators)] } } });
  return new Map(airlines.map(({ designator, organisationId }) => [designator, organisationId]));
}
