import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import { flightName, RequestTime, Route } from "#apps/web/features/requests/request-name.tsx";
import type { RetimedRequestFragment, TurnaroundLegFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Lines, Panel } from "#apps/web/ui/index.ts";
import { type Column, shiftColumn, SimpleTable } from "#apps/web/ui/tables/index.ts";
import type { GroundTime } from "./ground-times.ts";

graphql(`
  fragment TurnaroundLeg on SlotRequest {
    id
    airline
    flight
    time
    heldTime
  }

  fragment RetimedRequest on SlotRequest {
    ...RequestName
    links {
      kind
      dayOffset
      from {
        ...TurnaroundLeg
      }
      to {
        ...TurnaroundLeg
      }
    }
  }
`);

interface Row {
  readonly request: RetimedRequestFragment;
  readonly time: string;
  readonly shiftMinutes: number;
}

interface NewTimesProps {
  readonly times: readonly Row[];
  /** The requests that the user chose. The others move with them. */
  readonly chosenIds: ReadonlySet<string>;
  readonly turnarounds: readonly GroundTime<TurnaroundLegFragment>[];
}

/** All that an action would move, with each turnaround's ground time. */
export function NewTimes({ times, chosenIds, turnarounds }: NewTimesProps): ReactNode {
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
      header: "New time",
      cell: ({ request, time, shiftMinutes }) => (
        <strong>
          <RequestTime request={request} value={time} shiftMinutes={shiftMinutes} />
        </strong>
      ),
    },
    shiftColumn(86, ({ shiftMinutes }) => shiftMinutes),
  ];
  const lines = turnarounds.map(({ arrival, departure, requestedMinutes, newMinutes }) => (
    <>
      Ground time from {flightName(arrival)} to {flightName(departure)}:{" "}
      <strong>{newMinutes === null ? "one leg has no slot" : `${newMinutes} min`}</strong>,{" "}
      {newMinutes === requestedMinutes ? "as requested" : `against ${requestedMinutes} min requested`}.
    </>
  ));
  return (
    <>
      <Panel flush>
        <SimpleTable
          label="New times"
          rows={times}
          columns={columns}
          rowKey={({ request }) => request.id}
          maxHeight={240}
        />
      </Panel>
      {lines.length > 0 && <Lines plain lines={lines} />}
    </>
  );
}
