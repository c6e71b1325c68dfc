import { Button, Divider, Drawer, Group, Stack, Text } from "@mantine/core";
import { IconPlaneOff } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useLive } from "#apps/web/client/index.ts";
import type { RequestDetailFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { Empty, Facts, formatNumber, Loaded, plural, SeriesDates, useUrlState } from "#apps/web/ui/index.ts";
import { AmendDialog } from "../actions/amend-dialog.tsx";
import { RequestActions } from "../actions/request-actions.tsx";
import { describeClass, Standing } from "../columns.tsx";
import { flightName, Route, TimeOf } from "../naming.tsx";
import { Links } from "./links.tsx";
import { SlotSummary } from "./slot-summary.tsx";
import { Story } from "./story.tsx";

graphql(`
  fragment RequestDetail on SlotRequest {
    ...RequestName
    ...RequestSlot
    ...RequestLinks
    reference
    status
    late
    dateCount
    maxEarlierMinutes
    maxLaterMinutes
    seats
    aircraftType
    serviceType
    priorityClass
    priorityConfirmed
    historicTime
    requestedOrHistoricOnly
    rejectionCost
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
      ...RequestDetail
    }
  }
`);

/** Opens over any page of a period whose address has `?request=`. */
export function RequestDrawer(): ReactNode {
  const url = useUrlState();
  const id = url.get("request");
  const period = usePeriod();
  const query = useLive(REQUEST, id ? { id } : null);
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

function describeFlexibility({ maxEarlierMinutes, maxLaterMinutes }: RequestDetailFragment): string {
  if (maxEarlierMinutes === 0 && maxLaterMinutes === 0) return "Not at all";
  const reach = (minutes: number | null): string => (minutes === null ? "24 h" : `${minutes} min`);
  return `Up to ${reach(maxEarlierMinutes)} earlier or ${reach(maxLaterMinutes)} later`;
}

function Detail({ request }: { request: RequestDetailFragment }): ReactNode {
  const { role } = usePeriod();
  const [amending, setAmending] = useState(false);
  const { aircraftType, seats, serviceType, historicTime, rejectionCost } = request;
  const aircraft = [
    aircraftType,
    seats !== null && plural(seats, "seat"),
    serviceType && `service type ${serviceType}`,
  ];
  return (
    <Stack gap="md">
      <Group justify="space-between" gap="xs">
        <Standing request={request} />
        <Group gap={6}>
          {request.viewerCanAmend && (
            <Button variant="default" onClick={() => setAmending(true)}>
              Amend
            </Button>
          )}
          <RequestActions requests={[request]} />
        </Group>
      </Group>
      <SlotSummary request={request} />
      <Facts
        facts={{
          Dates: (
            <>
              <SeriesDates series={request} /> ({plural(request.dateCount, "date")})
            </>
          ),
          Aircraft: aircraft.filter(Boolean).join(", "),
          "May move": describeFlexibility(request),
          "Priority class": describeClass(request),
          "Historic time": historicTime && (
            <>
              <TimeOf request={request} value={historicTime} />
              {request.requestedOrHistoricOnly && ", and no time in between"}
            </>
          ),
          "Rejection cost": rejectionCost !== null && `${formatNumber(rejectionCost, 2)} a date`,
          Reference: request.reference,
        }}
      />
      <Links request={request} />
      {role !== "airport" && (
        <>
          <Divider />
          <Story request={request} />
        </>
      )}
      {amending && <AmendDialog request={request} onClose={() => setAmending(false)} />}
    </Stack>
  );
}
