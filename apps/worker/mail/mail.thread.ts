import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { queueDigests } from "#libs/coordination/mail/index.ts";
import { openServices } from "#libs/coordination/platform/services/index.ts";
import { isOutage } from "#libs/db/index.ts";
import { createLogger, type Logger, type MailSettings } from "#libs/runtime/index.ts";
import { answerNewMail, sendDueMail } from "./rounds.ts";

export interface MailThreadInput {
  readonly databaseUrl: string;
  readonly publicUrl: string;
  readonly mail: MailSettings;
  readonly drainSeconds: number;
  readonly logLevel: Logger["level"];
}

const POOL_SIZE = 4;
const OUTBOX_MS = 1000;
const DIGEST_MS = 60 * 60 * 1000;

const { logLevel, drainSeconds, ...options } = workerData as MailThreadInput;
const parent = parentPort!;
const log = createLogger(logLevel, { write: (line) => parent.postMessage(line) });
const services = { ...(await openServices({ ...options, log, poolSize: POOL_SIZE })), mail: options.mail };
const { imapUrl, pollSeconds } = options.mail;
const stopping = new AbortController();
const { signal } = stopping;

async function repeat(pauseMs: number, failure: string, work: () => Promise<void>): Promise<void> {
  do await work().catch((err: unknown) => log[isOutage(err) ? "debug" : "error"]({ err }, failure));
  while (await sleep(pauseMs, true, { signal }).catch(() => false));
}

const loops = Promise.all([
  repeat(OUTBOX_MS, "the outbox could not be read", () => sendDueMail(services, signal)),
  repeat(DIGEST_MS, "the digests could not be written", () => queueDigests(services)),
  imapUrl && repeat(pollSeconds * 1000, "a mail could not be answered", () => answerNewMail(services, signal)),
]);
await once(parent, "message");
stopping.abort();
// What is cut short is rolled back, and another worker takes it up.
await Promise.race([loops, sleep(drainSeconds * 1000)]);
process.exit();
