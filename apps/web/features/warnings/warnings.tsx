import { Alert, Anchor, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import type { WarningLineFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { periodPath, usePeriod } from "#apps/web/shell/index.ts";
import { Lines, TextLink, useUrlState } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";

graphql(`
  fragment WarningLine on Warning {
    message
    otherPeriod {
      id
    }
  }
`);

const OF_PERIOD = graphql(`
  query PeriodWarnings($id: ID!) {
    period(id: $id) {
      warnings(first: 50) {
        totalCount
        nodes {
          ...WarningLine
          request {
            id
          }
        }
      }
    }
  }
`);

const OF_REQUEST = graphql(`
  query RequestWarnings($id: ID!) {
    node(id: $id) {
      __typename
      ... on SlotRequest {
        status
        slot {
          explanation {
            cause
          }
        }
        warnings {
          kind
          ...WarningLine
        }
      }
    }
  }
`);

type Line = WarningLineFragment & { readonly request?: { readonly id: string } | null };

function WarningList({ warnings, total = warnings.length }: { warnings: readonly Line[]; total?: number }): ReactNode {
  const url = useUrlState();
  if (total === 0) return null;
  const lines = warnings.map(({ message, request, otherPeriod }) => (
    <Text inherit>
      {message}{" "}
      {request ? (
        <Anchor component="button" type="button" inherit onClick={() => url.set({ request: request.id })}>
          Open the request
        </Anchor>
      ) : (
        otherPeriod && <TextLink href={periodPath(otherPeriod.id, "")}>Open that period</TextLink>
      )}
    </Text>
  ));
  return (
    <Alert color="yellow" icon={<IconAlertTriangle size={18} />} title={counted(total, "warning")}>
      <Lines lines={lines} total={total} plain={total === 1} />
    </Alert>
  );
}

/** Shows only where the period has warnings for the viewer. */
export function PeriodWarnings(): ReactNode {
  const query = useLiveQuery(OF_PERIOD, { id: usePeriod().id }, ["PERIOD", "REQUESTS", "CAPACITY", "PUBLICATION"]);
  const warnings = query.data?.period?.warnings;
  return warnings && <WarningList warnings={warnings.nodes} total={warnings.totalCount} />;
}

/** Shows only where the request has warnings. */
export function RequestWarnings({ requestId }: { requestId: string }): ReactNode {
  const node = useLiveQuery(OF_REQUEST, { id: requestId }, ["REQUESTS", "CAPACITY", "PUBLICATION"]).data?.node;
  if (node?.__typename !== "SlotRequest") return null;
  // The reason for its rejection says as much.
  const isExplained = node.status === "REJECTED" && node.slot?.explanation?.cause === "UNSERVABLE";
  return <WarningList warnings={node.warnings.filter(({ kind }) => !isExplained || kind !== "UNSERVABLE_REQUEST")} />;
}
