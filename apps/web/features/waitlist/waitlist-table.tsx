import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import { type Topics, usePagedRows } from "#apps/web/client/index.ts";
import { cardOf, REQUEST_COLUMNS, type RequestRow } from "#apps/web/features/requests/list/columns.tsx";
import { InstantCheckNote, Note } from "#apps/web/features/requests/list/notes.tsx";
import { useSeriesLayout } from "#apps/web/features/requests/list/series-layout.tsx";
import { requestName } from "#apps/web/features/requests/request-name.tsx";
import type { RequestSort, RequestStatus } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { useUrlState } from "#apps/web/ui/index.ts";
import { BulkBar, type Column, useRowSelection, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { GrantButton } from "./grant-button.tsx";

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

function canGrant({ viewerCanGrant, instantCheck }: RequestRow): boolean {
  return viewerCanGrant && instantCheck?.fits === true;
}

/** Room under declared capacity is not the whole story where the solver rejected it for bad weather. */
function instantCheckNote(row: RequestRow): ReactNode {
  const reason = row.status === "REJECTED" && row.instantCheck?.fits ? row.slot?.explanation : null;
  return reason?.kind === "SCENARIO" ? (
    <Note text={`Fits, but not in weather ${reason.scenario}`} />
  ) : (
    <InstantCheckNote request={row} />
  );
}

function decisionCell(row: RequestRow): ReactNode {
  if (canGrant(row)) return <GrantButton requests={[row]} inRow />;
  return row.instantCheck?.fits ? <Badge color="green">Fits</Badge> : <Badge color="gray">No room</Badge>;
}

const WAITLIST_COLUMNS: Column<RequestRow, RequestSort>[] = [
  { ...REQUEST_COLUMNS.time, header: "Wants" },
  { ...REQUEST_COLUMNS.slot, header: "Holds" },
  REQUEST_COLUMNS.status,
  { header: "Room now", width: 160, grow: true, cell: instantCheckNote },
  { header: "Decision", width: 96, cell: decisionCell },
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
  const selection = useRowSelection<RequestRow>(variables, { allows: canGrant, describe: requestName });
  const layout = useSeriesLayout<RequestRow>({
    requestOf: (row) => row,
    columns: WAITLIST_COLUMNS,
    card: cardOf,
    buttons: decisionCell,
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
      <BulkBar selection={selection}>
        <GrantButton requests={selection.list} onDone={selection.clear} />
      </BulkBar>
    </>
  );
}
