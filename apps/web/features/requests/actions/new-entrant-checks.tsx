import { Alert } from "@mantine/core";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { Lines } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";
import { requestName } from "../request-name.tsx";

const MAX_CHECKS = 1000;

const CHECKS = graphql(`
  query NewEntrantChecks($id: ID!, $requestIds: [ID!]!) {
    period(id: $id) {
      newEntrantChecks(requestIds: $requestIds) {
        dateCount
        qualifyingDates
        explanation
        request {
          ...RequestName
        }
      }
    }
  }
`);

/** What the period's tests say of requests that are about to be confirmed as a new entrant's. */
export function NewEntrantChecks({ requestIds }: { requestIds: readonly string[] }): ReactNode {
  const variables = { id: usePeriod().id, requestIds: requestIds.slice(0, MAX_CHECKS) };
  const { data, error, loading } = useLiveQuery(CHECKS, requestIds.length > 0 ? variables : null);
  const checks = data?.period?.newEntrantChecks;
  if (error) return <Alert color="red">The tests for a new entrant could not be read. {error}</Alert>;
  if (!checks || loading) return null;
  const failing = checks.filter(({ qualifyingDates, dateCount }) => qualifyingDates < dateCount);
  const shown = failing.length > 0 ? failing : checks;
  const verdict =
    failing.length > 0 ? `${counted(failing.length, "request fails", "requests fail")} the tests` : "The tests are met";
  return (
    <Alert
      color={failing.length > 0 ? "yellow" : "green"}
      title={`${verdict} for a new entrant${requestIds.length > MAX_CHECKS ? `, of the first ${MAX_CHECKS}` : ""}`}
    >
      <Lines plain lines={shown.map(({ request, explanation }) => `${requestName(request)}: ${explanation}`)} />
    </Alert>
  );
}
