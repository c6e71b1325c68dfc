export { salLine, atSlot, writeListing } from "./listings.ts";
export { submitScr } from "./scr/submit.ts";
