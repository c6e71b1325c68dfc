export type { Offer as OfferModel } from "#libs/db/index.ts";
export type OffersAnsweredModel = { readonly offerIds: readonly string[] };
