import { graphql } from "#apps/web/generated/index.ts";

graphql(`
  fragment CapacityLimitValues on CapacityLimit {
    airport
    kind
    windowMinutes
    stepMinutes
    firstDate
    lastDate
    days
    from
    to
    limit
  }
`);

graphql(`
  fragment CapacityContent on CapacityDeclaration {
    ...Publication
    limits {
      ...CapacityLimitValues
    }
  }
`);

export const CAPACITY = graphql(`
  query CapacityState($id: ID!, $earlierId: ID!, $withEarlier: Boolean!) {
    period(id: $id) {
      capacity {
        ...CapacityContent
      }
      capacityDraft {
        ...CapacityContent
      }
      capacityHistory(first: 200) {
        nodes {
          ...Publication
        }
      }
    }
    earlier: node(id: $earlierId) @include(if: $withEarlier) {
      __typename
      ...CapacityContent
    }
  }
`);

export const SAVE = graphql(`
  mutation CapacitySave($input: SaveCapacityDraftInput!, $idempotencyKey: String) {
    saveCapacityDraft(input: $input, idempotencyKey: $idempotencyKey) {
      ...Refused
      ... on CapacityDeclaration {
        revision
      }
    }
  }
`);

export const PUBLISH = graphql(`
  mutation CapacityPublish($periodId: ID!, $expectedRevision: Int!, $idempotencyKey: String) {
    publishCapacity(periodId: $periodId, expectedRevision: $expectedRevision, idempotencyKey: $idempotencyKey) {
      ...Refused
      ... on CapacityDeclaration {
        number
      }
    }
  }
`);

export const DISCARD = graphql(`
  mutation CapacityDiscard($periodId: ID!, $expectedRevision: Int!) {
    discardCapacityDraft(periodId: $periodId, expectedRevision: $expectedRevision) {
      ...Refused
      ... on Done {
        count
      }
    }
  }
`);

export const READ_FILE = graphql(`
  mutation CapacityReadFile($periodId: ID!, $file: FileInput!, $options: ReadOptionsInput) {
    readCapacityFile(periodId: $periodId, file: $file, options: $options) {
      ...Refused
      ... on ProposedCapacity {
        limits {
          ...CapacityLimitValues
        }
        warnings {
          ...Problem
        }
      }
    }
  }
`);
