export type { OfferAnswer } from "./answer-plan.ts";
export { answerOffers, applyAnswers } from "./answers.ts";
export { linkedInForce, listOffers, mayAnswer } from "./offers.ts";
