export { changeRequests } from "./change.ts";
export { addComment, checkComment, mayComment, writeComments } from "./comments.ts";
export * from "./edits.ts";
export { withOtherEnds } from "./flight-ends.ts";
export * from "./queries.ts";
export * from "./store/index.ts";
