export { applyCommand } from "./apply.ts";
export { type InForce, loadInForce, requireInForce } from "./in-force.ts";
export { loadOffers, loadWithWaiting } from "./load.ts";
export * from "./machine/index.ts";
export { validReplyDate } from "./reply-date.ts";
export { auditAirlines, designatorsOf, notifyAbout } from "./report.ts";
export { describeRequest, subjectOf } from "./wording.ts";
export { type Pace, REQUESTS_PER_BATCH, writeTransition } from "./write.ts";
