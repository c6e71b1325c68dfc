export type { AnswersOutcome as OffersAnsweredModel } from "#libs/coordination/offers/index.ts";
export type { Offer as OfferModel } from "#libs/db/index.ts";
