import { deriveScenarios, scenarioDrafts, simulateScenarios } from "#libs/coordination/scenarios/index.ts";
import { DEFAULT_WEATHER_RULES } from "#libs/simulation/index.ts";
import { type Feature, localPeriodId } from "../platform/index.ts";
import { draftResolvers } from "../drafts/resolvers.ts";
import type { WeatherMeasure, WeatherRule } from "../generated/types.ts";
import { MEASURES, weatherInput } from "./inputs.ts";

const drafts = draftResolvers(scenarioDrafts);

function defaultWeatherRules(): WeatherRule[] {
  return (Object.keys(MEASURES) as WeatherMeasure[]).flatMap((measure) =>
    DEFAULT_WEATHER_RULES.filter((rule) => rule.measure === MEASURES[measure]).map(({ threshold, percent }) => ({
      measure,
      threshold,
      capacityPercent: percent,
    })),
  );
}

export const scenariosFeature: Feature = {
  nodes: { ScenarioSet: drafts.node },
  resolvers: {
    Reduction: { from: (row) => row.fromMinutes, to: (row) => row.toMinutes },
    Scenario: { reductions: (scenario) => scenario.rows },
    ScenarioSet: { scenarios: drafts.content },
    Period: { scenarioSet: drafts.latest, scenarioDraft: drafts.draft, scenarioHistory: drafts.history },
    Query: { defaultWeatherRules },
    Mutation: {
      saveScenarioDraft: drafts.save,
      publishScenarios: drafts.publish,
      discardScenarioDraft: drafts.discard,
      readScenarioFile: drafts.readFile,
      simulateScenarios: (_root, { periodId, count, seed }, context) =>
        simulateScenarios(context, localPeriodId(periodId), { count, seed }),
      deriveScenarios: (_root, { periodId, weather }, context) =>
        deriveScenarios(context, localPeriodId(periodId), weatherInput(weather)),
    },
  },
};
