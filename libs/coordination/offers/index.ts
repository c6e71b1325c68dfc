export type { OfferAnswer } from "./given-answers.ts";
export { answerOffers, applyAnswers } from "./answers.ts";
export { linkedInForce, listOffers, mayAnswer } from "./offers.ts";
export { expireOffers } from "./reply-dates.ts";
