import {
  announce,
  type Call,
  changePeriod,
  accessTo,
  inInput,
  invalid,
  notFound,
  notify,
  type PeriodChange,
  requireActor,
} from "#libs/coordination/platform/index.ts";
import {
  type Amendment,
  planAmendments,
  requestsById,
  type Revised,
  storeRequestChanges,
} from "#libs/coordination/requests/store/index.ts";
import { slotFor } from "#libs/coordination/versions/index.ts";
import type { Offer, Request } from "#libs/db/index.ts";
import { formatTime, STEP_MINUTES } from "#libs/domain/index.ts";
import { afterRequestsChanged } from "#libs/coordination/slots/after-change.ts";
import {
  type AnswerKind,
  type GivenAnswer,
  isRepeat,
  type OfferAnswer,
  readAnswers,
  spread,
  STATUS_AFTER,
} from "./answer-plan.ts";
import { writeComments } from "#libs/coordination/slots/comments.ts";
import { requireInForce } from "#libs/coordination/slots/in-force.ts";
import { auditAirlines, designatorsOf, noticesAbout, subjectOf } from "#libs/coordination/slots/notices.ts";
import { loadWithWaiting } from "#libs/coordination/slots/present.ts";
import { enact } from "#libs/coordination/slots/publication.ts";
import { type Outcome, saveStandings } from "#libs/coordination/slots/standing.ts";

/** A request with the answer that reaches it, which may have been given for a linked one. */
interface Reached {
  readonly row: Request;
  readonly given: GivenAnswer;
}

const isDirect = ({ row, given }: Reached): boolean => row.id === given.request.id;

function amendment({ row, given }: Reached, changes: Amendment["changes"], action: Amendment["action"]): Amendment {
  const names = { timeMinutes: "counterTime", firstDate: "counterTime", lastDate: "counterTime" };
  return { current: row, changes, action, locate: inInput(given.path, names) };
}

async function amend(change: PeriodChange, amendments: readonly Amendment[]): Promise<readonly Revised[]> {
  return (await storeRequestChanges(change, await planAmendments(change, amendments))).revised;
}

/** Records the answer on the open offers of these requests. A counter's time is what its request now asks for. */
async function closeOffers(
  { tx, actor }: PeriodChange,
  reached: readonly Reached[],
  answer: AnswerKind,
  at: Date,
): Promise<string[]> {
  const closed = await tx.$queryRaw<Pick<Offer, "id">[]>`
    UPDATE "Offer" o SET status = ${STATUS_AFTER[answer]}::"OfferStatus", revision = o.revision + 1,
      "answeredByName" = ${actor.name}, "answeredAt" = ${at},
      "counterTimeMinutes" = CASE WHEN ${answer === "counter"} THEN r."timeMinutes" END
    FROM "Request" r
    WHERE r.id = o."requestId" AND o.status = 'open' AND o."requestId" = ANY (${reached.map(({ row }) => row.id)}::uuid[])
    RETURNING o.id`;
  return closed.map(({ id }) => id);
}

