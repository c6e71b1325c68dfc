export { afterRequestsChanged } from "./after-change.ts";
export { addComment, mayComment } from "./comments.ts";
export { checkRequests, type InstantCheck, type Move } from "./instant-check.ts";
