import { Button, Group, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import type { SubmittedRequestsFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { LinkButton, Panel, useUrlState, Warnings } from "#apps/web/ui/index.ts";
import { type Column, SimpleTable } from "#apps/web/ui/tables/index.ts";
import { counted } from "#libs/domain/index.ts";
import { InstantCheckNote } from "../list/notes.tsx";
import { requestName, RequestTime } from "../request-name.tsx";
import { RequestStatusBadges } from "../request-status.tsx";

graphql(`
  fragment SubmittedRequests on RequestsChanged {
    ...RequestsOutcome
    dryRun
    requests {
      nodes {
        ...RequestName
        status
        late
        instantCheck {
          ...BriefCheck
        }
      }
    }
  }
`);

const COLUMNS: Column<SubmittedRequestsFragment["requests"]["nodes"][number]>[] = [
  {
    header: "Request",
    grow: true,
    cell: (row) => (
      <Stack gap={0} py={4}>
        <strong>{requestName(row)}</strong>
        <InstantCheckNote request={row} />
      </Stack>
    ),
  },
  { header: "Time", cell: (row) => <RequestTime request={row} value={row.time} /> },
  { header: "Status", cell: (row) => <RequestStatusBadges request={row} /> },
];

/** What became of a form's requests: after publication, each has been checked against what is left. */
export function Submitted({ result, onAnother }: { result: SubmittedRequestsFragment; onAnother(): void }): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const requests = result.requests.nodes;
  const next = requests.some(({ status }) => status === "WAITLISTED")
    ? "Open a waiting request to see what is in its way, or to ask for the nearest free time."
    : "Your inbox tells you of any change to them.";
  return (
    <>
      <Panel flush title={`${counted(result.count, "request")} submitted`} description={next}>
        <SimpleTable
          label="Submitted requests"
          rows={requests}
          columns={COLUMNS}
          onOpen={(row) => url.set({ request: row.id })}
        />
      </Panel>
      <Warnings warnings={result.warnings} />
      <Group gap="xs">
        <Button autoFocus onClick={onAnother}>
          Request another
        </Button>
        <LinkButton variant="default" href={period.path("requests")}>
          See all requests
        </LinkButton>
      </Group>
    </>
  );
}
