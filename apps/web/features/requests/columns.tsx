// The columns that every list of requests shares.
import { Badge, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { RequestRowFragment, RequestSort } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Time } from "#apps/web/shell/index.ts";
import { type Column, inWords, SeriesDates, Shift, StatusBadge } from "#apps/web/ui/index.ts";
import { flightName, type NamedRequest, Route } from "./naming.tsx";
import { Reason, RoomNote } from "./reason.tsx";

graphql(`
  fragment RequestRow on SlotRequest {
    ...RequestName
    status
    late
    heldTime
    heldShiftMinutes
    priorityClass
    priorityConfirmed
    viewerCanAmend
    viewerCanReview
    viewerCanGrant
    slot @skip(if: $whole) {
      explanation {
        ...BriefReason
      }
    }
    instantCheck @skip(if: $whole) {
      ...BriefCheck
    }
  }
`);

export type RequestRow = RequestRowFragment;
type RequestColumn = Column<RequestRow, RequestSort>;

/** A time of day at a request's airport. */
export function TimeOf({ request, value }: { request: NamedRequest; value: string | null | undefined }): ReactNode {
  return <Time value={value} airport={request.airport} date={request.firstDate} />;
}

export function Standing({ request }: { request: Pick<RequestRow, "status" | "late"> }): ReactNode {
  return (
    <Group gap={4} wrap="nowrap">
      <StatusBadge status={request.status} />
      {request.late && <Badge color="orange">Late</Badge>}
    </Group>
  );
}

export function describeClass({
  priorityClass,
  priorityConfirmed,
}: Pick<RequestRow, "priorityClass" | "priorityConfirmed">): string {
  return `${inWords(priorityClass)}${priorityClass === "OTHER" || priorityConfirmed ? "" : ", claimed"}`;
}

function reasonOf(request: RequestRow): ReactNode {
  const waits = request.status === "WAITLISTED" || request.status === "COUNTERED";
  return waits ? <RoomNote request={request} /> : <Reason explanation={request.slot?.explanation} />;
}

export const COLUMNS = {
  flight: { header: "Flight", width: 88, sort: "FLIGHT", cell: (row) => <strong>{flightName(row)}</strong> },
  route: { header: "Airport", width: 146, sort: "AIRPORT", cell: (row) => <Route request={row} /> },
  dates: { header: "Dates", width: 232, sort: "FIRST_DATE", cell: (row) => <SeriesDates series={row} /> },
  time: { header: "Requested", width: 96, sort: "TIME", cell: (row) => <TimeOf request={row} value={row.time} /> },
  slot: { header: "Slot", width: 92, cell: (row) => <TimeOf request={row} value={row.heldTime} /> },
  shift: {
    header: "Shift",
    width: 86,
    align: "right",
    sort: "SHIFT",
    cell: (row) => <Shift minutes={row.heldShiftMinutes} />,
  },
  status: { header: "Status", width: 142, sort: "STATUS", cell: (row) => <Standing request={row} /> },
  priority: { header: "Priority class", width: 180, grow: true, cell: describeClass },
  reason: { header: "Reason", width: 180, grow: true, cell: reasonOf },
} satisfies Record<string, RequestColumn>;

export const PHONE_ROW_HEIGHT = 76;

interface PhoneCardProps {
  readonly request: NamedRequest;
  /** Stands opposite the flight. */
  readonly badge: ReactNode;
  readonly requested: string;
  readonly held: string | null;
  readonly shiftMinutes: number | null;
}

/** A whole row in three lines. */
export function PhoneCard({ request, badge, requested, held, shiftMinutes }: PhoneCardProps): ReactNode {
  return (
    <>
      <Group justify="space-between" gap={6} wrap="nowrap">
        <span>
          <strong>{flightName(request)}</strong> <Route request={request} />
        </span>
        {badge}
      </Group>
      <div>
        <TimeOf request={request} value={requested} />
        {held && held !== requested && (
          <>
            {" → "}
            <TimeOf request={request} value={held} /> {shiftMinutes !== 0 && <Shift minutes={shiftMinutes} />}
          </>
        )}
      </div>
      <Text size="xs" c="dimmed">
        <SeriesDates series={request} />
      </Text>
    </>
  );
}

export const PHONE_COLUMN: RequestColumn = {
  header: "Request",
  width: 200,
  grow: true,
  sort: "FLIGHT",
  cell: (row) => (
    <PhoneCard
      request={row}
      badge={<Standing request={row} />}
      requested={row.time}
      held={row.heldTime}
      shiftMinutes={row.heldShiftMinutes}
    />
  ),
};
