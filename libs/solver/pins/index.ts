export { findPinClash, PinClashError, type PinClash } from "./clash.ts";
export { placePins } from "./place.ts";
