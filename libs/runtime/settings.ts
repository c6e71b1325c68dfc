import { OperatorError } from "./operator-error.ts";

const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"] as const;

export interface MailSettings {
  readonly smtpUrl: string;
  readonly from: string;
  readonly imapUrl?: string;
  /** The name under which the mailbox's own server writes Authentication-Results. */
  readonly authservId?: string;
  readonly pollSeconds: number;
}

/** docs/operations.md describes each. */
export interface Settings {
  readonly databaseUrl?: string;
  readonly dataDir: string;
  readonly host: string;
  readonly port?: number;
  readonly publicUrl?: string;
  readonly trustedProxies: number;
  readonly logLevel: (typeof LOG_LEVELS)[number];
  readonly metricsToken?: string;
  readonly poolSize: number;
  readonly lockWaitSeconds: number;
  readonly solverMemoryMb: number;
  readonly drainSeconds: number;
  readonly mail?: MailSettings;
}

/** The flags that stand in for settings. */
export interface SettingFlags {
  readonly port?: string;
  readonly host?: string;
  readonly dataDir?: string;
}

interface Reader<T> {
  readonly expected: string;
  /** Undefined for text that is not what was expected. */
  read(text: string): T | undefined;
}

function wholeNumber(min: number, max: number): Reader<number> {
  return {
    expected: `a whole number from ${min} to ${max}`,
    read: (text) => (/^\d+$/.test(text) && min <= +text && +text <= max ? +text : undefined),
  };
}

function matching(pattern: RegExp, expected: string): Reader<string> {
  return { expected, read: (text) => (pattern.test(text) ? text : undefined) };
}

const postgresUrl: Reader<string> = {
  expected: "a URL such as postgresql://user:password@host:5432/database, with special characters percent-encoded",
  // A Unix socket's URL has no host, which the URL standard does not allow after a user name.
  read: (text) => (/^postgres(ql)?:\/\//.test(text) && URL.canParse(text.replace("@/", "@socket/")) ? text : undefined),
};

const origin: Reader<string> = {
  expected: "an address without a path, such as https://slots.example.org",
  read(text) {
    const url = /^https?:\/\//.test(text) && URL.canParse(text) ? new URL(text) : null;
    return url && url.href === `${url.origin}/` ? url.origin : undefined;
  },
};

function mailServerUrl(protocol: "smtp" | "imap"): Reader<string> {
  const form = new RegExp(`^${protocol}s?://[^/?#]+(/${protocol === "imap" ? "[^?#@]*" : ""})?$`);
  return {
    expected: `a URL such as ${protocol}s://user:password@mail.example.org, with special characters percent-encoded`,
    read(text) {
      try {
        return form.test(text) && decodeURIComponent(new URL(text).href) ? text : undefined;
      } catch {
        return undefined;
      }
    },
  };
}

/** Each setting, with one that it cannot do without. */
const NEEDS = [
  ["SLOTWRIGHT_SMTP_URL", "SLOTWRIGHT_MAIL_FROM"],
  ["SLOTWRIGHT_IMAP_URL", "SLOTWRIGHT_SMTP_URL"],
];

const logLevel: Reader<Settings["logLevel"]> = {
  expected: `one of ${LOG_LEVELS.join(", ")}`,
  read: (text) => LOG_LEVELS.find((level) => level === text.toLowerCase()),
};

/** Flags win over the environment. Every fault is named at once, and no value is repeated, since it may be a secret. */
export function readSettings(flags: SettingFlags = {}, env: Partial<Record<string, string>> = process.env): Settings {
  const faults: string[] = [];
  function read<T>(name: string, reader: Reader<T>, text = env[name] || undefined): T | undefined {
    const value = text === undefined ? undefined : reader.read(text);
    if (text !== undefined && value === undefined) faults.push(`${name} must be ${reader.expected}`);
    return value;
  }
  function flagOr<T>(flag: string, text: string | undefined, name: string, reader: Reader<T>): T | undefined {
    return text === undefined ? read(name, reader) : read(flag, reader, text);
  }
  function readMail(): MailSettings | undefined {
    const smtpUrl = read("SLOTWRIGHT_SMTP_URL", mailServerUrl("smtp"));
    const from = read("SLOTWRIGHT_MAIL_FROM", matching(/^[\w.+-]+@[\w.-]+$/, "an address such as slots@example.org"));
    const reading = {
      imapUrl: read("SLOTWRIGHT_IMAP_URL", mailServerUrl("imap")),
      authservId: read("SLOTWRIGHT_MAIL_AUTHSERV_ID", matching(/^[\w.-]+$/, "a name such as mx.example.org")),
      pollSeconds: read("SLOTWRIGHT_MAIL_POLL_SECONDS", wholeNumber(1, 3600)) ?? 30,
    };
    for (const [name, needed] of NEEDS) if (env[name] && !env[needed]) faults.push(`${name} needs ${needed}`);
    return smtpUrl && from ? { smtpUrl, from: from.toLowerCase(), ...reading } : undefined;
  }
  const settings: Settings = {
    databaseUrl: read("DATABASE_URL", postgresUrl),
    dataDir: flagOr("--data-dir", flags.dataDir, "SLOTWRIGHT_DATA_DIR", matching(/\S/, "a folder")) ?? ".slotwright",
    host:
      flagOr("--host", flags.host, "SLOTWRIGHT_HOST", matching(/^[\w.:-]+$/, "a host name or address")) ?? "127.0.0.1",
    port: flagOr("--port", flags.port, "PORT", wholeNumber(0, 65_535)),
    publicUrl: read("SLOTWRIGHT_PUBLIC_URL", origin),
    trustedProxies: read("SLOTWRIGHT_TRUSTED_PROXIES", wholeNumber(0, 10)) ?? 0,
    logLevel: read("SLOTWRIGHT_LOG_LEVEL", logLevel) ?? "info",
    metricsToken: read("SLOTWRIGHT_METRICS_TOKEN", matching(/^\S{16,}$/, "at least 16 characters, without spaces")),
    poolSize: read("SLOTWRIGHT_POOL_SIZE", wholeNumber(2, 500)) ?? 20,
    lockWaitSeconds: read("SLOTWRIGHT_LOCK_WAIT_SECONDS", wholeNumber(1, 3600)) ?? 60,
    solverMemoryMb: read("SLOTWRIGHT_SOLVER_MEMORY_MB", wholeNumber(16, 1_048_576)) ?? 4096,
    drainSeconds: read("SLOTWRIGHT_DRAIN_SECONDS", wholeNumber(0, 3600)) ?? 8,
    mail: readMail(),
  };
  if (faults.length > 0) throw new OperatorError(`${faults.join("; ")}.`);
  return settings;
}
