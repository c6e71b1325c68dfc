import type { Offer } from "#libs/db/index.ts";

export type OfferModel = Offer;
export type OffersAnsweredModel = { readonly offerIds: readonly string[] };
