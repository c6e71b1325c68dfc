export { salLine, atSlot, writeListing } from "./listings.ts";
export { type ScrReply, submitScr } from "./scr/submit.ts";
export { allocatedSlots, listingLine, setSlotListing } from "./slot-listing.ts";
