import { graphql } from "#apps/web/generated/index.ts";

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

graphql(`
  fragment ScenarioProposal on ProposedScenarios {
    scenarios {
      ...ScenarioValues
    }
    warnings {
      ...Problem
    }
  }
`);

export const SCENARIOS = graphql(`
  query ScenarioState($id: ID!, $earlierId: ID!, $withEarlier: Boolean!) {
    period(id: $id) {
      capacity {
        ...CapacityContent
      }
      scenarioSet {
        ...ScenarioContent
      }
      scenarioDraft {
        ...ScenarioContent
      }
      scenarioHistory(first: 200) {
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

export const SAVE = graphql(`
  mutation ScenarioSave($input: SaveScenarioDraftInput!, $idempotencyKey: String) {
    saveScenarioDraft(input: $input, idempotencyKey: $idempotencyKey) {
      ...Refused
      ... on ScenarioSet {
        revision
      }
    }
  }
`);

export const PUBLISH = graphql(`
  mutation ScenarioPublish($periodId: ID!, $expectedRevision: Int!, $idempotencyKey: String) {
    publishScenarios(periodId: $periodId, expectedRevision: $expectedRevision, idempotencyKey: $idempotencyKey) {
      ...Refused
      ... on ScenarioSet {
        number
      }
    }
  }
`);

export const DISCARD = graphql(`
  mutation ScenarioDiscard($periodId: ID!, $expectedRevision: Int!) {
    discardScenarioDraft(periodId: $periodId, expectedRevision: $expectedRevision) {
      ...Refused
      ... on Done {
        count
      }
    }
  }
`);

export const READ_FILE = graphql(`
  mutation ScenarioReadFile($periodId: ID!, $file: FileInput!, $options: ReadOptionsInput) {
    readScenarioFile(periodId: $periodId, file: $file, options: $options) {
      ...Refused
      ...ScenarioProposal
    }
  }
`);

export const SIMULATE = graphql(`
  mutation ScenarioSimulate($periodId: ID!, $count: Int!, $seed: Int!) {
    simulateScenarios(periodId: $periodId, count: $count, seed: $seed) {
      ...Refused
      ...ScenarioProposal
    }
  }
`);

export const DERIVE = graphql(`
  mutation ScenarioDerive($periodId: ID!, $weather: WeatherInput!) {
    deriveScenarios(periodId: $periodId, weather: $weather) {
      ...Refused
      ...ScenarioProposal
    }
  }
`);
