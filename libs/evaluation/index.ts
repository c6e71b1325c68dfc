export { evaluate, evaluateTolerating, type Evaluation } from "./evaluate.ts";
export { Explainer, type Explanation } from "./explain/explainer.ts";
export { capacityReason, type Reason, type ReasonCause, type ReasonKind } from "./explain/reasons.ts";
export { guidelineBreaches, type GuidelineBreach } from "./guidelines/breaches.ts";
export { withGuidelineLinks } from "./guidelines/links.ts";
export { sameTimeGroups } from "./guidelines/same-time.ts";
export { unservableRequests, withoutReleasedTurnarounds } from "./guidelines/unservable.ts";
export { asRequested, linkedChain, type LinkedChain } from "./indexed-problem.ts";
export { limitLoads } from "./load/count.ts";
export { excessOf } from "./load/excess.ts";
export type { FullWindow, WindowLoad } from "./load/limit-load.ts";
export { describeWindow, limitInWords, limitTitle, unitInWords } from "./load/wording.ts";
export { Occupancy } from "./occupancy.ts";
export type { AvailabilityQuery, FitCheck, FreeCapacity, Proposal } from "./occupancy/proposal.ts";
export { analyse, gainOver, objectiveAt, type Analysis } from "./reports/analysis.ts";
export { delays, type Delay, type DelayReport } from "./reports/delays.ts";
export { airlineFigures, airportFigures, unfairlyTreated } from "./reports/figures.ts";
export type { AirlineFigures, AirportFigures, GroupFigures } from "./reports/figures.ts";
export type { GroundStay } from "./reports/ground-stays.ts";
export { advisoryBreaches, limitBreaches, limitCurves, limitKey, loadsUnder, quotaUses } from "./reports/limits.ts";
export type { LimitBreach, LimitCurve, QuotaUse } from "./reports/limits.ts";
export { departureProfile, movementCounts, type DepartureProfile } from "./reports/movements.ts";
export { findConflicts, heatMap, requestIdsIn, windowLoads } from "./reports/windows.ts";
export type { Conflict, ConflictPage, HeatCell, WindowFilter } from "./reports/windows.ts";
export type { Alternative, NearestTimes, Placement } from "./rules/chain-search.ts";
export type { Fault, HardRule } from "./rules/faults.ts";
export {
  brokenShiftRule,
  changeRange,
  heldSlotOf,
  historicShiftMinutes,
  priorityOrderOf,
  shiftCaps,
} from "./rules/shifts.ts";
export { counted, shiftInWords } from "./wording.ts";
