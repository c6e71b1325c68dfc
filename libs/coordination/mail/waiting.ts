import { createHash } from "node:crypto";
import { queueMail } from "#libs/coordination/outbox/index.ts";
import type { Services } from "#libs/coordination/platform/index.ts";
import type { Mail, Tx } from "#libs/db/index.ts";
import { MS_PER_DAY } from "#libs/domain/index.ts";
import { dataLines } from "#libs/formats/mail/index.ts";
import { replyTo } from "./answer.ts";

const MAX_NOTICES_A_DAY = 10;

/** False if it has been dealt with meanwhile. */
export async function leaveWaiting(tx: Tx, { id }: Mail, reason: string): Promise<boolean> {
  const where = { id, status: "received" } as const;
  return (await tx.mail.updateMany({ where, data: { status: "waiting", reason } })).count > 0;
}

/**
 * Tells a registered sender that its message waits, and why. A program may answer with the same message, so the same
 * lines get one notice a day. A notice is a reply with no period.
 */
export async function queueNotice(services: Services, tx: Tx, mail: Mail, reason: string): Promise<void> {
  const { address, coordinatorId, organisationId, ownText } = mail;
  if (!(await tx.mailAddress.findFirst({ where: { address } }))) return;
  const createdAt = { gt: new Date(Date.now() - MS_PER_DAY) };
  const noticeCount = await tx.mail.count({ where: { address, kind: "reply", periodId: null, createdAt } });
  if (noticeCount >= MAX_NOTICES_A_DAY) return;
  const lines = createHash("sha256").update([...dataLines(ownText ?? "").values()].join());
  const fingerprint = `notice ${address} ${new Date().toISOString().slice(0, 10)} ${lines.digest("base64url")}`;
  const text = `Nothing in your message has been acted on. It waits for the coordinator.\n\n${reason}\n`;
  await queueMail(services, tx, [{ ...replyTo(mail), to: address, coordinatorId, organisationId, text, fingerprint }]);
}
