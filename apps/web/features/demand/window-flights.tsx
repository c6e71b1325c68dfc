import type { ReactNode } from "react";
import { usePagedRows } from "#apps/web/client/index.ts";
import type { DemandFlightFragment, WindowInput } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Time, usePeriod } from "#apps/web/shell/index.ts";
import { type Column, Empty, StatusBadge, useUrlState, VirtualTable } from "#apps/web/ui/index.ts";

graphql(`
  fragment DemandFlight on SlotRequest {
    id
    airline
    flight
    airport
    kind
    otherAirport
    time
    heldTime
    status
  }
`);

const FLIGHTS = graphql(`
  query DemandWindowFlights($id: ID!, $window: WindowInput!, $version: Int, $first: Int, $skip: Int) {
    period(id: $id) {
      requestsInWindow(window: $window, version: $version, first: $first, skip: $skip) {
        totalCount
        nodes {
          ...DemandFlight
        }
      }
    }
  }
`);

export function describeRoute({ kind, otherAirport }: Pick<DemandFlightFragment, "kind" | "otherAirport">): string {
  if (!otherAirport) return kind === "ARRIVAL" ? "Arrival" : "Departure";
  return kind === "ARRIVAL" ? `from ${otherAirport}` : `to ${otherAirport}`;
}

export function WindowFlights({ window, version }: { window: WindowInput; version?: number }): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const rows = usePagedRows(FLIGHTS, { id: period.id, window, version }, (data) => data.period?.requestsInWindow);
  const time = (value: string | null): ReactNode => <Time value={value} airport={window.airport} date={window.date} />;
  const columns: Column<DemandFlightFragment>[] = [
    { header: "Flight", width: 86, cell: ({ airline, flight }) => <strong>{airline + flight}</strong> },
    { header: "Route", hideOnPhone: true, width: 86, grow: true, cell: describeRoute },
    { header: "Requested", width: 96, cell: (request) => time(request.time) },
    { header: "Holds", width: 96, cell: (request) => time(request.heldTime) },
    { header: "Status", hideOnPhone: true, width: 104, cell: ({ status }) => <StatusBadge status={status} /> },
  ];
  return (
    <VirtualTable
      label="Flights in the window"
      noun={period.role === "airline" ? "own flight" : "flight"}
      rows={rows}
      columns={columns}
      rowKey={({ id }) => id}
      activeKey={url.get("request")}
      onOpen={({ id }) => url.set({ request: id })}
      maxHeight={322}
      empty={
        <Empty title={period.role === "airline" ? "None of your flights" : "No flights"}>
          Click elsewhere in the chart for another window.
        </Empty>
      }
    />
  );
}
