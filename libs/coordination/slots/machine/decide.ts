import type { AllocationIndex, RequestUuid } from "#libs/coordination/versions/index.ts";
import { accept, answerOpenOffers, decline } from "./answer.ts";
import { confirmWhatFits } from "./auto-confirm.ts";
import { expire } from "./expire.ts";
import { freedRoom } from "./freed-room.ts";
import { grant } from "./grant.ts";
import { offer, refuse } from "./offer.ts";
import { nextState, type StateChange, type Step } from "./request-state.ts";
import { confirmations, revise } from "./revise.ts";
import { swap } from "./swap.ts";
import type { Command, OfferState, Outcome, PeriodState, PublishCommand, SlotEvent, Transition } from "./types.ts";
import { type LatestRevision, waitingGroups } from "./waiting.ts";

function named({ requests }: PeriodState, requestIds: readonly RequestUuid[]): LatestRevision[] {
  const byId = new Map(requests.map((latest) => [latest.requestId, latest]));
  return requestIds.flatMap((id) => byId.get(id) ?? []);
}

/** Adds what the waitlist gets of the room that a command has freed. */
function withWaitlistServed(state: PeriodState, index: AllocationIndex, outcome: Outcome): Outcome {
  if (!state.autoConfirm) return outcome;
  const concerned = new Set(outcome.steps.map(({ request }) => request.id));
  const waiting = waitingGroups(state.requests).filter((group) => !group.some(({ row }) => concerned.has(row.id)));
  const served = confirmations(index, confirmWhatFits(state.inForce, index, waiting, []));
  return { ...outcome, steps: [...outcome.steps, ...served.steps], events: [...outcome.events, ...served.events] };
}

function outcomeOf(state: PeriodState, index: AllocationIndex, command: Command): Outcome {
  const served = (outcome: Outcome): Outcome => withWaitlistServed(state, index, outcome);
  switch (command.kind) {
    case "revise":
      return revise(state, index, command.revised);
    case "swap":
      return served(swap(state, index, command.revised));
    case "grant":
      return served(grant(state, index, command.requestIds));
    case "offer":
      return served(offer(state, index, command));
    case "refuse":
      return refuse(state, index, command);
    case "expire":
      return served(expire(state, index, named(state, command.requestIds), command.lapsingIds));
  }
  const reached = named(state, command.requestIds);
  const answeredOffers = answerOpenOffers(state, reached, command.kind);
  if (command.kind === "accept") return { ...accept(reached, command.keepWaitingIds), answeredOffers };
  if (command.kind === "counter") return { ...revise(state, index, command.revised), answeredOffers };
  return { ...served(decline(index, reached, command.revised)), answeredOffers };
}

function takeSteps(state: OfferState, { steps, answeredOffers = [] }: Omit<Outcome, "events">): StateChange[] {
  const closed = new Set(answeredOffers.map(({ id }) => id));
  return steps.map(({ request, step, offerOwnerId = request.id }) => {
    const offer = state.offers.get(offerOwnerId);
    return nextState(request, offer && closed.has(offer.id) ? undefined : offer, step, state.now);
  });
}

function publish(state: OfferState, { slots, replyBy }: PublishCommand): Transition {
  const steps = slots.map(({ request, slot, leavesChange }) => {
    const kind = request.status === "countered" ? "counter" : request.status === "refused" ? "refuse" : "wait";
    const step: Step = leavesChange ? { kind, slot } : { kind: "allocate", slot, replyBy };
    return { request, step };
  });
  return { slots: [], requests: takeSteps(state, { steps }), answeredOffers: [], events: [] };
}

/** Only what is handed back can do this: a turnaround's other end stays longer, or a `new_only` limit falls. */
function limitExceeded({ inForce }: PeriodState, index: AllocationIndex): SlotEvent[] {
  const window = inForce.overfilledBy(index.changes());
  return window ? [{ kind: "limit_exceeded", window }] : [];
}

function changeInForce(state: PeriodState, command: Command): Transition {
  const index = state.inForce.copy();
  const outcome = outcomeOf(state, index, command);
  const requests = takeSteps(state, outcome);
  const events = [...freedRoom(state, index, requests), ...outcome.events, ...limitExceeded(state, index)];
  return { slots: index.changes(), requests, answeredOffers: outcome.answeredOffers ?? [], events };
}

/** What happens to slots, requests and offers. It changes nothing, reads only `state`, and throws only refusals. */
export function decide(state: PeriodState, command: Command): Transition;
export function decide(state: OfferState, command: PublishCommand): Transition;
export function decide(state: OfferState, command: Command | PublishCommand): Transition {
  return command.kind === "publish" ? publish(state, command) : changeInForce(state as PeriodState, command);
}
