import { exportVersion } from "#libs/coordination/exports/index.ts";
import type { UnwrittenSal } from "#libs/coordination/outbox/index.ts";
import type { Services } from "#libs/coordination/platform/index.ts";
import { isOutage, type Mail, Prisma } from "#libs/db/index.ts";
import { dataLines } from "#libs/formats/mail/index.ts";
import { airlineActor } from "./addresses.ts";

/** With the airline's own rights, so it is the SAL that the airline would download. */
async function salOf(services: Services, { organisationId, address, unwrittenSal }: Mail): Promise<string> {
  const { versionId, ...part } = unwrittenSal as UnwrittenSal;
  const actor = await airlineActor(services.db.prisma, organisationId!, address);
  const { content } = await exportVersion({ ...services, actor }, versionId, { what: "sal", format: "csv", ...part });
  return Buffer.from(content).toString();
}

/**
 * Writes the text of the oldest SAL that lacks one, which would take too long under a period's lock. A SAL that tells
 * its address nothing new is dropped. False if there is none.
 */
export async function writeNextSal(services: Services): Promise<boolean> {
  const { mail: mails } = services.db.prisma;
  const unwritten = { status: "queued", unwrittenSal: { not: Prisma.DbNull } } as const;
  const mail = await mails.findFirst({ where: unwritten, orderBy: { id: "asc" } });
  if (!mail) return false;
  const { id, kind, address, subject, periodId } = mail;
  const where = { id, ...unwritten };
  try {
    const text = await salOf(services, mail);
    const last = await mails.findFirst({
      where: { kind, address, subject, periodId, id: { lt: id } },
      orderBy: { id: "desc" },
    });
    const [now, before] = [text, last?.text ?? ""].map((sal) => [...dataLines(sal).values()].join());
    if (last && last.status !== "failed" && now === before) await mails.deleteMany({ where });
    else await mails.updateMany({ where, data: { text, unwrittenSal: Prisma.DbNull } });
  } catch (err) {
    if (isOutage(err)) throw err;
    services.log.error({ err, mail: mail.publicId }, "a SAL could not be written");
    await mails.updateMany({
      where,
      data: { status: "failed", reason: "It could not be written. The worker's log says why." },
    });
  }
  return true;
}
