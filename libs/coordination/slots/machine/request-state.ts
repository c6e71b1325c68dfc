// One request's states, and the steps between them. docs/request-states.md draws them.
import { type Slot, timeOf } from "#libs/coordination/versions/index.ts";
import type { Offer, Request, RequestStatus } from "#libs/db/index.ts";

/** The columns of a request that follow from the allocation in force. */
export type RequestState = Pick<Request, "id" | "status" | "heldTimeMinutes" | "heldShiftMinutes" | "waitlistedAt">;

/** What happens to one request. `slot` is what the allocation has for it from then on. */
export type Step =
  /** The slot answers what it asks for. A part that was split off shares its source's offer. */
  | { readonly kind: "allocate"; readonly slot: Slot | undefined; readonly splitOff?: boolean; readonly replyBy?: Date }
  /** It asks for something that the slot, if it has one, does not give. */
  | { readonly kind: "wait" | "counter" | "decline" | "refuse"; readonly slot: Slot | undefined }
  | { readonly kind: "accept"; readonly keepWaiting: boolean }
  | { readonly kind: "withdraw" };

type NewOffer = Pick<Offer, "timeMinutes" | "shiftMinutes" | "status" | "replyBy" | "answeredAt" | "answeredByName">;

export interface StateChange {
  readonly state: RequestState;
  readonly supersededOfferId?: string;
  readonly newOffer?: NewOffer;
  /** Whether its slot goes into its history. */
  readonly isSlotNew: boolean;
}

const STATUS_AFTER = {
  wait: "waitlisted",
  counter: "countered",
  decline: "declined",
  refuse: "refused",
  withdraw: "withdrawn",
} as const;

function allocatedStatus(before: RequestState, shiftMinutes: number | null, offer: Offer | undefined): RequestStatus {
  if (shiftMinutes === null) return before.status === "declined" ? "declined" : "rejected";
  if (shiftMinutes === 0) return "confirmed";
  return offer?.status === "accepted" ? "accepted" : "offered";
}

function waitingSince(before: RequestState, status: RequestStatus, now: Date): Date | null {
  if (status === "accepted") return before.status === "accepted" ? before.waitlistedAt : null;
  return ["confirmed", "offered", "refused", "withdrawn"].includes(status) ? null : (before.waitlistedAt ?? now);
}

/** `offer` is its open or accepted one, which lasts for as long as the slot does. */
export function nextState(before: RequestState, offer: Offer | undefined, step: Step, now: Date): StateChange {
  const { id, heldTimeMinutes, heldShiftMinutes } = before;
  // To one that accepted and went on waiting, a refusal ends only the waiting.
  if (step.kind === "accept" || (step.kind === "refuse" && before.status === "accepted")) {
    const waitlistedAt = step.kind === "accept" && step.keepWaiting ? now : null;
    return { state: { id, status: "accepted", heldTimeMinutes, heldShiftMinutes, waitlistedAt }, isSlotNew: false };
  }
  const slot = step.kind === "withdraw" ? undefined : step.slot;
  const [shiftMinutes, timeMinutes] = slot ? [slot.shiftMinutes, timeOf(slot)] : [null, null];
  const isAllocated = step.kind === "allocate";
  const splitOff = isAllocated && step.splitOff === true;
  const isForSlot = offer?.timeMinutes === timeMinutes && offer.shiftMinutes === shiftMinutes;
  // Asking for something else ends an open offer, but an acceptance stands should the change be given up.
  const kept = isForSlot && (isAllocated || offer.status === "accepted") ? offer : undefined;
  const status = isAllocated ? allocatedStatus(before, shiftMinutes, kept) : STATUS_AFTER[step.kind];
  const needsOffer = isAllocated && (!kept || splitOff);
  const answer = {
    status: kept?.status ?? "open",
    replyBy: (kept ? kept.replyBy : isAllocated && step.replyBy) || null,
    answeredAt: kept?.answeredAt ?? null,
    answeredByName: kept?.answeredByName ?? null,
  };
  const hasMoved = timeMinutes !== heldTimeMinutes || shiftMinutes !== heldShiftMinutes;
  return {
    state: {
      id,
      status,
      heldTimeMinutes: timeMinutes,
      heldShiftMinutes: shiftMinutes,
      waitlistedAt: waitingSince(before, status, now),
    },
    supersededOfferId: kept || splitOff ? undefined : offer?.id,
    newOffer: needsOffer && timeMinutes !== null && shiftMinutes ? { timeMinutes, shiftMinutes, ...answer } : undefined,
    isSlotNew: hasMoved || splitOff || (isAllocated && status !== before.status),
  };
}
