export type * from "./types.ts";
export { solve, SOLVER_VERSION } from "./solve.ts";
export { paperModel, paperShifts } from "./paper-model/index.ts";
export { findPinClash, PinClashError, type PinClash } from "./pins/clash.ts";
export { findCompetingPins } from "./pins/place.ts";
export { sweep, type SweepOptions, type SweepPoint, type SweepProgress } from "./sweep/index.ts";