async function accept(change: PeriodChange, reached: readonly Reached[], at: Date): Promise<string[]> {
  const standings = reached
    .filter(({ row }) => row.status === "offered")
    .map(({ row, given }) => ({ ...row, status: "accepted" as const, waitlistedAt: given.keepWaiting ? at : null }));
  await saveStandings(change.tx, standings);
  return closeOffers(change, reached, "accept", at);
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

async function decline(change: PeriodChange, reached: readonly Reached[], at: Date): Promise<string[]> {
  const offerIds = await closeOffers(change, reached, "decline", at);
  const revised = await amend(change, reached.filter(isDirect).map(narrowing));
  const ids = revised.map(({ after }) => after.id);
  const latest = new Map((await loadWithWaiting(change.tx, ids)).map((present) => [present.requestId, present]));
  const inForce = await requireInForce(change.tx, change.period.id);
  const { book } = inForce;
  const { value: outcomes, changes } = book.sketch(() =>
    reached.map((one): Outcome => {
      const { row } = one;
      const ask = (isDirect(one) && latest.get(row.id)) || book.slot(row.reference);
      const slot = ask && slotFor(ask, null, false);
      if (slot) book.put(row.reference, slot);
      // A linked request with a change of its own loses its old slot, and goes on waiting for the new one.
      return { row, slot, status: ["waitlisted", "countered"].includes(row.status) ? "waitlisted" : "declined" };
    }),
  );
  await enact(change, inForce, { origin: "handed_back", changes, outcomes });
  return offerIds;
}

async function counter(change: PeriodChange, reached: readonly Reached[], at: Date): Promise<string[]> {
  const amendments = reached.flatMap((one) => {
    const timeMinutes = one.given.counterTimeMinutes ?? undefined;
    if (isDirect(one)) return amendment(one, { timeMinutes }, "countered");
    // The other end follows a new time by itself, but must be told to insist on its old one.
    const insists = timeMinutes === one.given.request.timeMinutes && one.row.heldShiftMinutes !== 0;
    return insists ? amendment(one, {}, "countered") : [];
  });
  const revised = await amend(change, amendments);
  const offerIds = await closeOffers(change, reached, "counter", at);
  await afterRequestsChanged(change, revised);
  return offerIds;
}

/** Declines come before counters, which may need the room. */
const STEPS = [
  ["accept", accept],
  ["decline", decline],
  ["counter", counter],
] as const;

async function report(change: PeriodChange, answer: AnswerKind, direct: readonly GivenAnswer[]): Promise<void> {
  const requests = direct.map(({ request }) => request);
  const [{ offer, counterTimeMinutes }] = direct;
  const asking = counterTimeMinutes == null ? "" : `, asking for ${formatTime(counterTimeMinutes)}`;
  const message = (own: readonly Request[]): string => {
    const offers = direct.length === 1 ? `the offer of ${formatTime(offer.timeMinutes)}` : "the offers";
    return `${own[0].airline} ${STATUS_AFTER[answer]} ${offers} for ${subjectOf(own)}${direct.length === 1 ? asking : ""}.`;
  };
  const kind = answer === "counter" ? "offer_countered" : "offer_answered";
  await auditAirlines(change, requests, message);
  await notify(change.tx, await noticesAbout(change, requests, { to: "coordinator", kind, message }));
}

/** Answers offers inside the caller's transaction. Returns their ids, then those of offers that followed. */
export async function applyAnswers(change: PeriodChange, answers: readonly OfferAnswer[]): Promise<string[]> {
  const { tx, period } = change;
  const given = await readAnswers(change, answers);
  const fresh = given.filter((one) => !isRepeat(one));
  const offerIds = new Set(given.map(({ id }) => id));
  const spreadTo = fresh.length > 0 ? [...spread(change, (await requireInForce(tx, period.id)).book, fresh)] : [];
  const at = new Date();
  for (const [answer, apply] of STEPS) {
    const concerned = spreadTo.filter(([, one]) => one.answer === answer);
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
    for (const id of await apply(change, reached, at)) offerIds.add(id);
  }
  const comments = given.flatMap(({ request, comment }) => (comment?.trim() ? { request, body: comment } : []));
  await writeComments(change, false, comments);
  const designators = designatorsOf(given.map(({ request }) => request));
  await announce(tx, period.id, "offers", designators);
  await announce(tx, period.id, "requests", designators);
  return [...offerIds];
}

/** The offers must all be in one period. */
export async function answerOffers(
  call: Call,
  { answers, idempotencyKey }: { answers: readonly OfferAnswer[]; idempotencyKey?: string | null },
): Promise<string[]> {
  const actor = requireActor(call);
  if (answers.length === 0) throw invalid("answers", "Answer at least one offer.");
  const where = { id: answers[0].id };
  const first = await call.db.prisma.offer.findUnique({ where, select: { request: { select: { period: true } } } });
  if (!first || !accessTo(actor, first.request.period).takesPart) throw notFound("offer", "answers.0.id");
  const options = { action: "answerOffers", periodId: first.request.period.id, input: answers, idempotencyKey };
  return changePeriod(call, options, (change) => applyAnswers(change, answers));
}
