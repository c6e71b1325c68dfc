import {
  type Actor,
  actsFor,
  type Call,
  containing,
  type Feed,
  readsFor,
  requireActor,
} from "#libs/coordination/platform/index.ts";
import type { Mail, MailKind, MailStatus, Prisma } from "#libs/db/index.ts";

interface MailFilter {
  readonly statuses?: readonly MailStatus[] | null;
  readonly kinds?: readonly MailKind[] | null;
  readonly search?: string | null;
}

function readableMail({ isAdministrator, memberships }: Actor): Prisma.MailWhereInput {
  const own = { in: memberships.map(({ organisationId }) => organisationId) };
  return isAdministrator ? {} : { OR: [{ coordinatorId: own }, { organisationId: own }] };
}

/** An airline reads only what its sender wrote: an agent's mail may quote another airline's. */
export function readsAsCoordinator(actor: Actor | null, { coordinatorId }: Mail): boolean {
  return readsFor(actor, coordinatorId);
}

export const viewerCan = {
  handle: (actor: Actor | null, mail: Mail): boolean => actsFor(actor, mail.coordinatorId) && mail.status === "waiting",
  /** A link is not kept, and a digest is soon out of date. */
  resend: (actor: Actor | null, mail: Mail): boolean =>
    actsFor(actor, mail.coordinatorId) &&
    ["sent", "failed"].includes(mail.status) &&
    mail.periodId !== null &&
    mail.text !== "",
};

/** Null where the viewer may not read it. */
export function findMail(call: Call, publicId: string): Promise<Mail | null> {
  return call.db.prisma.mail.findFirst({ where: { publicId, ...readableMail(requireActor(call)) } });
}

export function mailLog(call: Call, { statuses, kinds, search }: MailFilter): Feed<Mail> {
  const { mail } = call.db.prisma;
  const where: Prisma.MailWhereInput = {
    AND: readableMail(requireActor(call)),
    status: statuses ? { in: [...statuses] } : undefined,
    kind: kinds ? { in: [...kinds] } : undefined,
    OR: search ? [{ address: containing(search) }, { subject: containing(search) }] : undefined,
  };
  return {
    count: () => mail.count({ where }),
    rows: (skip, take, belowId) =>
      mail.findMany({ where: { ...where, id: { lt: belowId } }, orderBy: { id: "desc" }, skip, take }),
  };
}
