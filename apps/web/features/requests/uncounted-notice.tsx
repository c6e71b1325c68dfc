import { Alert } from "@mantine/core";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { TextLink } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";

const UNCOUNTED = graphql(`
  query UncountedRequests($periodId: ID!) {
    period(id: $periodId) {
      requests(filter: { uncounted: true }, first: 0) {
        totalCount
      }
    }
  }
`);

/** Tells an airline and the coordinator of requests that would pass a limit unseen. */
export function UncountedNotice(): ReactNode {
  const period = usePeriod();
  const query = useLiveQuery(UNCOUNTED, { periodId: period.id }, ["REQUESTS", "CAPACITY"]);
  const count = query.data?.period?.requests.totalCount;
  if (!count) return null;
  return (
    <Alert color="yellow" py={8}>
      A declared limit cannot count {counted(count, "request")}, for lack of seats, a terminal or the like.{" "}
      <TextLink href={`${period.path("requests")}?only=uncounted`}>Show {count === 1 ? "it" : "them"}</TextLink>
    </Alert>
  );
}
