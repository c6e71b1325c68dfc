import { type AllocationIndex, type RequestUuid, slotFor } from "#libs/coordination/versions/index.ts";
import type { AnsweredOffer, Command, OfferState, Outcome, Revised } from "./types.ts";
import type { LatestRevision } from "./waiting.ts";

export const OFFER_STATUS_AFTER = { accept: "accepted", decline: "declined", counter: "countered" } as const;

export type AnswerKind = Extract<Command["kind"], keyof typeof OFFER_STATUS_AFTER>;

/** The open offers of these requests, with the answer. A counter's time is what its request now asks for. */
export function answerOpenOffers(
  { offers, now }: OfferState,
  reached: readonly LatestRevision[],
  answer: AnswerKind,
): AnsweredOffer[] {
  return reached.flatMap(({ requestId, row }) => {
    const offer = offers.get(requestId);
    if (offer?.status !== "open") return [];
    const counterTimeMinutes = answer === "counter" ? row.timeMinutes : null;
    return { id: offer.id, status: OFFER_STATUS_AFTER[answer], counterTimeMinutes, answeredAt: now, isAnswered: true };
  });
}

export function accept(reached: readonly LatestRevision[], keepWaitingIds: readonly RequestUuid[]): Outcome {
  const waiting = new Set(keepWaitingIds);
  const offered = reached.filter(({ row }) => row.status === "offered");
  return {
    steps: offered.map(({ row }) => ({ request: row, step: { kind: "accept", keepWaiting: waiting.has(row.id) } })),
    events: [],
  };
}

/** `revised` are those whose own offer was declined, and whose range now leaves that time out. */
export function decline(
  index: AllocationIndex,
  reached: readonly LatestRevision[],
  revised: readonly Revised[],
): Outcome {
  const narrowed = new Set(revised.map(({ after }) => after.id));
  const steps: Outcome["steps"] = reached.map((latest) => {
    const { row } = latest;
    const revision = narrowed.has(row.id) ? latest : index.slot(row.reference);
    const slot = revision && slotFor(revision, null, false);
    if (slot) index.put(slot);
    // A linked request with a change of its own loses its old slot, and goes on waiting for the new one.
    const kind = row.status === "waitlisted" || row.status === "countered" ? "wait" : "decline";
    return { request: row, step: { kind, slot } };
  });
  return { steps, events: [] };
}
