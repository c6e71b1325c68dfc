import { type Mail, precedesRestore, type Tx } from "#libs/db/index.ts";
import { isError } from "#libs/domain/index.ts";
import { authenticationFault, type IncomingMail } from "#libs/formats/mail/index.ts";
import type { MailSettings } from "#libs/runtime/index.ts";
import { registeredAirline, type Scope, scopeOf } from "./scope.ts";

interface Arrival {
  /** When the mail server took it. */
  readonly receivedAt: Date;
  /** It is older than Slotwright's first look at the mailbox, so somebody may have dealt with it. */
  readonly isOld: boolean;
}

const AUTOMATIC = {
  bounce: "It is a delivery report.",
  reply: "It is an automatic reply.",
  list: "It came through a mailing list.",
  generated: "It is marked as sent by a program, and so gets no automatic answer.",
};

/** An answer or a bounce may quote a secret link, perhaps broken over two lines, of which one has 22 characters. */
function withoutLinks(mail: IncomingMail, text: string): string {
  const mayQuote = mail.automatic === "bounce" || /invit|password/i.test(`${mail.subject} ${mail.text}`);
  return mayQuote ? text.replace(/[\w-]{22,}/g, (run) => (/[a-z]/.test(run) ? "[removed]" : run)) : text;
}

export const BEFORE_RESTORE = "It came before a backup was restored, and may have been answered already.";

/** A signature still passes when whoever got a mail sends it on. Any address of our domain may be an alias of ours. */
function isAddressedHere({ recipients }: IncomingMail, { from }: MailSettings): boolean {
  const domain = from.slice(from.indexOf("@")).toLowerCase();
  return recipients.some((address) => address.endsWith(domain));
}

async function triage(
  tx: Tx,
  mail: IncomingMail,
  { isOld, receivedAt }: Arrival,
  settings: MailSettings,
): Promise<Pick<Mail, "status" | "reason">> {
  const { from, automatic, hasSlotMessage } = mail;
  if (from === settings.from && automatic) return { status: "ignored", reason: "It is Slotwright's own mail." };
  if (automatic) {
    const mayBeMeant = hasSlotMessage && (automatic === "list" || automatic === "generated");
    return { status: mayBeMeant ? "waiting" : "ignored", reason: AUTOMATIC[automatic] };
  }
  const faults = [
    !from && "It does not name exactly one sender.",
    authenticationFault(mail.authenticationResults, from, settings.authservId),
    !hasSlotMessage && !mail.fault && "It holds no slot message of its own. Quoted and forwarded mail is not acted on.",
    isOld && "It was written before Slotwright first read this mailbox.",
    !isAddressedHere(mail, settings) && `It is not addressed to ${settings.from}, and may be meant for somebody else.`,
    (await precedesRestore(tx, receivedAt)) && BEFORE_RESTORE,
  ];
  const reason = [mail.fault, faults.find(Boolean)].filter(Boolean).join(" ");
  return reason ? { status: "waiting", reason } : { status: "received", reason: null };
}

/** The coordinator of its airports, or of the mail that it answers, or the server's only one. Otherwise nobody's. */
async function coordinatorOf(tx: Tx, { threadIds }: IncomingMail, { coordinatorIds }: Scope): Promise<string | null> {
  if (coordinatorIds.length > 0) return coordinatorIds.length === 1 ? coordinatorIds[0] : null;
  const where = { messageId: { in: threadIds }, kind: { not: "incoming" } } as const;
  const answered = await tx.mail.findFirst({ where, orderBy: { id: "desc" } });
  if (answered?.coordinatorId) return answered.coordinatorId;
  const coordinators = await tx.organisation.findMany({ where: { kind: "coordinator" }, take: 2 });
  return coordinators.length === 1 ? coordinators[0].id : null;
}

/** Logs a mail, unless a copy of it is logged already. Nothing is acted on yet. */
export async function logIncoming(tx: Tx, settings: MailSettings, mail: IncomingMail, arrival: Arrival): Promise<void> {
  const { from, messageId, threadIds, attachments, digest } = mail;
  const scope = await scopeOf(tx, mail.hasSlotMessage ? mail.ownText : "");
  const isAuthenticated = !!from && !authenticationFault(mail.authenticationResults, from, settings.authservId);
  // What cannot be read whole may be about another airline too.
  const isReadWhole = !scope.issues.some(isError) && scope.unreadRows.length === 0;
  const isPlainlyOwn = isAuthenticated && isReadWhole && scope.airlineIds.length === 1;
  const data = {
    ...(await triage(tx, mail, arrival, settings)),
    kind: "incoming" as const,
    coordinatorId: await coordinatorOf(tx, mail, scope),
    organisationId: isPlainlyOwn ? await registeredAirline(tx, from, scope) : null,
    address: from,
    subject: withoutLinks(mail, mail.subject),
    text: withoutLinks(mail, mail.text),
    ownText: withoutLinks(mail, mail.ownText),
    attachments,
    isAuthenticated,
    messageId,
    threadIds,
    fingerprint: (messageId ?? mail.date) ? digest : `${digest} ${+arrival.receivedAt}`,
  };
  const { count } = await tx.mail.createMany({ data, skipDuplicates: true });
  if (count === 0 || mail.undeliveredIds.length === 0) return;
  await tx.mail.updateMany({
    where: { status: "sent", messageId: { in: mail.undeliveredIds } },
    data: { status: "failed", reason: "A mail server took it, and later reported that it could not be delivered." },
  });
}
