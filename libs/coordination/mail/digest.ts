import { deadlinesOf } from "#libs/coordination/calendar/index.ts";
import { queueMail } from "#libs/coordination/outbox/index.ts";
import { audit, type Call, type Services, transact } from "#libs/coordination/platform/index.ts";
import type { Offer, Period, Request, Tx, User } from "#libs/db/index.ts";
import { counted, formatTime, formatUtcOffset, groupBy, MS_PER_DAY } from "#libs/domain/index.ts";

const NOTICE_DAYS = 14;
const REMINDER_DAYS = 2;
const MAX_LISTED_OFFERS = 20;

type OpenOffer = Offer & { request: Request };

export function setDigest(call: Call, getsDigest: boolean): Promise<User> {
  return transact(call, { action: "setDigest", input: getsDigest }, async (change) => {
    await audit(change, { summary: `Turned their digest ${getsDigest ? "on" : "off"}.` });
    return change.tx.user.update({ where: { id: change.actor.userId }, data: { getsDigest } });
  });
}

/** The mark changes a digest's text, and so sends a reminder. */
function due(at: Date, now: Date): string {
  const isSoon = +at - +now < REMINDER_DAYS * MS_PER_DAY;
  return `${at.toISOString().slice(0, 16).replace("T", " ")} UTC${isSoon ? " (soon)" : ""}`;
}

function deadlineLines(period: Period, now: Date): string[] {
  return deadlinesOf(period)
    .filter(({ dueAt }) => now < dueAt && +dueAt - +now <= NOTICE_DAYS * MS_PER_DAY)
    .map(({ name, dueAt, isProposed }) => `- ${name}${isProposed ? " (proposed date)" : ""}: ${due(dueAt, now)}`);
}

function offerLines(offers: readonly OpenOffer[], { utcOffsetMinutes }: Period, now: Date): string[] {
  if (offers.length === 0) return [];
  const listed = offers.slice(0, MAX_LISTED_OFFERS).map(({ request, timeMinutes, replyBy }) => {
    const flight = `${request.airline}${request.flight} ${request.kind} at ${request.airport}`;
    const times = `${formatTime(timeMinutes)} for ${formatTime(request.timeMinutes)}`;
    return `  - ${flight}: ${times}${replyBy ? `, reply by ${due(replyBy, now)}` : ""}`;
  });
  const clock = utcOffsetMinutes === 0 ? "UTC" : `UTC${formatUtcOffset(utcOffsetMinutes)}`;
  const more = offers.length > listed.length ? [`  - and ${offers.length - listed.length} more`] : [];
  return [`- ${counted(offers.length, "open offer")}, with slot times in ${clock}:`, ...listed, ...more];
}

/** Empty where nothing is open or due. Deadlines are of periods at airports where the airline has asked for slots. */
async function digestOf(tx: Tx, organisationId: string, periods: readonly Period[], now: Date): Promise<string> {
  const own = { owner: { organisationId } };
  const airports = (await tx.request.groupBy({ by: ["airport"], where: own })).map(({ airport }) => airport);
  const offers = await tx.offer.findMany({
    where: { status: "open", request: own },
    include: { request: true },
    orderBy: [{ replyBy: "asc" }, { request: { position: "asc" } }],
  });
  const offersIn = groupBy(offers, ({ periodId }) => periodId);
  const sections = periods.flatMap((period) => {
    const fliesThere = period.airportCodes.some((code) => airports.includes(code));
    const lines = [
      ...(fliesThere ? deadlineLines(period, now) : []),
      ...offerLines(offersIn.get(period.id) ?? [], period, now),
    ];
    return lines.length > 0 ? [[period.name, ...lines].join("\n")] : [];
  });
  return sections.join("\n\n");
}

/** Tells each airline's members what is open and due: at most once a day, and only when that has changed. */
export async function queueDigests(services: Services, now = new Date()): Promise<void> {
  const { prisma } = services.db;
  const periods = await prisma.period.findMany({ where: { phase: { not: "closed" } }, orderBy: { createdAt: "asc" } });
  const members = await prisma.member.findMany({
    where: { organisation: { kind: "airline" }, user: { getsDigest: true, isDemo: false } },
    include: { user: true, organisation: true },
  });
  for (const [organisationId, readers] of groupBy(members, (member) => member.organisationId)) {
    const digest = await digestOf(prisma, organisationId, periods, now);
    if (!digest) continue;
    const text = `${digest}\n\nAnswer at ${services.publicUrl}\nTurn this digest off at ${services.publicUrl}/account\n`;
    for (const { user, organisation } of readers) {
      const where = { kind: "digest", organisationId, address: user.email } as const;
      if ((await prisma.mail.findFirst({ where, orderBy: { id: "desc" } }))?.text === text) continue;
      const fingerprint = `digest ${organisationId} ${user.id} ${now.toISOString().slice(0, 10)}`;
      const subject = `Offers and deadlines for ${organisation.name}`;
      await queueMail(services, prisma, [
        { kind: "digest", to: user.email, organisationId, subject, text, fingerprint },
      ]);
    }
  }
}
