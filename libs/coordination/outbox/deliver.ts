import { type Database, type Mail, precedesRestore, type Prisma, type Tx } from "#libs/db/index.ts";
import { linkKey, unsealLink } from "./sealed-link.ts";

const FIRST_RETRY_MS = 5000;
const LONGEST_RETRY_MS = 30 * 60 * 1000;

export type OutgoingMail = Pick<Mail, "kind" | "address" | "subject" | "text" | "messageId" | "threadIds">;

type Send = (mail: OutgoingMail) => Promise<void>;

/** A failure that another try would not mend. */
export class Undeliverable extends Error {}

async function wholeText(tx: Tx, { text, sealedLink, giveUpAt, createdAt }: Mail): Promise<string> {
  if (await precedesRestore(tx, createdAt)) {
    throw new Undeliverable("It came back with a backup, and may have been sent already or be out of date.");
  }
  if (!sealedLink) return text;
  const link = unsealLink(await linkKey(tx), sealedLink);
  if (!link) throw new Undeliverable("The key to its link has changed. Ask for a new one.");
  if (giveUpAt && giveUpAt < new Date()) throw new Undeliverable("Its link expired before it could be sent.");
  return `${text}\n\n${link}\n`;
}

async function attempt(tx: Tx, mail: Mail, send: Send): Promise<Prisma.MailUpdateInput> {
  try {
    await send({ ...mail, text: await wholeText(tx, mail) });
    return { status: "sent", reason: null, sealedLink: null, handledAt: new Date() };
  } catch (error) {
    // A mail server's refusal may quote a link that it dislikes.
    const { message } = error as Error;
    const reason = (mail.sealedLink ? message.replace(/[\w-]{40,}/g, "…") : message).replaceAll("\0", "");
    const nextAttemptAt = new Date(Date.now() + Math.min(FIRST_RETRY_MS * 2 ** mail.attempts, LONGEST_RETRY_MS));
    const isFinal = error instanceof Undeliverable || nextAttemptAt > (mail.giveUpAt ?? nextAttemptAt);
    return isFinal ? { status: "failed", reason, sealedLink: null, handledAt: new Date() } : { reason, nextAttemptAt };
  }
}

/**
 * Tries the oldest mail that is due, and returns it as it then stands, or null if none is. Its row is locked meanwhile,
 * so other workers pass it by, and take it up at once if this one dies. A slot message does not overtake an earlier one
 * on its subject, which would then arrive as the last word.
 */
export function deliverMail({ prisma }: Database, send: Send): Promise<Mail | null> {
  return prisma.$transaction(async (tx) => {
    const [due] = await tx.$queryRaw<{ id: number }[]>`SELECT id FROM "Mail" mail
      WHERE status = 'queued' AND "nextAttemptAt" <= now() AND "unwrittenSal" IS NULL
        AND NOT EXISTS (SELECT FROM "Mail" earlier WHERE earlier.status = 'queued' AND earlier.id < mail.id
          AND (earlier.address, earlier.subject, earlier."periodId") = (mail.address, mail.subject, mail."periodId"))
      ORDER BY "sealedLink" IS NULL, id LIMIT 1 FOR UPDATE SKIP LOCKED`;
    if (!due) return null;
    const outcome = await attempt(tx, await tx.mail.findUniqueOrThrow({ where: due }), send);
    return tx.mail.update({ where: due, data: { ...outcome, attempts: { increment: 1 } } });
  });
}
