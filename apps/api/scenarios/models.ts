export type { DraftHeader as ScenarioSetModel } from "#libs/coordination/drafts/index.ts";
export type { Scenario as ScenarioModel, ScenarioRow as ReductionModel } from "#libs/domain/index.ts";
