import type { ChangePreview } from "#libs/coordination/requests/index.ts";
import type { Link, Request } from "#libs/db/index.ts";

export type { RequestsOutcome as RequestsChangedModel } from "#libs/coordination/requests/index.ts";
export type {
  Comment as CommentModel,
  Request as SlotRequestModel,
  RequestRevision as RequestRevisionModel,
} from "#libs/db/index.ts";
export type LinkModel = Link & { readonly from: Request; readonly to: Request };
export type RequestPreviewModel = ChangePreview["requests"][number];
