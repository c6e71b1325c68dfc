"use client";
import { Button, Divider, Drawer, Group, Stack, Text } from "@mantine/core";
import { IconPlaneOff } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { RequestStory } from "#apps/web/features/history/request-story.tsx";
import { AmendDialog } from "#apps/web/features/requests/actions/amend-dialog.tsx";
import { RequestActions } from "#apps/web/features/requests/actions/request-actions.tsx";
import { LinkedRequests } from "#apps/web/features/requests/links/linked-requests.tsx";
import { RequestFacts } from "#apps/web/features/requests/request-facts.tsx";
import { flightName, Route } from "#apps/web/features/requests/request-name.tsx";
import { RequestStatusBadges } from "#apps/web/features/requests/request-status.tsx";
import { RequestWarnings } from "#apps/web/features/warnings/warnings.tsx";
import type { DrawerRequestFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { Empty, Loaded, useUrlState } from "#apps/web/ui/index.ts";
import { SlotSummary } from "./slot-summary.tsx";

graphql(`
  fragment DrawerRequest on SlotRequest {
    ...RequestSlot
    ...RequestLinks
    ...RequestDetails
    status
    late
    viewerCanAmend
    viewerCanReview
    viewerCanComment
    period {
      id
    }
  }
`);

const REQUEST = graphql(`
  query RequestInDrawer($id: ID!) {
    node(id: $id) {
      __typename
      ...DrawerRequest
    }
  }
`);

/** Opens over any page of a period whose address has `?request=`. */
export function RequestDrawer(): ReactNode {
  const url = useUrlState();
  const id = url.get("request");
  const period = usePeriod();
  const query = useLiveQuery(REQUEST, id ? { id } : null);
  const node = query.data?.node;
  const request = node?.__typename === "SlotRequest" && node.id === id && node.period.id === period.id ? node : null;

  function close(): void {
    // Escape reaches every open layer, but is meant for the top one.
    if (!document.querySelector(".mantine-Modal-content")) url.set({ request: null });
  }
  const title = request && (
    <Group gap="sm" component="span">
      {flightName(request)}{" "}
      <Text span size="md">
        <Route request={request} />
      </Text>
    </Group>
  );
  return (
    <Drawer opened={id !== undefined} onClose={close} size={580} title={title ?? "Request"}>
      {id && (
        <Loaded query={query.loading ? { ...query, data: undefined } : query} height={400}>
          {() => (request ? <Detail key={id} request={request} /> : <NoRequest />)}
        </Loaded>
      )}
    </Drawer>
  );
}

function NoRequest(): ReactNode {
  return (
    <Empty icon={IconPlaneOff} title="No such request">
      It is not in this period, or it belongs to another airline.
    </Empty>
  );
}

function Detail({ request }: { request: DrawerRequestFragment }): ReactNode {
  const { role } = usePeriod();
  const [amending, setAmending] = useState(false);

  return (
    <Stack gap="md">
      <Group justify="space-between" gap="xs">
        {role !== "airport" && <RequestStatusBadges request={request} />}
        <Group gap={6}>
          {request.viewerCanAmend && (
            <Button variant="default" onClick={() => setAmending(true)}>
              Amend
            </Button>
          )}
          <RequestActions requests={[request]} />
        </Group>
      </Group>
      <RequestWarnings requestId={request.id} />
      <SlotSummary request={request} />
      <RequestFacts request={request} />
      <LinkedRequests request={request} />
      {role !== "airport" && (
        <>
          <Divider />
          <RequestStory request={request} />
        </>
      )}
      {amending && <AmendDialog request={request} onClose={() => setAmending(false)} />}
    </Stack>
  );
}
