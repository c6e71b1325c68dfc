export { availability } from "./availability.ts";
export { grantRequests, mayGrant } from "./grant.ts";
export { waitlist } from "./waitlist.ts";
