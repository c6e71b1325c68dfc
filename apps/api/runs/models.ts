export type {
  PointRow as SweepPointModel,
  RunProgress as RunProgressModel,
  RunRow as RunModel,
} from "#libs/coordination/runs/index.ts";
