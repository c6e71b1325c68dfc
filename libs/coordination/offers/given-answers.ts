import {
  forbidden,
  type InputIssue,
  invalid,
  notFound,
  type PeriodChange,
  readsAirline,
  refuseIssues,
  requireOpen,
  RevisionConflict,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import { checkComment, otherLegsOf, requestsById } from "#libs/coordination/requests/index.ts";
import { type AnswerKind, describeRequest, OFFER_STATUS_AFTER } from "#libs/coordination/slots/index.ts";
import type { AllocationIndex } from "#libs/coordination/versions/index.ts";
import type { Offer, Request } from "#libs/db/index.ts";

export interface OfferAnswer {
  readonly id: string;
  readonly expectedRevision: number;
  readonly answer: AnswerKind;
  readonly counterTimeMinutes?: number | null;
  /** With a counter, the time wanted for the other leg of its turnaround. */
  readonly otherLegTimeMinutes?: number | null;
  /** With an acceptance, stay on the waitlist for the requested time. */
  readonly keepWaiting?: boolean | null;
  readonly comment?: string | null;
}

export interface GivenAnswer extends OfferAnswer {
  /** Where it stands in the input. */
  readonly path: string;
  readonly offer: Offer;
  readonly request: Request;
  /** It stands for the `otherLegTimeMinutes` of the answer to `offer`. */
  readonly isOtherLeg?: boolean;
}

function checkValues(given: GivenAnswer): InputIssue[] {
  const { path, answer, counterTimeMinutes, otherLegTimeMinutes, keepWaiting, comment, offer } = given;
  const issues = comment?.trim() ? checkComment(comment, `${path}.comment`) : [];
  const refuse = (field: string, message: string): number => issues.push({ field: `${path}.${field}`, message });
  if (answer === "counter" && counterTimeMinutes == null) refuse("counterTime", "A counter needs the time wanted.");
  if (answer !== "counter" && counterTimeMinutes != null) refuse("counterTime", "Only a counter has a time.");
  if (answer !== "counter" && otherLegTimeMinutes != null) refuse("otherLegTime", "Only a counter has a time.");
  if (answer === "counter" && counterTimeMinutes === offer.timeMinutes && otherLegTimeMinutes == null) {
    refuse("counterTime", "That is the time on offer. Accept it, or ask for another.");
  }
  if (keepWaiting && answer !== "accept") refuse("keepWaiting", "This goes only with an acceptance.");
  return issues;
}

/** An offer may already have this answer, through a link or from an earlier try. */
export function isRepeat({ offer, answer, counterTimeMinutes }: GivenAnswer): boolean {
  return offer.status === OFFER_STATUS_AFTER[answer] && offer.counterTimeMinutes === (counterTimeMinutes ?? null);
}

/** The answers with their offers and requests, once rights, values and revisions have passed. */
export async function readAnswers(
  { tx, period, access }: PeriodChange,
  answers: readonly OfferAnswer[],
): Promise<GivenAnswer[]> {
  const rows = await tx.$queryRaw<Offer[]>`
    SELECT * FROM "Offer" WHERE id = ANY (${answers.map(({ id }) => id)}::uuid[]) AND "periodId" = ${period.id}::uuid`;
  const offers = new Map(rows.map((offer) => [offer.id, offer]));
  const requests = await requestsById(
    tx,
    rows.map((offer) => offer.requestId),
  );
  const given = answers.map((answer, index): GivenAnswer => {
    const path = `answers.${index}`;
    const offer = offers.get(answer.id);
    const request = offer && requests.get(offer.requestId);
    if (!offer || !request || !readsAirline(access, request.airline)) throw notFound("offer", `${path}.id`);
    if (!access.actingDesignators.includes(request.airline)) throw forbidden("Only its airline may answer an offer.");
    return { ...answer, path, offer, request };
  });
  requireOpen(period);

  const seen = new Set<string>();
  const twice = given.filter(({ id }) => seen.has(id) || !seen.add(id));
  refuseIssues([
    ...twice.map(({ path }) => ({ field: `${path}.id`, message: "This offer is answered twice." })),
    ...given.flatMap(checkValues),
  ]);
  for (const { path, offer, request, expectedRevision } of given.filter((one) => !isRepeat(one))) {
    const what = `The offer for the ${describeRequest(request)}`;
    if (offer.revision !== expectedRevision)
      throw new RevisionConflict(what, offer.revision, `${path}.expectedRevision`);
    if (offer.status !== "open") throw wrongState(`${what} is already ${offer.status}.`, `${path}.id`);
  }
  return given;
}

/** The counters that these answers make for the other legs of their turnarounds. */
export async function otherLegCounters({ tx }: PeriodChange, answers: readonly GivenAnswer[]): Promise<GivenAnswer[]> {
  const paired = answers.filter(({ otherLegTimeMinutes }) => otherLegTimeMinutes != null);
  const legs = await otherLegsOf(
    tx,
    paired.map(({ request }) => request.id),
  );
  const answered = new Set(answers.map(({ request }) => request.id));
  return paired.map((given) => {
    const [request, field] = [legs.get(given.request.id), `${given.path}.otherLegTime`];
    if (!request) throw invalid(field, `The ${describeRequest(given.request)} is not a leg of exactly one turnaround.`);
    if (answered.has(request.id)) throw invalid(field, `The ${describeRequest(request)} has an answer of its own.`);
    if (given.counterTimeMinutes === given.offer.timeMinutes && given.otherLegTimeMinutes === request.heldTimeMinutes) {
      throw invalid(field, "Those are the times on offer. Accept them, or ask for others.");
    }
    return { ...given, request, counterTimeMinutes: given.otherLegTimeMinutes, isOtherLeg: true };
  });
}

/**
 * The answer that reaches each request, by its id. A decline reaches all that is linked to it, since linked requests
 * are allocated together; the other answers reach the other end of a flight.
 */
export function answersByRequest(
  { access }: PeriodChange,
  index: AllocationIndex,
  answers: readonly GivenAnswer[],
): Map<string, GivenAnswer> {
  const reached = new Map(answers.map((given) => [given.request.id, given]));
  const clashes = new Map<string, InputIssue>();
  const walked = new Set<string>();
  for (const given of answers) {
    const { answer, request, path } = given;
    if (walked.has(`${answer} ${request.id}`)) continue;
    for (const { requestId, request: linked } of index.chain(
      request.reference,
      answer === "decline" ? "links" : "flights",
    )) {
      walked.add(`${answer} ${requestId}`);
      if (!access.actingDesignators.includes(linked.airline)) {
        if (answer !== "decline") continue;
        const message = `Declining the ${describeRequest(request)} would take a slot from another airline's linked request. Withdraw it instead.`;
        throw wrongState(message, `${path}.answer`);
      }
      const other = reached.get(requestId) ?? given;
      reached.set(requestId, other);
      if (other.answer === answer) continue;
      const message = `The ${describeRequest(other.request)} is linked to the ${describeRequest(request)}, so they need the same answer.`;
      clashes.set(other.path, { field: `${other.path}.answer`, message });
    }
  }
  refuseIssues([...clashes.values()]);
  return reached;
}
