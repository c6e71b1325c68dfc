import { deliverMail } from "#libs/coordination/outbox/index.ts";
import type { OpenServices } from "#libs/coordination/platform/services/index.ts";
import type { MailSettings } from "#libs/runtime/index.ts";
import { smtpSender } from "./smtp.ts";

type MailServices = OpenServices & { readonly mail: MailSettings };

/** Tries all that is due in the outbox. */
export async function sendDueMail({ db, log, mail }: MailServices, stopping?: AbortSignal): Promise<void> {
  const send = smtpSender(mail);
  while (!stopping?.aborted) {
    const tried = await deliverMail(db, send);
    if (!tried) return;
    const { publicId, kind, status, reason } = tried;
    if (status === "sent") log.info({ mail: publicId, kind }, "mail sent");
    else log.warn({ mail: publicId, kind, status, reason }, "mail not sent");
  }
}
