export { type CapacityBreach, capacityBreach } from "./breach.ts";
export { capacityDrafts, previewBreach } from "./declarations.ts";
