import { type Draft, useDraft } from "#apps/web/features/drafts/use-draft.ts";
import type { CapacityLimitInput, CapacityLimitValuesFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { type LimitRow, toLimitRow, toRowInput } from "./rows/limit-row.ts";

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
    items: limits {
      ...CapacityLimitValues
    }
  }
`);

const CAPACITY = graphql(`
  query CapacityState($id: ID!, $earlierId: ID!, $withEarlier: Boolean!) {
    period(id: $id) {
      published: capacity {
        ...CapacityContent
      }
      draft: capacityDraft {
        ...CapacityContent
      }
      history: capacityHistory(first: 200) {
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

const SAVE = graphql(`
  mutation CapacitySave($input: SaveCapacityDraftInput!, $idempotencyKey: String) {
    result: saveCapacityDraft(input: $input, idempotencyKey: $idempotencyKey) {
      ...Refused
      ... on CapacityDeclaration {
        revision
      }
    }
  }
`);

const PUBLISH = graphql(`
  mutation CapacityPublish($periodId: ID!, $expectedRevision: Int!, $idempotencyKey: String) {
    result: publishCapacity(periodId: $periodId, expectedRevision: $expectedRevision, idempotencyKey: $idempotencyKey) {
      ...Refused
      ... on CapacityDeclaration {
        number
      }
    }
  }
`);

const DISCARD = graphql(`
  mutation CapacityDiscard($periodId: ID!, $expectedRevision: Int!) {
    result: discardCapacityDraft(periodId: $periodId, expectedRevision: $expectedRevision) {
      ...Refused
      __typename
    }
  }
`);

const rowsOf = (all: readonly CapacityLimitValuesFragment[]): LimitRow[] => all.map(toLimitRow);

export function useCapacityDraft(): Draft<LimitRow> {
  return useDraft({
    title: "Capacity",
    query: CAPACITY,
    topics: ["CAPACITY"],
    save: SAVE,
    publish: PUBLISH,
    discard: DISCARD,
    toItems: rowsOf,
    toInput: (rows) => ({ limits: rows.map(toRowInput) as CapacityLimitInput[] }),
    announce: (number) => `Capacity No. ${number} is published.`,
  });
}
