import {
  deriveScenarios,
  scenarioDrafts,
  scenariosOfSets,
  simulateScenarios,
} from "#libs/coordination/scenarios/index.ts";
import { DEFAULT_WEATHER_RULES } from "#libs/simulation/index.ts";
import { arrayPage, defineLoader, type Feature, localId } from "../platform/index.ts";
import type { WeatherMeasure, WeatherRule } from "../generated/types.ts";
import { MEASURES, weatherInput } from "./inputs.ts";
import { scenarioSets } from "./loaders.ts";

const scenariosOf = defineLoader(async ({ db }, ids) => {
  const sets = await scenariosOfSets(db.prisma, ids);
  return (id) => sets.get(id) ?? [];
});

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
  nodes: { ScenarioSet: scenarioSets.visible },
  resolvers: {
    Reduction: { from: (row) => row.fromMinutes, to: (row) => row.toMinutes },
    Scenario: { reductions: (scenario) => scenario.rows },
    ScenarioSet: { scenarios: ({ id }, _args, context) => scenariosOf(context, id) },
    Period: {
      scenarioSet: async (period, _args, context) => (await scenarioSets.published(context, period)).at(0),
      scenarioDraft: (period, _args, context) => scenarioSets.draft(context, period),
      scenarioHistory: async (period, page, context) => arrayPage(page, await scenarioSets.published(context, period)),
    },
    Query: { defaultWeatherRules },
    Mutation: {
      async saveScenarioDraft(_root, { input, idempotencyKey }, context) {
        const periodId = localId("Period", input.periodId, "periodId");
        return scenarioSets.saved(context, await scenarioDrafts.save(context, { ...input, periodId }, idempotencyKey));
      },
      async publishScenarios(_root, { periodId, expectedRevision, idempotencyKey }, context) {
        const id = await scenarioDrafts.publish(
          context,
          localId("Period", periodId, "periodId"),
          expectedRevision,
          idempotencyKey,
        );
        return scenarioSets.saved(context, id);
      },
      async discardScenarioDraft(_root, { periodId, expectedRevision }, context) {
        await scenarioDrafts.discard(context, localId("Period", periodId, "periodId"), expectedRevision);
        return { count: 1 };
      },
      simulateScenarios: (_root, { periodId, count, seed }, context) =>
        simulateScenarios(context, localId("Period", periodId, "periodId"), { count, seed }),
      deriveScenarios: (_root, { periodId, weather }, context) =>
        deriveScenarios(context, localId("Period", periodId, "periodId"), weatherInput(weather)),
    },
  },
};
