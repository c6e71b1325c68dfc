import { createTransport } from "nodemailer";
import { type OutgoingMail, Undeliverable } from "#libs/coordination/outbox/index.ts";
import type { MailSettings } from "#libs/runtime/index.ts";
import { mailServerOf } from "./server-url.ts";

const TIMEOUT_MS = 30_000;

/** A refused sign-in or sender is the operator's to mend, so only a refused recipient or content is final. */
function isFinal({ command, responseCode = 0 }: { command?: string; responseCode?: number }): boolean {
  return responseCode >= 500 && responseCode !== 530 && (command === "RCPT TO" || command === "DATA");
}

/** Sends plain text only, so nothing that a user wrote can become markup. */
export function smtpSender({ smtpUrl, from }: MailSettings): (mail: OutgoingMail) => Promise<void> {
  const { host, port, secure, startsTls, auth } = mailServerOf(smtpUrl);
  const transport = createTransport({
    host,
    port,
    secure,
    auth,
    requireTLS: startsTls,
    ignoreTLS: !startsTls,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: 2 * TIMEOUT_MS,
  });
  return async ({ kind, address, subject, text, messageId, threadIds }) => {
    try {
      await transport.sendMail({
        from,
        to: { name: "", address },
        subject,
        text,
        messageId: messageId ?? undefined,
        inReplyTo: threadIds.at(-1),
        references: threadIds,
        // RFC 3834, and Exchange's own way to say it.
        headers: {
          "Auto-Submitted": kind === "reply" ? "auto-replied" : "auto-generated",
          "X-Auto-Response-Suppress": "OOF, AutoReply",
        },
        // A bounce goes to the shared mailbox, and must not bring a secret link with it.
        dsn: { return: "headers" },
      });
    } catch (error) {
      throw isFinal(error as object) ? new Undeliverable((error as Error).message) : error;
    }
  };
}
