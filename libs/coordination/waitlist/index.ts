export { availability } from "./availability.ts";
export { grantRequests, mayGrant, type OfferedTime, offerTimes, refuseRequests } from "./decisions.ts";
export { checkRequests } from "./instant-check.ts";
export { waitlist } from "./waitlist.ts";
