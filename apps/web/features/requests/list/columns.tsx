// The columns that every list of requests shares.
import type { ReactNode } from "react";
import type { RequestRowFragment, RequestSort } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { type Column, shiftColumn } from "#apps/web/ui/tables/index.ts";
import { RequestTime } from "../request-name.tsx";
import { describePriorityClass, RequestStatusBadges } from "../request-status.tsx";
import { InstantCheckNote, Note, Reason } from "./notes.tsx";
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
    refusal @skip(if: $allRows) {
      reason
    }
    slot @skip(if: $allRows) {
      explanation {
        ...BriefReason
      }
    }
    instantCheck @skip(if: $allRows) {
      ...BriefCheck
    }
  }
`);

export type RequestRow = RequestRowFragment;
type RequestColumn = Column<RequestRow, RequestSort>;

function reasonOf(request: RequestRow): ReactNode {
  if (request.refusal) return <Note text={`Refused: ${request.refusal.reason}`} />;
  const waits = request.status === "WAITLISTED" || request.status === "COUNTERED";
  return waits ? <InstantCheckNote request={request} /> : <Reason explanation={request.slot?.explanation} />;
}

export const REQUEST_COLUMNS = {
  time: {
    header: "Requested",
    width: 106,
    sort: "TIME",
    cell: (row) => <RequestTime request={row} value={row.time} />,
  },
  slot: {
    header: "Slot",
    width: 106,
    cell: (row) => <RequestTime request={row} value={row.heldTime} shiftMinutes={row.heldShiftMinutes} />,
  },
  shift: { ...shiftColumn<RequestRow>(86, (row) => row.heldShiftMinutes), sort: "SHIFT" },
  status: { header: "Status", width: 142, sort: "STATUS", cell: (row) => <RequestStatusBadges request={row} /> },
  priority: { header: "Priority class", width: 180, grow: true, cell: describePriorityClass },
  reason: { header: "Reason", width: 170, grow: true, cell: reasonOf },
} satisfies Record<string, RequestColumn>;

export function cardOf(request: RequestRow): Card {
  const { time: requested, heldTime: held, heldShiftMinutes: shiftMinutes } = request;
  return { badge: <RequestStatusBadges request={request} />, requested, held, shiftMinutes, note: reasonOf(request) };
}
