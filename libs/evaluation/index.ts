export { evaluate } from "./evaluate.ts";
export { airlineFigures, airportFigures, peakOperations, unfairlyTreated } from "./figures.ts";
export type { AirlineFigures, AirportFigures, GroupFigures } from "./figures.ts";
export { asRequested } from "./loads.ts";
export { brokenShiftRule, historicShiftMinutes, shiftCaps } from "./shift-rules.ts";
export type * from "./types.ts";
export { describeWindow } from "./wording.ts";
