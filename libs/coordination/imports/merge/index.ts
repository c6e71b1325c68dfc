export { planLinks } from "./links.ts";
export { additionsOf, changedFields, mergeRequests } from "./requests.ts";
export { splitByLabel, type Split, SplitNeeded, otherEndSplits } from "./split.ts";
export type { MergedRequest, IncomingRequest, IncomingLink } from "./types.ts";
