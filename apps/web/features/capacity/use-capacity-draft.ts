import { useCallback } from "react";
import { type Draft, useDraft } from "#apps/web/features/drafts/use-draft.ts";
import { isTraitRow, rowsFromApi, rowsToApi, type TraitRow } from "#apps/web/features/traits/rows.ts";
import type { CapacityContentFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { fromApi, toApi } from "./declaration/api.ts";
import { type Entry, entriesOf, limitsOf } from "./declaration/entry.ts";

graphql(`
  fragment CapacityContent on CapacityDeclaration {
    ...Publication
    declared {
      ...DeclaredValues
    }
    traitTables {
      ...TraitTableValues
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

type Item = Entry | TraitRow;

/** Limits and flight defaults are one draft, so that a version names both by one number. */
export function partsOf(items: readonly Item[]): { entries: Entry[]; rows: TraitRow[] } {
  return { entries: items.filter((item): item is Entry => !isTraitRow(item)), rows: items.filter(isTraitRow) };
}

export function useCapacityDraft(): Draft<Item> {
  const { firstDate, lastDate } = usePeriod();
  const toItems = useCallback(
    ({ declared, traitTables }: CapacityContentFragment): Item[] => [
      ...entriesOf(fromApi(declared), { firstDate, lastDate }),
      ...rowsFromApi(traitTables),
    ],
    [firstDate, lastDate],
  );
  return useDraft({
    title: "Capacity",
    query: CAPACITY,
    topics: ["CAPACITY"],
    save: SAVE,
    publish: PUBLISH,
    discard: DISCARD,
    toItems,
    toInput(items) {
      const { entries, rows } = partsOf(items);
      return { declared: toApi(limitsOf(entries, { firstDate, lastDate })), traitTables: rowsToApi(rows) };
    },
    announce: (number) => `Capacity No. ${number} is published.`,
  });
}
