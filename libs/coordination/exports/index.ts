export { exportCase, template } from "./period.ts";
export { exportVersion } from "./version.ts";
export { exportSlotListing } from "./slot-listing.ts";
