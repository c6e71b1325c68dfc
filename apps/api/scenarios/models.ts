import type { ScenarioSet } from "#libs/db/index.ts";
import type { Scenario, ScenarioRow } from "#libs/domain/index.ts";

/** Without its scenarios, which can be many and are read only when selected. */
export type ScenarioSetModel = Omit<ScenarioSet, "scenarios">;
export type ScenarioModel = Scenario;
export type ReductionModel = ScenarioRow;
