import { Badge, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { type Topics, usePagedRows } from "#apps/web/client/index.ts";
import { cardOf, REQUEST_COLUMNS, type RequestRow } from "#apps/web/features/requests/list/columns.tsx";
import { InstantCheckNote, Note } from "#apps/web/features/requests/list/notes.tsx";
import { useSeriesLayout } from "#apps/web/features/requests/list/series-layout.tsx";
import { requestName } from "#apps/web/features/requests/request-name.tsx";
import { describePriorityClass } from "#apps/web/features/requests/request-status.tsx";
import type { RequestSort, RequestStatus } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { StatusBadge, useUrlState } from "#apps/web/ui/index.ts";
import { BulkBar, buttonColumn, type Column, useRowSelection, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { useAnswerButtons } from "./answer-buttons.tsx";

const WAITLIST = graphql(`
  query WaitlistRows(
    $periodId: ID!
    $statuses: [RequestStatus!]
    $fits: Boolean
    $first: Int
    $skip: Int
    $allRows: Boolean! = false
  ) {
    period(id: $periodId) {
      waitlist(statuses: $statuses, fits: $fits, first: $first, skip: $skip) {
        totalCount
        nodes {
          ...RequestRow
          instantCheck {
            fits
          }
        }
      }
    }
  }
`);

const TOPICS: Topics = ["REQUESTS", "OFFERS", "PUBLICATION", "CAPACITY", "PERIOD"];

/** Room under declared capacity is not the whole story where the solver rejected it for bad weather. */
function instantCheckNote(row: RequestRow): ReactNode {
  const reason = row.status === "REJECTED" && row.instantCheck?.fits ? row.slot?.explanation : null;
  return reason?.kind === "SCENARIO" ? (
    <Note text={`Fits, but not in weather ${reason.scenario}`} />
  ) : (
    <InstantCheckNote request={row} />
  );
}

function holdsCell(row: RequestRow): ReactNode {
  return row.heldTime ? REQUEST_COLUMNS.slot.cell(row) : <StatusBadge status={row.status} />;
}

function priorityCell(row: RequestRow): ReactNode {
  return (
    <span title={describePriorityClass(row)}>
      {row.late && <Badge color="orange">Late</Badge>} {describePriorityClass(row)}
    </span>
  );
}

const WAITLIST_COLUMNS: Column<RequestRow, RequestSort>[] = [
  { ...REQUEST_COLUMNS.time, header: "Wants", width: 96 },
  { header: "Holds", width: 100, cell: holdsCell },
  { header: "Priority", width: 132, cell: priorityCell },
  { header: "Room now", width: 130, grow: true, cell: instantCheckNote },
];

interface WaitlistTableProps {
  readonly statuses?: RequestStatus[];
  readonly fits?: boolean;
  readonly empty: ReactNode;
}

/** Requests that wait for their time, longest waiting first, each against what is free now. */
export function WaitlistTable({ statuses, fits, empty }: WaitlistTableProps): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const variables = { periodId: period.id, statuses, fits };
  const rows = usePagedRows(WAITLIST, variables, (data) => data.period?.waitlist, TOPICS);
  const selection = useRowSelection<RequestRow>(variables, {
    allows: ({ viewerCanGrant }) => viewerCanGrant,
    describe: requestName,
  });
  const answers = useAnswerButtons(selection.clear);
  const buttons = (row: RequestRow): ReactNode =>
    row.viewerCanGrant && (
      <Group gap={4} justify="flex-end" wrap="nowrap">
        {answers.buttons([row], true)}
      </Group>
    );
  const layout = useSeriesLayout<RequestRow>({
    requestOf: (row) => row,
    columns: period.editable ? [...WAITLIST_COLUMNS, buttonColumn("Decision", buttons, 192)] : WAITLIST_COLUMNS,
    card: (row) => ({
      ...cardOf(row),
      note: (
        <>
          {describePriorityClass(row)} · {instantCheckNote(row)}
        </>
      ),
    }),
    buttons: period.editable ? buttons : undefined,
  });
  return (
    <>
      <VirtualTable<RequestRow, RequestSort>
        label="Waiting requests"
        noun="request"
        rows={rows}
        {...layout}
        selection={period.viewerCanCoordinate ? selection : undefined}
        activeKey={url.get("request")}
        onOpen={(row) => url.set({ request: row.id })}
        empty={empty}
      />
      <BulkBar selection={selection}>{answers.buttons(selection.list)}</BulkBar>
      {answers.dialog}
    </>
  );
}
