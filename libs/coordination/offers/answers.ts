import {
  announce,
  type Call,
  changePeriod,
  inInput,
  type InputIssue,
  invalid,
  type PeriodChange,
  requireActor,
  requirePart,
} from "#libs/coordination/platform/index.ts";
import {
  type Amendment,
  type ChangePreview,
  planAmendments,
  requestsById,
  storeRequestChanges,
  withPreview,
  writeComments,
} from "#libs/coordination/requests/index.ts";
import {
  type AnswerKind,
  applyCommand,
  auditAirlines,
  type Command,
  designatorsOf,
  notifyAbout,
  OFFER_STATUS_AFTER,
  requireInForce,
  subjectOf,
} from "#libs/coordination/slots/index.ts";
import type { Request } from "#libs/db/index.ts";
import { formatTime, STEP_MINUTES } from "#libs/domain/index.ts";
import {
  type GivenAnswer,
  isRepeat,
  type OfferAnswer,
  otherLegCounters,
  readAnswers,
  answersByRequest,
} from "./given-answers.ts";

export interface AnswersOutcome {
  /** Those of the answers, then those of offers that followed. Empty after a dry run. */
  readonly offerIds: readonly string[];
  readonly warnings: readonly InputIssue[];
  /** Only after a dry run. */
  readonly preview?: ChangePreview;
}

/** A request with the answer that reaches it, which may have been given for a linked one. */
interface Reached {
  readonly row: Request;
  readonly given: GivenAnswer;
}

const isDirect = ({ row, given }: Reached): boolean => row.id === given.request.id;

function amendment({ row, given }: Reached, changes: Amendment["changes"], action: Amendment["action"]): Amendment {
  const field = given.isOtherLeg ? "otherLegTime" : "counterTime";
  const names = { timeMinutes: field, firstDate: field, lastDate: field };
  return { current: row, changes, action, locate: inInput(given.path, names) };
}

/** The request may no longer move as far as the declined time, so that no solve offers it again. */
function narrowing(declined: Reached): Amendment {
  const { row, given } = declined;
  const { shiftMinutes, timeMinutes } = given.offer;
  const side = shiftMinutes < 0 ? "maxEarlierMinutes" : "maxLaterMinutes";
  const limit = { [side]: Math.min(Math.abs(shiftMinutes) - STEP_MINUTES, row[side] ?? Infinity) };
  // A historic time is open whatever the limits, so handing it back gives up the claim to it.
  const isHistoric = row.priorityClass === "changed_historic" && row.historicTimeMinutes === timeMinutes;
  const claim = { priorityClass: "other", historicTimeMinutes: undefined, requestedOrHistoricOnly: undefined } as const;
  return amendment(declined, isHistoric ? { ...limit, ...claim } : limit, "declined");
}

function countering(one: Reached): Amendment[] {
  const timeMinutes = one.given.counterTimeMinutes ?? undefined;
  if (isDirect(one)) return [amendment(one, { timeMinutes }, "countered")];
  // The other end follows a new time by itself, but must be told to insist on its old one.
  const insists = timeMinutes === one.given.request.timeMinutes && one.row.heldShiftMinutes !== 0;
  return insists ? [amendment(one, {}, "countered")] : [];
}

/** A decline and a counter change what their requests ask for, and that is stored first. */
async function commandFor(
  change: PeriodChange,
  kind: AnswerKind,
  reached: readonly Reached[],
): Promise<{ command: Command; warnings: readonly InputIssue[] }> {
  const requestIds = reached.map(({ row }) => row.id);
  if (kind === "accept") {
    const keepWaitingIds = reached.flatMap(({ row, given }) => (given.keepWaiting ? row.id : []));
    return { command: { kind, requestIds, keepWaitingIds }, warnings: [] };
  }
  const amendments = kind === "decline" ? reached.filter(isDirect).map(narrowing) : reached.flatMap(countering);
  const { revised, warnings } = await storeRequestChanges(change, await planAmendments(change, amendments));
  return { command: { kind, requestIds, revised }, warnings };
}

/** Declines come before counters, which may need the room. */
const ANSWER_ORDER = ["accept", "decline", "counter"] as const;

