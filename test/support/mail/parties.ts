import { sendDueMail } from "#apps/worker/mail/rounds.ts";
import { createLogger, type MailSettings } from "#libs/runtime/index.ts";
import { createParties, type Parties } from "../parties.ts";
import { startServer } from "../server.ts";
import { type Delivered, SmtpServer } from "./smtp-server.ts";

export interface MailParties extends Parties {
  readonly smtp: SmtpServer;
  readonly settings: MailSettings;
  /** Does a worker's round of the outbox in this thread. Returns what arrived. */
  deliver(changed?: Partial<MailSettings>): Promise<Delivered[]>;
}

/** `useParties`, on a server that has mail settings and no worker. */
export function useMailParties(): MailParties {
  const parties = {} as MailParties;
  beforeAll(async () => {
    const smtp = await new SmtpServer().start();
    const settings = { smtpUrl: smtp.url, from: "slots@coordinator.example", pollSeconds: 1 };
    const server = await startServer({ settings: { mail: settings } });
    async function deliver(changed: Partial<MailSettings> = {}) {
      await sendDueMail({ ...server.services, log: createLogger("error"), mail: { ...settings, ...changed } });
      return smtp.delivered.splice(0);
    }
    Object.assign(parties, await createParties(server), { smtp, settings, deliver });
  });
  afterAll(() => Promise.all([parties.server.stop(), parties.smtp.stop()]));
  return parties;
}
