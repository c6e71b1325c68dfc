export { type CapacityBreach, capacityBreach } from "./breach.ts";
export { carriedCapacity } from "./carry-over.ts";
export {
  capacityDrafts,
  declarationWarnings,
  previewBreach,
  previewWarnings,
  readableLimits,
  readDeclarationFile,
} from "./declarations.ts";
export { requestedLoad } from "./requested-load.ts";
export { isHardRunway } from "./runway-limits.ts";
export { readableTables } from "./trait-tables.ts";
