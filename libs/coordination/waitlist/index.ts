export { availability } from "./availability.ts";
export { grantRequests, mayGrant } from "./grant.ts";
export { checkRequests } from "./instant-check.ts";
export { waitlist } from "./waitlist.ts";
