export { inBackground } from "./background.ts";
export { baselineAmong, gainAgainst, readClassicVersions } from "./baseline.ts";
export { departureSpread, requestedCongestion, versionCongestion } from "./congestion.ts";
export { costliestLimits, figuresByAirline, figuresByAirport, type NamedFigures } from "./figures.ts";
export { loadCurves, loadDemand, loadHeatMap } from "./load.ts";
export { type ReplayReport, replayVersion } from "./replay.ts";
export type { Congestion } from "./tasks.ts";
export { listConflicts, listRequestsInWindow } from "./windows.ts";
export { requireAirport } from "./view.ts";
