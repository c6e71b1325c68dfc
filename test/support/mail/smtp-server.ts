import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { type ParsedMail, simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";

export interface Delivered extends ParsedMail {
  readonly recipients: string[];
  readonly raw: string;
}

const PASSWORD = "p@ss/word";

/** A real SMTP server on loopback, which asks for a password and keeps what it takes. */
export class SmtpServer {
  readonly delivered: Delivered[] = [];
  /** While set, recipients are refused with this code. */
  refuseWith?: number;
  /** Runs once a mail is taken, before the sender hears so. */
  beforeAnswer?: () => Promise<unknown>;
  url = "";

  private readonly server = new SMTPServer({
    disabledCommands: ["STARTTLS"],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth: ({ username, password }, _session, done) =>
      password === PASSWORD ? done(null, { user: username }) : done(new Error("Wrong password")),
    onRcptTo: (_address, _session, done) =>
      done(this.refuseWith ? Object.assign(new Error("Not now"), { responseCode: this.refuseWith }) : undefined),
    onData: async (stream, { envelope }, done) => {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      const raw = await buffer(stream);
      this.delivered.push({ ...(await simpleParser(raw)), recipients, raw: raw.toString() });
      await this.beforeAnswer?.();
      done();
    },
  }).on("error", () => {});

  async start(): Promise<this> {
    const listening = this.server.listen(0, "127.0.0.1");
    await once(listening, "listening");
    this.url = `smtp://slots:${encodeURIComponent(PASSWORD)}@127.0.0.1:${(listening.address() as AddressInfo).port}`;
    return this;
  }

  stop(): Promise<void> {
    return new Promise((resolve) => this.server.close(resolve));
  }
}
