export { type Amendment, planAmendments } from "./amendments.ts";
export { planDivisions } from "./division.ts";
export { CLAIMED_CLASSES, coversOf, KEPT_STATUSES, matchingHistorics } from "./historic-claims.ts";
export {
  currentRequests,
  isOwnFlight,
  linksByEnd,
  linksOf,
  otherEnd,
  type RequestRef,
  periodIdOf,
  requestsById,
} from "./read.ts";
export { scopedReference } from "./references.ts";
export { checkRequestChanges, storeRequestChanges } from "./store.ts";
export { columnsOf, datesOf, keptShiftMinutes, slotRequestOf, valuesOf } from "./values.ts";
export type * from "./types.ts";
export { storeCaseRequests } from "./whole-case.ts";
