import { type LiveQuery, type Topics, useLiveQuery } from "#apps/web/client/index.ts";
import type { HistoricListFragment, HistoricListQuery, HistoricStatus } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";

const LIST = graphql(`
  query HistoricList($id: ID!) {
    period(id: $id) {
      ...HistoricList
    }
  }

  fragment HistoricList on Period {
    historicsSentAt
    previous {
      id
      name
    }
    next {
      id
      name
    }
    historicCounts {
      airline
      status
      answer
      requested
      count
    }
  }
`);

export const HISTORIC_TOPICS: Topics = ["HISTORICS", "REQUESTS", "PERIOD"];

export function useHistoricList(): LiveQuery<HistoricListQuery> {
  return useLiveQuery(LIST, { id: usePeriod().id }, HISTORIC_TOPICS);
}

const isKept = (status: HistoricStatus): boolean => status === "HISTORIC" || status === "PROVISIONAL";

type Total =
  | "all"
  | "kept"
  | "provisional"
  | "lost"
  | "undecided"
  | "disputed"
  | "unanswered"
  | "unrequested"
  | "lostButRequested";

export function totalsOf({ historicCounts }: HistoricListFragment): Record<Total, number> {
  const sum = (counts: (row: (typeof historicCounts)[number]) => boolean): number =>
    historicCounts.filter(counts).reduce((total, { count }) => total + count, 0);
  const isLost = (status: HistoricStatus): boolean => status === "LOST" || status === "MISUSED";
  return {
    all: sum(() => true),
    kept: sum(({ status }) => isKept(status)),
    provisional: sum(({ status }) => status === "PROVISIONAL"),
    lost: sum(({ status }) => isLost(status)),
    undecided: sum(({ status }) => status === "UNDECIDED"),
    disputed: sum(({ answer }) => answer === "DISPUTED"),
    unanswered: sum(({ answer }) => answer === "NONE"),
    unrequested: sum(({ status, requested }) => isKept(status) && !requested),
    lostButRequested: sum(({ status, requested }) => isLost(status) && requested),
  };
}
