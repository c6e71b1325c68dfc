import { type Draft, useDraft } from "#apps/web/features/drafts/use-draft.ts";
import type { ScenarioStateQuery, ScenarioValuesFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { toCutInput } from "./cuts/cut.ts";
import { type Scenario, scenarioOf } from "./scenario.ts";

graphql(`
  fragment ScenarioValues on Scenario {
    name
    reductions {
      airport
      kind
      windowMinutes
      firstDate
      lastDate
      days
      from
      to
      limit
      limitUnit
    }
  }
`);

graphql(`
  fragment ScenarioContent on ScenarioSet {
    ...Publication
    scenarios {
      ...ScenarioValues
    }
  }
`);

const SCENARIOS = graphql(`
  query ScenarioState($id: ID!, $earlierId: ID!, $withEarlier: Boolean!) {
    period(id: $id) {
      capacity {
        declared {
          ...DeclaredValues
        }
      }
      published: scenarioSet {
        ...ScenarioContent
      }
      draft: scenarioDraft {
        ...ScenarioContent
      }
      history: scenarioHistory(first: 200) {
        nodes {
          ...Publication
        }
      }
    }
    earlier: node(id: $earlierId) @include(if: $withEarlier) {
      __typename
      ...ScenarioContent
    }
  }
`);

const SAVE = graphql(`
  mutation ScenarioSave($input: SaveScenarioDraftInput!, $idempotencyKey: String) {
    result: saveScenarioDraft(input: $input, idempotencyKey: $idempotencyKey) {
      ...Refused
      ... on ScenarioSet {
        revision
      }
    }
  }
`);

const PUBLISH = graphql(`
  mutation ScenarioPublish($periodId: ID!, $expectedRevision: Int!, $idempotencyKey: String) {
    result: publishScenarios(
      periodId: $periodId
      expectedRevision: $expectedRevision
      idempotencyKey: $idempotencyKey
    ) {
      ...Refused
      ... on ScenarioSet {
        number
      }
    }
  }
`);

const DISCARD = graphql(`
  mutation ScenarioDiscard($periodId: ID!, $expectedRevision: Int!) {
    result: discardScenarioDraft(periodId: $periodId, expectedRevision: $expectedRevision) {
      ...Refused
      __typename
    }
  }
`);

const scenariosOf = ({ scenarios }: { scenarios: readonly ScenarioValuesFragment[] }): Scenario[] =>
  scenarios.map(scenarioOf);

export function useScenarioDraft(): Draft<Scenario, ScenarioStateQuery> {
  return useDraft({
    title: "Scenarios",
    query: SCENARIOS,
    topics: ["SCENARIOS", "CAPACITY"],
    save: SAVE,
    publish: PUBLISH,
    discard: DISCARD,
    toItems: scenariosOf,
    toInput: (all) => ({
      scenarios: all.map(({ name, rows }) => ({ name: name.trim(), reductions: rows.map(toCutInput) })),
    }),
    announce: (number) => `Scenarios No. ${number} are published.`,
  });
}
