export type {
  Congestion as CongestionModel,
  NamedFigures as GroupFiguresModel,
  ReplayReport as ReplayModel,
} from "#libs/coordination/analysis/index.ts";
export type { SlotExplanation as ExplanationModel } from "#libs/coordination/versions/index.ts";
export type { WindowLoad as WindowLoadModel } from "#libs/evaluation/index.ts";
export type { LimitPrice as LimitPriceModel } from "#libs/solver/index.ts";
