export { changeRequests } from "./change.ts";
export { addComment, checkComment, mayComment, writeComments } from "./comments.ts";
export * from "./edits.ts";
export { withOtherEnds } from "./flight-ends.ts";
export { type ChangePreview, withPreview } from "./preview.ts";
export { asPublished, publishedLinks, publishedRequests, servedSlot, withoutWishes } from "./published.ts";
export * from "./queries.ts";
export * from "./store/index.ts";
export * from "./turnarounds.ts";