async function report(change: PeriodChange, answer: AnswerKind, direct: readonly GivenAnswer[]): Promise<void> {
  const requests = direct.map(({ request }) => request);
  const [{ offer, counterTimeMinutes }] = direct;
  const asking = counterTimeMinutes == null ? "" : `, asking for ${formatTime(counterTimeMinutes)}`;
  const message = (own: readonly Request[]): string => {
    const offers = direct.length === 1 ? `the offer of ${formatTime(offer.timeMinutes)}` : "the offers";
    return `${own[0].airline} ${OFFER_STATUS_AFTER[answer]} ${offers} for ${subjectOf(own)}${direct.length === 1 ? asking : ""}.`;
  };
  const kind = answer === "counter" ? "offer_countered" : "offer_answered";
  await auditAirlines(change, requests, message);
  await notifyAbout(change, requests, { to: ["coordinator"], kind, message });
}

/** Answers offers inside the caller's transaction. */
export async function applyAnswers(change: PeriodChange, answers: readonly OfferAnswer[]): Promise<AnswersOutcome> {
  const { tx, period } = change;
  const given = await readAnswers(change, answers);
  const fresh = given.filter((one) => !isRepeat(one));
  const unanswered = [...fresh, ...(await otherLegCounters(change, fresh))];
  const warnings: InputIssue[] = [];
  const offerIds = new Set(given.map(({ id }) => id));
  const reaching =
    unanswered.length > 0 ? [...answersByRequest(change, (await requireInForce(tx, period.id)).index, unanswered)] : [];
  // Taken first, so that a request's story has an answer before the revision that it causes.
  const now = new Date();
  for (const answer of ANSWER_ORDER) {
    const concerned = reaching.filter(([, one]) => one.answer === answer);
    if (concerned.length === 0) continue;
    const rows = await requestsById(
      tx,
      concerned.map(([id]) => id),
    );
    const reached = concerned.map(([id, one]) => ({ row: rows.get(id) as Request, given: one }));
    await report(
      change,
      answer,
      reached.filter(isDirect).map((one) => one.given),
    );
    const planned = await commandFor(change, answer, reached);
    warnings.push(...planned.warnings);
    const { answeredOffers } = await applyCommand(change, planned.command, now);
    for (const { id } of answeredOffers) offerIds.add(id);
  }
  const comments = given.flatMap(({ request, comment }) => (comment?.trim() ? { request, body: comment } : []));
  await writeComments(change, false, comments);
  const designators = designatorsOf(given.map(({ request }) => request));
  await announce(tx, period.id, "offers", designators);
  await announce(tx, period.id, "requests", designators);
  return { offerIds: [...offerIds], warnings };
}

async function previewAnswers(change: PeriodChange, answers: readonly OfferAnswer[]): Promise<AnswersOutcome> {
  const given = await readAnswers(change, answers);
  const named = [...given, ...(await otherLegCounters(change, given))].map(({ request }) => request.id);
  return { ...(await withPreview(change, named, () => applyAnswers(change, answers))), offerIds: [] };
}

/** The offers must all be in one period. */
export async function answerOffers(
  call: Call,
  {
    answers,
    dryRun,
    idempotencyKey,
  }: { answers: readonly OfferAnswer[]; dryRun?: boolean | null; idempotencyKey?: string | null },
): Promise<AnswersOutcome> {
  const actor = requireActor(call);
  if (answers.length === 0) throw invalid("answers", "Answer at least one offer.");
  const where = { id: answers[0].id };
  const first = await call.db.prisma.offer.findUnique({ where, select: { request: { select: { period: true } } } });
  const { period } = requirePart(actor, first?.request.period, "offer", "answers.0.id");
  const options = { action: "answerOffers", periodId: period.id, input: answers, dryRun, idempotencyKey };
  const outcome = await changePeriod<AnswersOutcome | string[]>(call, options, (change) =>
    (dryRun ? previewAnswers : applyAnswers)(change, answers),
  );
  // An idempotency record of 0.1.0 holds only the ids.
  return Array.isArray(outcome) ? { offerIds: outcome, warnings: [] } : outcome;
}
