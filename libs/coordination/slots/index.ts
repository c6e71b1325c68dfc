export { applyCommand } from "./apply.ts";
export { addComment, checkComment, mayComment, writeComments } from "./comments.ts";
export { loadInForce, requireInForce } from "./in-force.ts";
export { checkRequests } from "./instant-check.ts";
export { loadOffers, loadWithWaiting } from "./load.ts";
export * from "./machine/index.ts";
export { auditAirlines, designatorsOf, noticesAbout } from "./notices.ts";
export { describeRequest, subjectOf } from "./wording.ts";
export { writeTransition } from "./write.ts";
