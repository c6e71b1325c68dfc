import type { Congestion, NamedFigures, ReplayReport } from "#libs/coordination/analysis/index.ts";
import type { SlotExplanation } from "#libs/coordination/versions/index.ts";
import type { WindowLoad } from "#libs/evaluation/index.ts";
import type { LimitPrice } from "#libs/solver/index.ts";

export type WindowLoadModel = WindowLoad;
export type ExplanationModel = SlotExplanation;
export type CongestionModel = Congestion;
export type GroupFiguresModel = NamedFigures;
export type LimitPriceModel = LimitPrice;
export type ReplayModel = ReplayReport;
