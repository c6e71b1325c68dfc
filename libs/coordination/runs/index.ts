export { cancelRun } from "./cancel.ts";
export { type RunJob, type RunOutcome, type RunProgress, settingsOf, stretchesOf } from "./job.ts";
export { claimRun, completeRun, failRun, loadRunningJob, recordProgress, releaseRun } from "./lifecycle.ts";
export { adoptSweepPoint, findPoint, type PointRow, readPoints } from "./points.ts";
export { findRun, listRuns, mayCancel, readRun, readRunRules, type RunRow, WITHOUT_RULES } from "./read.ts";
export { MAX_UNFINISHED_RUNS, repeatRun, solveAtOnce, startRun } from "./start.ts";
export { watchRun } from "./watch.ts";
