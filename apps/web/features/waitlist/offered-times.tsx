import { Alert, Badge, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { flightName, requestName, RequestTime, Route } from "#apps/web/features/requests/request-name.tsx";
import type { OfferedTimeRowFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Lines, Panel } from "#apps/web/ui/index.ts";
import { type Column, shiftColumn, SimpleTable } from "#apps/web/ui/tables/index.ts";
import { counted } from "#libs/domain/index.ts";
import { groundTimes } from "./ground-times.ts";

graphql(`
  fragment OfferedLeg on SlotRequest {
    id
    airline
    flight
    time
    heldTime
  }

  fragment OfferedTimeRow on OfferedTime {
    time
    shiftMinutes
    heldTime
    request {
      ...RequestName
      links {
        kind
        dayOffset
        from {
          ...OfferedLeg
        }
        to {
          ...OfferedLeg
        }
      }
    }
  }
`);

type Row = OfferedTimeRowFragment;

interface OfferedTimesProps {
  readonly times: readonly Row[];
  /** The requests that the coordinator chose. The others move with them. */
  readonly chosenIds: ReadonlySet<string>;
}

/** What an offer would give: each time, each turnaround's ground time, and the slots given up for them. */
export function OfferedTimes({ times, chosenIds }: OfferedTimesProps): ReactNode {
  const columns: Column<Row>[] = [
    {
      header: "Flight",
      grow: true,
      cell: ({ request }) => (
        <>
          <strong>{flightName(request)}</strong> <Route request={request} />{" "}
          {!chosenIds.has(request.id) && <Badge color="blue">Linked</Badge>}
        </>
      ),
    },
    {
      header: "Wants",
      hideOnPhone: true,
      cell: ({ request }) => <RequestTime request={request} value={request.time} />,
    },
    {
      header: "Offered",
      cell: ({ request, time, shiftMinutes }) => (
        <strong>
          <RequestTime request={request} value={time} shiftMinutes={shiftMinutes} />
        </strong>
      ),
    },
    shiftColumn(86, ({ shiftMinutes }) => shiftMinutes),
  ];
  const turnarounds = groundTimes(times).map(({ arrival, departure, requestedMinutes, offeredMinutes }) => (
    <>
      Ground time from {flightName(arrival)} to {flightName(departure)}:{" "}
      <strong>{offeredMinutes === null ? "one leg has no slot" : `${offeredMinutes} min`}</strong>,{" "}
      {offeredMinutes === requestedMinutes ? "as requested" : `against ${requestedMinutes} min requested`}.
    </>
  ));
  const givenUp = times
    .filter(({ time, heldTime }) => heldTime !== null && heldTime !== time)
    .map(({ request, heldTime }) => (
      <>
        {requestName(request)}, <RequestTime request={request} value={heldTime} />
      </>
    ));
  return (
    <>
      <Panel flush>
        <SimpleTable
          label="Times offered"
          rows={times}
          columns={columns}
          rowKey={({ request }) => request.id}
          maxHeight={240}
        />
      </Panel>
      {turnarounds.length > 0 && <Lines plain lines={turnarounds} />}
      {givenUp.length > 0 ? (
        <Alert color="yellow" title={`The offer takes the place of ${counted(givenUp.length, "held slot")}`}>
          <Lines plain lines={givenUp} />
        </Alert>
      ) : (
        <Text c="dimmed">No held slot is given up.</Text>
      )}
    </>
  );
}
