import { ImapFlow } from "imapflow";
import { logIncoming } from "#libs/coordination/mail/index.ts";
import { type Database, isOutage } from "#libs/db/index.ts";
import { MS_PER_DAY } from "#libs/domain/index.ts";
import { type IncomingMail, readMail } from "#libs/formats/mail/read.ts";
import type { MailSettings } from "#libs/runtime/index.ts";
import { mailServerOf } from "./server-url.ts";

const TIMEOUT_MS = 30_000;
const MAX_BYTES = 10 * 1024 * 1024;
const HEADER_BYTES = 100_000;
/** Of what the mailbox held at the first look, only unread mail this recent is logged. */
const BACKLOG_DAYS = 7;

/** For a mail that cannot be read: it must neither get lost nor hold up those behind it. */
async function readHeaders(source: Buffer, fault: string): Promise<IncomingMail> {
  const [head] = source.toString("latin1", 0, HEADER_BYTES).split(/\r?\n\r?\n/);
  return { ...(await readMail(Buffer.from(`${head}\r\n\r\n`, "latin1"))), fault: `${fault} Read it in the mailbox.` };
}

/** Null where the server refuses this one mail, or somebody has just moved it away. */
async function fetchSource(client: ImapFlow, uid: number): Promise<Buffer | null> {
  const fetched = await client
    .fetchOne(String(uid), { source: { maxLength: MAX_BYTES + 1 } }, { uid: true })
    .catch((error: { responseStatus?: string; serverResponseCode?: string }) => {
      if (error.responseStatus !== "NO" || error.serverResponseCode === "UNAVAILABLE") throw error;
    });
  if (!client.usable) throw new Error("The connection to the mailbox was lost.");
  return (fetched && fetched.source) || null;
}

async function readSource(source: Buffer | null, uid: number): Promise<IncomingMail> {
  if (source) return source.length > MAX_BYTES ? readHeaders(source, "It is larger than 10 MB.") : readMail(source);
  const blank = await readHeaders(Buffer.from(`Subject: Mail ${uid}`), "The mail server would not hand it over.");
  return { ...blank, digest: `withheld ${uid}` };
}

async function logNewMail(
  client: ImapFlow,
  { prisma }: Database,
  settings: MailSettings,
  stopping?: AbortSignal,
): Promise<void> {
  const { host, auth, path } = mailServerOf(settings.imapUrl!);
  const name = `${auth?.user}@${host}/${path || "INBOX"}`;
  // Mail servers note arrivals in whole seconds.
  const now = new Date(Math.floor(Date.now() / 1000) * 1000);
  const { uidValidity, exists } = await client.mailboxOpen(path || "INBOX", { readOnly: true });
  const create = { name, uidValidity, lastUid: 0, firstReadAt: now, lastReadAt: now };
  const mailbox = await prisma.mailbox.upsert({ where: { name }, create, update: { lastReadAt: now } });
  // A mailbox that was rebuilt has new numbers. It is read again, and the log knows what it has seen.
  const lastUid = mailbox.uidValidity === uidValidity ? Number(mailbox.lastUid) : 0;
  const listed =
    exists > 0 ? await client.fetchAll(`${lastUid + 1}:*`, { flags: true, internalDate: true }, { uid: true }) : [];
  const advance = (uid: number) => ({ where: { name }, data: { uidValidity, lastUid: uid } }) as const;
  // A range that ends in * always has the last mail.
  const arrived = listed.filter(({ uid }) => uid > lastUid).sort((a, b) => a.uid - b.uid);
  for (const { uid, flags, internalDate } of arrived) {
    if (stopping?.aborted) return;
    const receivedAt = new Date(internalDate ?? now);
    const ageMs = +mailbox.firstReadAt - +receivedAt;
    if (ageMs > BACKLOG_DAYS * MS_PER_DAY || (ageMs > 0 && flags?.has("\\Seen"))) continue;
    const source = await fetchSource(client, uid);
    const store = (mail: IncomingMail): Promise<void> =>
      prisma.$transaction(async (tx) => {
        const isOld = ageMs > 0 || (mail.date ?? receivedAt) < mailbox.firstReadAt;
        await logIncoming(tx, settings, mail, { receivedAt, isOld });
        await tx.mailbox.update(advance(uid));
      });
    try {
      await store(await readSource(source, uid));
    } catch (error) {
      if (isOutage(error) || !source) throw error;
      await store(await readHeaders(source, "It is malformed."));
    }
  }
  await prisma.mailbox.update(advance(arrived.at(-1)?.uid ?? lastUid));
}

/** Logs the mail that has come since the last look. It changes nothing in the mailbox, which people may use too. */
export async function readMailbox(db: Database, settings: MailSettings, stopping?: AbortSignal): Promise<void> {
  const { host, port, secure, startsTls, auth } = mailServerOf(settings.imapUrl!);
  const client = new ImapFlow({
    host,
    port,
    secure,
    auth,
    doSTARTTLS: secure ? undefined : startsTls,
    logger: false,
    disableAutoIdle: true,
    connectionTimeout: TIMEOUT_MS,
    socketTimeout: 2 * TIMEOUT_MS,
  });
  // A broken connection also fails the command under way.
  client.on("error", () => {});
  try {
    await client.connect();
    await logNewMail(client, db, settings, stopping);
    await client.logout();
  } finally {
    client.close();
  }
}
