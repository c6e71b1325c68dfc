interface MailServer {
  readonly host: string;
  readonly port: number;
  /** TLS from the first byte. */
  readonly secure: boolean;
  /** Otherwise STARTTLS is a must, except on this machine, where no certificate would match. */
  readonly startsTls: boolean;
  readonly auth?: { readonly user: string; readonly pass: string };
  readonly path: string;
}

const PORTS: Readonly<Record<string, number>> = { "smtp:": 587, "smtps:": 465, "imap:": 143, "imaps:": 993 };

export function mailServerOf(url: string): MailServer {
  const { protocol, hostname, port, username, password, pathname } = new URL(url);
  const host = hostname.replace(/^\[|\]$/g, "");
  const secure = protocol.endsWith("s:");
  return {
    host,
    port: Number(port) || PORTS[protocol],
    secure,
    startsTls: !secure && !["localhost", "127.0.0.1", "::1"].includes(host),
    auth: username ? { user: decodeURIComponent(username), pass: decodeURIComponent(password) } : undefined,
    path: decodeURIComponent(pathname.slice(1)),
  };
}
