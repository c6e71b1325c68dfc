export { type Allocation, loadAllocation, underCapacity } from "./allocations.ts";
export { memoised } from "./cache.ts";
export { decisionOf, type Layer, type Plan, type Slot, slotFor, slotOf, withLayer } from "./plan.ts";
export * from "./records.ts";
export type { Revision } from "./revisions.ts";
export { evaluatePlan, requireFeasible, RuleBroken } from "./rule-broken.ts";
export { loadSnapshot, presentInputs, presentSnapshot, type Snapshot } from "./snapshots.ts";
export { deriveVersion, planOfSolution, type SlotChange, type Solution, storeSolution } from "./write.ts";
export { readProofs, solverRecordBehind } from "./solver-records.ts";
