import type { DraftHeader } from "#libs/coordination/drafts/index.ts";
import type { Scenario, ScenarioRow } from "#libs/domain/index.ts";

export type ScenarioSetModel = DraftHeader;
export type ScenarioModel = Scenario;
export type ReductionModel = ScenarioRow;
