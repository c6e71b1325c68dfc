export { type StoredAllocation, loadAllocation, readAllocation, underCapacity } from "./stored-allocations.ts";
export { ImmutableCache, MEGABYTE, memoised } from "./cache.ts";
export {
  decisionOf,
  type Layer,
  type Allocation,
  type Slot,
  slotFor,
  slotOf,
  underLimits,
  withLayer,
} from "./allocation.ts";
export * from "./records.ts";
export { loadRevisions, type RequestUuid, type Revision } from "./revisions.ts";
export { byReference, bytesOfProblem, latestLimits, type Limits, problemOf } from "./problems.ts";
export { rescore } from "./rescore.ts";
export {
  evaluateAllocation,
  mayBeOverLimits,
  refuseFaults,
  requireFeasible,
  RuleBroken,
  toleratingExcess,
} from "./rule-broken.ts";
export { latestInputs, latestSnapshot, type Snapshot } from "./snapshots.ts";
export * from "./run-allocation.ts";
export { deriveVersion, storeSolution } from "./write.ts";
export { readProofs, solverRecordBehind } from "./solver-records.ts";
export { takingTurns } from "./turns.ts";
export { countedUnder, type DeclaredTraits, traitsUnder } from "./traits.ts";
