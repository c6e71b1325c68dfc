import type { ScrReply } from "#libs/coordination/messages/index.ts";
import { type NewMail, queueMail } from "#libs/coordination/outbox/index.ts";
import {
  actsFor,
  audit,
  type Call,
  forbidden,
  invalid,
  issueOfFile,
  notFound,
  readPeriod,
  refuseIssues,
  requireActor,
  requireCoordinator,
  transact,
  validNote,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import type { Mail, Tx } from "#libs/db/index.ts";
import { isError } from "#libs/domain/index.ts";
import { actOnMail } from "./answer.ts";
import { findMail, viewerCan } from "./log.ts";
import { periodOfMessages, scopeOf } from "./scope.ts";

interface AnswerInput {
  readonly id: string;
  readonly periodId?: string;
  readonly text?: string | null;
  readonly replyToSender?: boolean | null;
  readonly dryRun?: boolean | null;
}

const DEALT_WITH = "This mail is not waiting for a person.";

async function coordinatedMail(call: Call, id: string): Promise<Mail> {
  const mail = await findMail(call, id);
  if (!mail) throw notFound("mail", "id");
  if (!actsFor(call.actor, mail.coordinatorId)) throw forbidden("Only its coordinator may deal with this mail.");
  return mail;
}

/** A reply shows an airline's slots, so it goes to an address that the airline has not registered only on request. */
async function recipientsOf(
  tx: Tx,
  { address }: Mail,
  organisationId: string | null,
  toSender: boolean,
): Promise<string[]> {
  if (toSender && !address) throw invalid("replyToSender", "This mail names no sender to reply to.");
  const registered = organisationId ? await tx.mailAddress.findMany({ where: { organisationId } }) : [];
  if (registered.some((one) => one.address === address)) return [address];
  const airline = registered.filter(({ getsListings }) => getsListings).map((one) => one.address);
  return [...(toSender ? [address] : []), ...airline.sort()];
}

/** A person acts on a waiting mail, with the coordinator's rights, perhaps on a mended text. */
export async function answerMail(call: Call, input: AnswerInput): Promise<ScrReply & { recipients: string[] }> {
  const actor = requireActor(call);
  const { prisma } = call.db;
  const mail = await coordinatedMail(call, input.id);
  if (!viewerCan.handle(actor, mail)) throw wrongState(DEALT_WITH, "id");
  const text = input.text ?? mail.ownText ?? "";
  const scope = await scopeOf(prisma, text);
  refuseIssues(scope.issues.filter(isError).map(issueOfFile));
  const { period, access } = await readPeriod(
    call,
    input.periodId ?? (await periodOfMessages(prisma, scope.messages)).id,
  );
  requireCoordinator(access);
  const organisationId = scope.airlineIds.length === 1 ? scope.airlineIds[0] : null;
  const recipients = call.mail ? await recipientsOf(prisma, mail, organisationId, input.replyToSender ?? false) : [];
  const answer = { period, text, organisationId, recipients, dryRun: input.dryRun };
  return { ...(await actOnMail({ ...call, actor }, mail, answer)), recipients };
}

export async function dismissMail(call: Call, id: string, note?: string | null): Promise<Mail> {
  const mail = await coordinatedMail(call, id);
  return transact(call, { action: "dismissMail", input: id }, async (change) => {
    const reason = [mail.reason, validNote(note)].filter(Boolean).join("\n");
    const [dismissed] = await change.tx.mail.updateManyAndReturn({
      where: { id: mail.id, status: "waiting" },
      data: { status: "dismissed", reason, handledByName: change.actor.name, handledAt: new Date() },
    });
    if (!dismissed) throw wrongState(DEALT_WITH, "id");
    await audit(change, { organisationId: mail.coordinatorId, summary: `Dismissed a mail from ${mail.address}.` });
    return dismissed;
  });
}

/** Queues a copy of a SAL, SHL or reply. */
export async function resendMail(call: Call, id: string, idempotencyKey?: string | null): Promise<void> {
  const mail = await coordinatedMail(call, id);
  if (!call.mail) throw wrongState("This server sends no mail.");
  if (!viewerCan.resend(call.actor, mail)) {
    throw wrongState("Only a SAL, an SHL or a reply that has left the outbox can be sent again.", "id");
  }
  const { address, subject, text, coordinatorId, organisationId, periodId, threadIds, answersId } = mail;
  await transact(call, { action: "resendMail", input: id, idempotencyKey }, async (change) => {
    const { tx } = change;
    if (
      mail.kind !== "reply" &&
      !(await tx.mailAddress.findFirst({ where: { address, organisationId: organisationId! } }))
    ) {
      throw wrongState("The airline has removed this address.", "id");
    }
    const kind = mail.kind as NewMail["kind"];
    await queueMail(call, tx, [
      { kind, to: address, subject, text, coordinatorId, organisationId, periodId, threadIds, answersId },
    ]);
    await audit(change, { organisationId: coordinatorId, summary: `Sent "${subject}" to ${address} again.` });
  });
}
