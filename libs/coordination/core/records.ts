import type { NotificationKind, Tx } from "#libs/db/index.ts";
import { emit } from "./events.ts";

export interface AuditEntry {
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

export interface Notice {
  readonly organisationId: string;
  readonly periodId: string;
  readonly requestId?: string;
  readonly kind: NotificationKind;
  readonly message: string;
}

export async function audit({ tx, actor }: { tx: Tx; actor: Author }, ...entries: AuditEntry[]): Promise<void> {
  await tx.auditEvent.createMany({
    data: entries.map((entry) => ({ ...entry, actorId: actor.userId, actorName: actor.name })),
  });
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

/** `1 request`, `1,200 requests`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
