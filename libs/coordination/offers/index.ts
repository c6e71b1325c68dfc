export type { OfferAnswer } from "./given-answers.ts";
export { answerOffers, type AnswersOutcome, applyAnswers } from "./answers.ts";
export { lapsingAmong } from "./lapsing.ts";
export { linkedInForce, listOffers, mayAnswer, pairedOffers } from "./offers.ts";
export { expireOffers } from "./reply-dates.ts";
