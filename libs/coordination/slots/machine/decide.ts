import type { AllocationIndex, RequestUuid } from "#libs/coordination/versions/index.ts";
import { accept, answerOpenOffers, decline } from "./answer.ts";
import { freedRoom } from "./freed-room.ts";
import { grant } from "./grant.ts";
import { nextState, type StateChange } from "./request-state.ts";
import { revise } from "./revise.ts";
import type {
  AnsweredOffer,
  Command,
  OfferState,
  Outcome,
  PeriodState,
  PublishCommand,
  RequestStep,
  Transition,
} from "./types.ts";
import type { LatestRevision } from "./waiting.ts";

function named({ requests }: PeriodState, requestIds: readonly RequestUuid[]): LatestRevision[] {
  const byId = new Map(requests.map((latest) => [latest.requestId, latest]));
  return requestIds.flatMap((id) => byId.get(id) ?? []);
}

function outcomeOf(state: PeriodState, index: AllocationIndex, command: Command): Outcome {
  switch (command.kind) {
    case "revise":
    case "counter":
      return revise(state, index, command.revised);
    case "grant":
      return grant(state, index, command.requestIds);
    case "accept":
      return accept(named(state, command.requestIds), command.keepWaitingIds);
    case "decline":
      return decline(index, named(state, command.requestIds), command.revised);
  }
}

function takeSteps(
  state: OfferState,
  steps: readonly RequestStep[],
  answered: readonly AnsweredOffer[],
): StateChange[] {
  const closed = new Set(answered.map(({ id }) => id));
  return steps.map(({ request, step, offerOwnerId = request.id }) => {
    const offer = state.offers.get(offerOwnerId);
    return nextState(request, offer && closed.has(offer.id) ? undefined : offer, step, state.now);
  });
}

function publish(state: OfferState, { slots }: PublishCommand): Transition {
  const steps = slots.map(({ request, slot }): RequestStep => ({ request, step: { kind: "allocate", slot } }));
  return { slots: [], requests: takeSteps(state, steps, []), answeredOffers: [], events: [] };
}

function changeInForce(state: PeriodState, command: Command): Transition {
  const isAnswer = command.kind !== "revise" && command.kind !== "grant";
  const answeredOffers = isAnswer ? answerOpenOffers(state, named(state, command.requestIds), command.kind) : [];
  const index = state.inForce.copy();
  const { steps, events } = outcomeOf(state, index, command);
  const requests = takeSteps(state, steps, answeredOffers);
  return {
    slots: index.changes(),
    requests,
    answeredOffers,
    events: [...freedRoom(state, index, requests), ...events],
  };
}

/** What happens to slots, requests and offers. It changes nothing, reads only `state`, and throws only refusals. */
export function decide(state: PeriodState, command: Command): Transition;
export function decide(state: OfferState, command: PublishCommand): Transition;
export function decide(state: OfferState, command: Command | PublishCommand): Transition {
  return command.kind === "publish" ? publish(state, command) : changeInForce(state as PeriodState, command);
}
