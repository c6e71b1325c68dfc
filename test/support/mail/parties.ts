import { globalId } from "#apps/api/platform/index.ts";
import { answerNewMail, sendDueMail } from "#apps/worker/mail/rounds.ts";
import { createLogger, type MailSettings } from "#libs/runtime/index.ts";
import { createParties, type Parties } from "../parties.ts";
import type { Member } from "../people.ts";
import { type Arguments, must } from "../send.ts";
import { startServer } from "../server.ts";
import { AUTHSERV_ID } from "./compose.ts";
import { startDovecot } from "./dovecot.ts";
import { startImapServer } from "./imap-server.ts";
import type { TestMailbox } from "./mailbox.ts";
import { type Delivered, SmtpServer } from "./smtp-server.ts";

export interface MailServers {
  readonly smtp: SmtpServer;
  readonly mailbox: TestMailbox;
  readonly settings: MailSettings;
  /** The same settings, for a real process. */
  readonly env: Record<string, string>;
}

export interface MailParties extends Parties, MailServers {
  /** Does a worker's round of the outbox in this thread. Returns what arrived. */
  deliver(changed?: Partial<MailSettings>): Promise<Delivered[]>;
  /** Puts these mails into the mailbox, and does a worker's round of it and then of the outbox. */
  receive(...sources: string[]): Promise<Delivered[]>;
}

/** With TEST_IMAP=dovecot, the mailbox is Dovecot's. */
export async function startMailServers(): Promise<MailServers> {
  const smtp = await new SmtpServer().start();
  const mailbox = await (process.env.TEST_IMAP === "dovecot" ? startDovecot() : startImapServer());
  const from = "slots@coordinator.example";
  const settings = { smtpUrl: smtp.url, from, imapUrl: mailbox.url, authservId: AUTHSERV_ID, pollSeconds: 1 };
  const env = {
    SLOTWRIGHT_SMTP_URL: smtp.url,
    SLOTWRIGHT_MAIL_FROM: from,
    SLOTWRIGHT_IMAP_URL: mailbox.url,
    SLOTWRIGHT_MAIL_AUTHSERV_ID: AUTHSERV_ID,
    SLOTWRIGHT_MAIL_POLL_SECONDS: "1",
  };
  return { smtp, mailbox, settings, env };
}

export function registerAddress(member: Member, address: string, more: Arguments = {}) {
  const organisationId = globalId("Organisation", member.organisationId);
  return must(member, "registerMailAddress", { organisationId, address, ...more });
}

/** `useParties`, on a server that has mail settings and no worker. */
export function useMailParties(): MailParties {
  const parties = {} as MailParties;
  beforeAll(async () => {
    const servers = await startMailServers();
    const { smtp, mailbox, settings } = servers;
    const server = await startServer({ settings: { mail: settings } });
    const services = { ...server.services, log: createLogger("error"), mail: settings };
    async function deliver(changed: Partial<MailSettings> = {}) {
      await sendDueMail({ ...services, mail: { ...settings, ...changed } });
      return smtp.delivered.splice(0);
    }
    async function receive(...sources: string[]) {
      for (const source of sources) await mailbox.add({ source });
      await answerNewMail(services);
      return deliver();
    }
    Object.assign(parties, await createParties(server), servers, { deliver, receive });
  });
  afterAll(() => Promise.all([parties.server.stop(), parties.smtp.stop(), parties.mailbox.stop()]));
  return parties;
}
