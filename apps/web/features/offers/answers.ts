import { type Action, type ActionOptions, useAction } from "#apps/web/client/index.ts";
import type { Leg } from "#apps/web/features/requests/list/series-layout.tsx";
import { type NamedRequest, refTo, requestName, turnaroundName } from "#apps/web/features/requests/request-name.tsx";
import type {
  AnswerOffersMutationVariables,
  OfferAnswer,
  OfferAnswerInput,
  OfferToAnswerFragment,
} from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { counted, formatTime, parseTime } from "#libs/domain/index.ts";

graphql(`
  fragment OfferToAnswer on Offer {
    id
    revision
    status
    time
    shiftMinutes
    viewerCanAnswer
    replyBy
    lapses
    request {
      ...RequestName
      groundTime {
        ...GroundTimes
      }
      otherLeg {
        ...RequestName
        heldTime
        heldShiftMinutes
      }
    }
    pairedOffer {
      id
      revision
      time
      shiftMinutes
      counterTime
    }
  }
`);

const ANSWER = graphql(`
  mutation AnswerOffers($answers: [OfferAnswerInput!]!, $idempotencyKey: String) {
    answerOffers(answers: $answers, idempotencyKey: $idempotencyKey) {
      ... on OffersAnswered {
        offers {
          id
        }
        warnings {
          ...Problem
        }
      }
      ...Refused
    }
  }
`);

export const PREVIEW_ANSWERS = graphql(`
  mutation PreviewAnswers($answers: [OfferAnswerInput!]!) {
    answerOffers(answers: $answers, dryRun: true) {
      ... on OffersAnswered {
        warnings {
          ...Problem
        }
        preview {
          ...ChangeInPreview
        }
      }
      ...Refused
    }
  }
`);

/** With the other leg of its turnaround, if it has one: the pages show and answer the two as one. */
export type Offer = OfferToAnswerFragment;

export const VERBS = {
  ACCEPT: { do: "Accept", done: "accepted" },
  COUNTER: { do: "Counter", done: "countered" },
  DECLINE: { do: "Decline", done: "declined" },
};

/** The time that was asked for when the offer was made. A counter has since replaced it in the request. */
function askedTime({ time, shiftMinutes }: Pick<Offer, "time" | "shiftMinutes">): string {
  return formatTime((parseTime(time) ?? 0) - shiftMinutes);
}

export interface OfferLeg extends Leg {
  readonly request: NamedRequest;
  /** The field of an answer to the offer that has a counter for this leg. */
  readonly field: "counterTime" | "otherLegTime";
}

export function isInForce({ status }: Offer): boolean {
  return status === "OPEN" || status === "ACCEPTED";
}

/** The arrival first. An offer that has ended shows another leg only if that ended with it. */
export function legsOf(offer: Offer): OfferLeg[] {
  const { request, pairedOffer: paired } = offer;
  const { otherLeg } = request;
  const own: OfferLeg = {
    request,
    field: "counterTime",
    requested: askedTime(offer),
    held: offer.time,
    shiftMinutes: offer.shiftMinutes,
  };
  if (!otherLeg || !(paired || isInForce(offer))) return [own];
  const times = paired
    ? { requested: askedTime(paired), held: paired.time, shiftMinutes: paired.shiftMinutes }
    : { requested: otherLeg.time, held: otherLeg.heldTime, shiftMinutes: otherLeg.heldShiftMinutes };
  const other: OfferLeg = { request: otherLeg, field: "otherLegTime", ...times };
  return request.kind === "ARRIVAL" ? [own, other] : [other, own];
}

export function offerName({ request }: Offer): string {
  return request.otherLeg ? turnaroundName(request, request.otherLeg) : requestName(request);
}

/** An answer names one offer, so a turnaround takes one for each leg that has an offer. */
export function answersTo(offer: Offer, answer: "ACCEPT" | "DECLINE"): OfferAnswerInput[] {
  return [offer, offer.pairedOffer].flatMap((one) => (one ? { ...refTo(one), answer } : []));
}

export type CounterTimes = Record<OfferLeg["field"], string>;

/** A leg that is left blank keeps its slot. Null where both are. */
export function counterTo(offer: Offer, times: CounterTimes): OfferAnswerInput | null {
  const { pairedOffer, request } = offer;
  const otherLegTime = times.otherLegTime === request.otherLeg?.heldTime ? "" : times.otherLegTime;
  const answer = "COUNTER";
  if (!otherLegTime) return times.counterTime ? { ...refTo(offer), answer, counterTime: times.counterTime } : null;
  const counterTime = times.counterTime || offer.time;
  if (counterTime === offer.time && pairedOffer) return { ...refTo(pairedOffer), answer, counterTime: otherLegTime };
  return { ...refTo(offer), answer, counterTime, otherLegTime };
}

export function useAnswerOffers(
  answer: OfferAnswer,
  options: Omit<ActionOptions<never>, "success">,
): Action<AnswerOffersMutationVariables, object> {
  return useAction(ANSWER, {
    ...options,
    success: ({ offers, warnings }) =>
      [
        `${counted(offers.length, "offer")} ${VERBS[answer].done}.`,
        ...warnings.slice(0, 2).map(({ message }) => message),
      ].join(" "),
  });
}
