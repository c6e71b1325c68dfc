import type { ScrReply } from "#libs/coordination/messages/index.ts";
import {
  type InputIssue,
  invalid,
  issueOfFile,
  Refusal,
  refuseIssues,
  type Services,
} from "#libs/coordination/platform/index.ts";
import { type Mail, precedesRestore, type Tx } from "#libs/db/index.ts";
import { isError } from "#libs/domain/index.ts";
import { dataLines } from "#libs/formats/mail/index.ts";
import { airlineActor } from "./addresses.ts";
import { actOnMail } from "./answer.ts";
import { BEFORE_RESTORE } from "./receive.ts";
import { periodOfMessages, registeredAirline, type Scope, scopeOf } from "./scope.ts";
import { leaveWaiting, queueNotice } from "./waiting.ts";

/** A mail that stops its worker this often goes to a person, so that it holds up no other. */
const MAX_ATTEMPTS = 3;
const MAX_REPLIES_AN_HOUR = 200;
const HOUR_MS = 60 * 60 * 1000;
const MAX_LISTED_ISSUES = 10;
const COMPARED_MAILS = 50;

function describe({ row, message }: InputIssue): string {
  return row ? `Line ${row}: ${message}` : message;
}

/** On a page these are warnings, which their reader weighs before confirming. Here nobody would. */
function doubtsOn({ issues, unreadRows }: Scope): InputIssue[] {
  return [
    ...issues.filter(({ message }) => /^This names (UTC|local time)/.test(message)).map(issueOfFile),
    ...unreadRows.map((row) => ({ row, message: "This looks like a data line, but stands outside the message." })),
  ];
}

/** Catches what no header or quote mark shows: a program that sends our reply back, or earlier mail pasted in. */
async function repetition(tx: Tx, { id, address, subject, threadIds, ownText }: Mail): Promise<string | null> {
  const lastHour = { address, kind: "reply", createdAt: { gt: new Date(Date.now() - HOUR_MS) } } as const;
  if ((await tx.mail.count({ where: lastHour })) >= MAX_REPLIES_AN_HOUR) {
    return `This address has had ${MAX_REPLIES_AN_HOUR} replies in the last hour.`;
  }
  const followsOther = threadIds.length > 0 || /^\p{L}{2,4} ?[:：]/u.test(subject);
  const earlier = await tx.mail.findMany({
    where: {
      address,
      id: { lt: id },
      OR: [{ kind: "reply" }, ...(followsOther ? [{ status: "answered" as const }] : [])],
    },
    orderBy: { id: "desc" },
    take: COMPARED_MAILS,
  });
  const own = new Set(dataLines(ownText ?? "").values());
  const isRepeated = (text: string): boolean => {
    const lines = [...dataLines(text).values()];
    return lines.length > 0 && lines.every((line) => own.has(line));
  };
  const repeats = earlier.some((mail) => isRepeated(mail.ownText ?? mail.text));
  return repeats ? "It repeats the lines of an earlier mail to or from this address." : null;
}

/** Why a mail must get no automatic answer of any kind, or null. */
async function reasonForSilence(tx: Tx, mail: Mail): Promise<string | null> {
  if (mail.attempts > MAX_ATTEMPTS) return "Slotwright failed on it. The worker's log says why.";
  return (await precedesRestore(tx, mail.createdAt)) ? BEFORE_RESTORE : repetition(tx, mail);
}

/** The reader's own warnings are about greetings and signatures, which a sender need not hear of. */
function withWarnings({ text, warnings }: ScrReply, { issues }: Scope): string {
  const others = warnings.filter((warning) => !issues.some(({ message }) => message === warning.message));
  const notes = others.slice(0, MAX_LISTED_ISSUES).map((warning) => describe(warning).replace(/\s+/g, " "));
  return (
    text +
    notes
      .flatMap((note) => note.match(/\S.{0,65}(?= |$)|\S+/g) ?? [])
      .map((line) => `SI ${line}\n`)
      .join("")
  );
}

async function answerUnattended(services: Services, mail: Mail): Promise<void> {
  const { prisma } = services.db;
  const { address } = mail;
  const text = mail.ownText ?? "";
  const scope = await scopeOf(prisma, text);
  refuseIssues(scope.issues.filter(isError).map(issueOfFile));
  if (scope.airlineIds.length > 1) throw invalid("text", "It names the flights of more than one airline.");
  const organisationId = await registeredAirline(prisma, address, scope);
  if (!organisationId) throw invalid("id", `${address} is not registered by the airline whose flights it names.`);
  refuseIssues(doubtsOn(scope));
  const period = await periodOfMessages(prisma, scope.messages);
  const actor = await airlineActor(prisma, organisationId, address);
  const body = (reply: ScrReply): string => withWarnings(reply, scope);
  await actOnMail({ ...services, actor }, mail, { period, text, organisationId, recipients: [address], body });
}

/** Answers the oldest mail that has been received, or leaves it for a person. False if there is none. */
export async function answerNextMail(services: Services): Promise<boolean> {
  const { prisma } = services.db;
  const next = await prisma.mail.findFirst({
    where: { status: "received" },
    orderBy: { id: "asc" },
    select: { id: true },
  });
  if (!next) return false;
  const mail = await prisma.mail.update({ where: next, data: { attempts: { increment: 1 } } });
  if (mail.status !== "received") return true;
  try {
    const silence = await reasonForSilence(prisma, mail);
    await (silence ? leaveWaiting(prisma, mail, silence) : answerUnattended(services, mail));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const reason = error.issues.slice(0, MAX_LISTED_ISSUES).map(describe).join("\n") || error.message;
    await prisma.$transaction(async (tx) => {
      if (await leaveWaiting(tx, mail, reason)) await queueNotice(services, tx, mail, reason);
    });
  }
  return true;
}
