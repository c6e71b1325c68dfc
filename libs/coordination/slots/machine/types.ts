import type { AllocationIndex, RequestUuid, Slot, SlotChange } from "#libs/coordination/versions/index.ts";
import type { Offer, Request, RevisionAction } from "#libs/db/index.ts";
import type { WindowLoad } from "#libs/evaluation/index.ts";
import type { InstantCheck } from "./instant-check.ts";
import type { RequestState, StateChange, Step } from "./request-state.ts";
import type { LatestRevision } from "./waiting.ts";

/** A revision that has just been stored. */
export interface Revised {
  readonly before: Request | null;
  readonly after: Request;
  readonly action: RevisionAction;
  readonly splitFrom?: Request;
}

/** All that a publication reads. */
export interface OfferState {
  readonly now: Date;
  /** The open or accepted offers of the requests concerned, by request id. */
  readonly offers: ReadonlyMap<RequestUuid, Offer>;
}

/** All that the other commands read. */
export interface PeriodState extends OfferState {
  readonly inForce: AllocationIndex;
  /**
   * The requests that the command names, the waiting or refused ones that are linked to them, and those that might want
   * room that they give up or take. Longest waiting first.
   */
  readonly requests: readonly LatestRevision[];
  readonly autoConfirm: boolean;
}

export interface PublishCommand {
  readonly kind: "publish";
  /** The slots that differ from those in force. */
  readonly slots: readonly {
    readonly request: RequestState;
    readonly slot: Slot;
    /** The slot answers an earlier revision, so the request goes on waiting for the latest. */
    readonly leavesChange?: boolean;
  }[];
  readonly replyBy?: Date;
}

/** The requests of an answer are all that it reaches through links. */
export type Command =
  | { readonly kind: "revise"; readonly revised: readonly Revised[] }
  /** The revisions of both airlines, by which each asks for the times that it receives. */
  | { readonly kind: "swap"; readonly revised: readonly Revised[] }
  | {
      readonly kind: "offer";
      /** With no time, the nearest that has room. */
      readonly offers: readonly { readonly requestId: RequestUuid; readonly timeMinutes?: number }[];
      readonly replyBy?: Date;
    }
  | { readonly kind: "refuse"; readonly requestIds: readonly RequestUuid[]; readonly reason: string }
  /** Their offers are open past the reply date. Those of `lapsingIds` lapse, and the others stand. */
  | {
      readonly kind: "expire";
      readonly requestIds: readonly RequestUuid[];
      readonly lapsingIds: ReadonlySet<RequestUuid>;
    }
  | { readonly kind: "grant"; readonly requestIds: readonly RequestUuid[] }
  | {
      readonly kind: "accept";
      readonly requestIds: readonly RequestUuid[];
      readonly keepWaitingIds: readonly RequestUuid[];
    }
  | {
      readonly kind: "decline" | "counter";
      readonly requestIds: readonly RequestUuid[];
      readonly revised: readonly Revised[];
    };

/** What people are to be told. */
export type SlotEvent =
  | {
      readonly kind: "confirmed_at_once" | "confirmed_from_waitlist" | "granted" | "offered" | "stood" | "lapsed";
      readonly requests: readonly Request[];
    }
  | { readonly kind: "refused"; readonly requests: readonly Request[]; readonly reason: string }
  /** With the verdict, where just one group of one airline waits. */
  | { readonly kind: "waitlisted"; readonly requests: readonly Request[]; readonly check?: InstantCheck }
  | { readonly kind: "limit_exceeded"; readonly window: WindowLoad }
  | { readonly kind: "room_freed"; readonly groups: readonly (readonly Request[])[] };

export interface RequestStep {
  readonly request: RequestState;
  readonly step: Step;
  /** The request whose offer it has, where that is another. */
  readonly offerOwnerId?: RequestUuid;
}

export interface AnsweredOffer extends Pick<Offer, "id" | "status" | "counterTimeMinutes" | "answeredAt"> {
  /** False where its reply date decided. */
  readonly isAnswered: boolean;
}

/** All that a command changes. */
export interface Transition {
  /** To the allocation in force. A publication brings its own version instead. */
  readonly slots: readonly SlotChange[];
  readonly requests: readonly StateChange[];
  readonly answeredOffers: readonly AnsweredOffer[];
  readonly events: readonly SlotEvent[];
}

/** One command's own part of a transition. Its slots are those that it has put into the index that it was given. */
export interface Outcome {
  readonly steps: readonly RequestStep[];
  readonly answeredOffers?: readonly AnsweredOffer[];
  readonly events: readonly SlotEvent[];
}
