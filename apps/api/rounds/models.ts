import type { InputChange, PublishPreview } from "#libs/coordination/publication/index.ts";
import type { InstantCheck, Move } from "#libs/coordination/slots/index.ts";
import type { Comment, Offer } from "#libs/db/index.ts";
import type { FreeCapacity } from "#libs/evaluation/index.ts";

export type OfferModel = Offer;
export type OffersAnsweredModel = { readonly offerIds: readonly string[] };
export type CommentModel = Comment;
export type InstantCheckModel = InstantCheck;
export type RequestMoveModel = Move;
export type FreeCapacityModel = FreeCapacity;
export type InputChangeModel = InputChange;
export type PublishPreviewModel = PublishPreview;
