import { answerNextMail, writeNextSal } from "#libs/coordination/mail/index.ts";
import { deliverMail } from "#libs/coordination/outbox/index.ts";
import type { OpenServices } from "#libs/coordination/platform/services/index.ts";
import { withConnection } from "#libs/db/index.ts";
import type { MailSettings } from "#libs/runtime/index.ts";
import { readMailbox } from "./imap.ts";
import { smtpSender } from "./smtp.ts";

type MailServices = OpenServices & { readonly mail: MailSettings };

/** Tries all that is due in the outbox. */
export async function sendDueMail(services: MailServices, stopping?: AbortSignal): Promise<void> {
  const { db, log, mail } = services;
  const send = smtpSender(mail);
  while (!stopping?.aborted) {
    const tried = await deliverMail(db, send);
    if (!tried && !(await writeNextSal(services))) return;
    if (!tried) continue;
    const { publicId, kind, status, reason } = tried;
    if (status === "sent") log.info({ mail: publicId, kind }, "mail sent");
    else log.warn({ mail: publicId, kind, status, reason }, "mail not sent");
  }
}

/** Reads the mailbox and answers what is in it. Workers take turns, so that messages act in the order of their arrival. */
export function answerNewMail(services: MailServices, stopping?: AbortSignal): Promise<void> {
  const { db, log, mail, databaseUrl } = services;
  return withConnection(databaseUrl, async (client) => {
    const { rows } = await client.query<{ isOurs: boolean }>(
      `SELECT pg_try_advisory_lock(hashtextextended('slotwright:mailbox', 0)) AS "isOurs"`,
    );
    if (!rows[0].isOurs) return;
    await readMailbox(db, mail, stopping).catch(({ message, responseText }: Error & { responseText?: string }) =>
      // The whole error may hold the command that was sent, and so the password.
      log.error({ reason: responseText ?? message }, "the mailbox could not be read"),
    );
    while (!stopping?.aborted && (await answerNextMail(services)));
  });
}
