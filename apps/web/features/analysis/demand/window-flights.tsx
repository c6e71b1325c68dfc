import type { ReactNode } from "react";
import { usePagedRows } from "#apps/web/client/index.ts";
import { describeRoute, flightName } from "#apps/web/features/requests/request-name.tsx";
import type { DemandWindowFlightsQuery, WindowInput } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Time, usePeriod } from "#apps/web/shell/index.ts";
import { NONE } from "#apps/web/ui/format.ts";
import { Empty, StatusBadge, useUrlState } from "#apps/web/ui/index.ts";
import { type Column, shiftColumn, VirtualTable } from "#apps/web/ui/tables/index.ts";

const FLIGHTS = graphql(`
  query DemandWindowFlights($id: ID!, $window: WindowInput!, $basis: Int, $version: Int, $first: Int, $skip: Int) {
    period(id: $id) {
      requestsInWindow(window: $window, version: $basis, first: $first, skip: $skip) {
        totalCount
        nodes {
          id
          airline
          flight
          kind
          otherAirport
          time
          slot(version: $version) {
            time
            shiftMinutes
          }
        }
      }
    }
  }
`);

type Flight = NonNullable<DemandWindowFlightsQuery["period"]>["requestsInWindow"]["nodes"][number];

interface WindowFlightsProps {
  readonly window: WindowInput;
  /** The version whose times put flights in the window; left out for the requested times. */
  readonly basis?: number;
  /** The version whose slots are shown beside the requests. */
  readonly version?: number;
}

export function WindowFlights({ window, basis, version }: WindowFlightsProps): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const rows = usePagedRows(
    FLIGHTS,
    { id: period.id, window, basis, version },
    (data) => data.period?.requestsInWindow,
  );
  const time = (value: string): ReactNode => <Time value={value} airport={window.airport} date={window.date} />;
  const allocated: Column<Flight>[] = [
    {
      header: `Version ${version}`,
      width: 112,
      cell: ({ slot }) => (slot?.time ? time(slot.time) : slot ? <StatusBadge status="REJECTED" /> : NONE),
    },
    { ...shiftColumn<Flight>(92, ({ slot }) => slot?.shiftMinutes), hideOnPhone: true },
  ];
  const columns: Column<Flight>[] = [
    { header: "Flight", width: 92, cell: (request) => <strong>{flightName(request)}</strong> },
    { header: "Route", width: 86, grow: true, hideOnPhone: true, cell: describeRoute },
    { header: "Requested", width: 112, cell: (request) => time(request.time) },
    ...(version ? allocated : []),
  ];
  return (
    <VirtualTable
      label="Flights in the window"
      noun={period.role === "airline" ? "own flight" : "flight"}
      rows={rows}
      columns={columns}
      activeKey={url.get("request")}
      onOpen={({ id }) => url.set({ request: id })}
      maxHeight={322}
      empty={
        <Empty title={period.role === "coordinator" ? "No flights" : "None of your flights"}>
          Click elsewhere in the chart for another window.
        </Empty>
      }
    />
  );
}
