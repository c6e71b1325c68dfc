import type { PointRow, RunProgress, RunRow } from "#libs/coordination/runs/index.ts";

export type RunModel = RunRow;
export type RunProgressModel = RunProgress;
export type SweepPointModel = PointRow;
