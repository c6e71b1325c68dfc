import type { RequestsOutcome } from "#libs/coordination/requests/index.ts";
import type { Comment, Link, Request, RequestRevision } from "#libs/db/index.ts";

export type SlotRequestModel = Request;
export type RequestRevisionModel = RequestRevision;
export type LinkModel = Link & { readonly from: Request; readonly to: Request };
export type RequestsChangedModel = RequestsOutcome;
export type CommentModel = Comment;
