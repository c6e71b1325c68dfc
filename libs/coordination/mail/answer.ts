import { type ScrReply, submitScr } from "#libs/coordination/messages/index.ts";
import { type NewMail, queueMail } from "#libs/coordination/outbox/index.ts";
import { type Actor, audit, type Call, wrongState } from "#libs/coordination/platform/index.ts";
import type { Mail, Period, Tx } from "#libs/db/index.ts";

interface Answer {
  readonly period: Period;
  readonly text: string;
  /** The airline that may read the reply. */
  readonly organisationId: string | null;
  readonly recipients: readonly string[];
  readonly dryRun?: boolean | null;
  /** What is sent, where that is more than the reply's text. */
  body?(reply: ScrReply): string;
}

export function replyTo(mail: Mail): Pick<NewMail, "kind" | "answersId" | "subject" | "threadIds"> {
  return {
    kind: "reply",
    answersId: mail.id,
    subject: /^re:/i.test(mail.subject) ? mail.subject : `Re: ${mail.subject || "Your slot message"}`,
    threadIds: [...mail.threadIds, ...(mail.messageId ? [mail.messageId] : [])],
  };
}

/**
 * Acts on a mail's slot messages as `call.actor`. The change, the mail's new status and the reply are one transaction,
 * which fails if the mail has been dealt with meanwhile. That is all that "once" rests on.
 */
export async function actOnMail(call: Call & { actor: Actor }, mail: Mail, answer: Answer): Promise<ScrReply> {
  const { actor } = call;
  const { period, organisationId, recipients, dryRun } = answer;
  const about = { periodId: period.id, coordinatorId: period.coordinatorId };
  const text = answer.text === mail.ownText ? undefined : `${mail.text}\n[Acted on as mended]\n${answer.text}`;
  let isRecorded = false;

  async function record(tx: Tx, reply: ScrReply): Promise<void> {
    const { count } = await tx.mail.updateMany({
      where: { id: mail.id, status: mail.status },
      data: { ...about, text, status: "answered", handledByName: actor.name, handledAt: new Date() },
    });
    if (count === 0) throw wrongState("This mail has been dealt with already.", "id");
    const content = { ...about, ...replyTo(mail), organisationId, text: answer.body?.(reply) ?? reply.text };
    await queueMail(
      call,
      tx,
      recipients.map((to) => ({ ...content, to })),
    );
    if (mail.status === "waiting") {
      await audit({ tx, actor, period, action: "answerMail" }, { summary: `Acted on a mail from ${mail.address}.` });
    }
    isRecorded = true;
  }

  // A coordinator may be acting, but it is the airline that reads the reply.
  const airlines = organisationId ? await call.db.prisma.airline.findMany({ where: { organisationId } }) : [];
  const options = { dryRun, forDesignators: airlines.map(({ designator }) => designator) };
  const reply = await submitScr(call, period.id, answer.text, options, dryRun ? undefined : record);
  // A query changes nothing, and so may have had no transaction.
  if (!dryRun && !isRecorded) await call.db.prisma.$transaction((tx) => record(tx, reply));
  return reply;
}
