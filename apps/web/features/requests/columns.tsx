// The columns that every list of requests shares.
import { Badge, Group } from "@mantine/core";
import type { ReactNode } from "react";
import type { RequestRowFragment, RequestSort } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { type Column, inWords, Shift, StatusBadge } from "#apps/web/ui/index.ts";
import { TimeOf } from "./naming.tsx";
import { Reason, RoomNote } from "./reason.tsx";
import type { Card } from "./series-layout.tsx";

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
  time: { header: "Requested", width: 106, sort: "TIME", cell: (row) => <TimeOf request={row} value={row.time} /> },
  slot: {
    header: "Slot",
    width: 106,
    cell: (row) => <TimeOf request={row} value={row.heldTime} shiftMinutes={row.heldShiftMinutes} />,
  },
  shift: {
    header: "Shift",
    width: 86,
    align: "right",
    sort: "SHIFT",
    cell: (row) => <Shift minutes={row.heldShiftMinutes} />,
  },
  status: { header: "Status", width: 142, sort: "STATUS", cell: (row) => <Standing request={row} /> },
  priority: { header: "Priority class", width: 180, grow: true, cell: describeClass },
  reason: { header: "Reason", width: 170, grow: true, cell: reasonOf },
} satisfies Record<string, RequestColumn>;

export function cardOf(request: RequestRow): Card {
  const { time: requested, heldTime: held, heldShiftMinutes: shiftMinutes } = request;
  return { badge: <Standing request={request} />, requested, held, shiftMinutes, note: reasonOf(request) };
}
