export type {
  ComparedCurve as LimitCurveModel,
  ComparedQuota as QuotaUseModel,
  GroundMovement as GroundMovementModel,
  LimitReport as LimitReportModel,
  VisibleStay as GroundStayModel,
  Congestion as CongestionModel,
  NamedFigures as GroupFiguresModel,
  ReplayReport as ReplayModel,
} from "#libs/coordination/analysis/index.ts";
export type { SlotExplanation as ExplanationModel } from "#libs/coordination/versions/index.ts";
export type { Measure as LimitMeasureModel } from "#libs/domain/index.ts";
export type {
  LimitBreach as LimitBreachModel,
  WindowLoad as LimitWindowModel,
  WindowLoad as WindowLoadModel,
} from "#libs/evaluation/index.ts";
export type { LimitPrice as LimitPriceModel } from "#libs/solver/index.ts";
