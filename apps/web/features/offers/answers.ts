import { type Action, type ActionOptions, useAction } from "#apps/web/client/index.ts";
import type { AnswerOffersMutationVariables, OfferAnswer, OfferToAnswerFragment } from "#apps/web/generated/graphql.ts";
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
    request {
      ...RequestName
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
      }
      ...Refused
    }
  }
`);

export type Offer = OfferToAnswerFragment;

export const VERBS = {
  ACCEPT: { do: "Accept", done: "accepted" },
  COUNTER: { do: "Counter", done: "countered" },
  DECLINE: { do: "Decline", done: "declined" },
};

/** The time that was asked for when the offer was made. A counter has since replaced it in the request. */
export function askedTime({ time, shiftMinutes }: Offer): string {
  return formatTime((parseTime(time) ?? 0) - shiftMinutes);
}

export function useAnswerOffers(
  answer: OfferAnswer,
  options: Omit<ActionOptions<never>, "success">,
): Action<AnswerOffersMutationVariables, object> {
  return useAction(ANSWER, {
    ...options,
    success: ({ offers }) => `${counted(offers.length, "offer")} ${VERBS[answer].done}.`,
  });
}
