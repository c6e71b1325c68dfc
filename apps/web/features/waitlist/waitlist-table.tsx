import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import { type Topics, usePagedRows } from "#apps/web/client/index.ts";
import { cardOf, COLUMNS, type RequestRow } from "#apps/web/features/requests/list/columns.tsx";
import { Note, RoomNote } from "#apps/web/features/requests/list/notes.tsx";
import { useSeriesLayout } from "#apps/web/features/requests/list/series-layout.tsx";
import { requestName } from "#apps/web/features/requests/request-name.tsx";
import type { RequestSort, RequestStatus } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { useUrlState } from "#apps/web/ui/index.ts";
import { BulkBar, type Column, useRowSelection, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { GrantButton } from "./grant-button.tsx";

const WAITLIST = graphql(`
  query WaitingRows(
    $periodId: ID!
    $statuses: [RequestStatus!]
    $fits: Boolean
    $first: Int
    $skip: Int
    $whole: Boolean! = false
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
function roomFor(row: RequestRow): ReactNode {
  const reason = row.status === "REJECTED" && row.instantCheck?.fits ? row.slot?.explanation : null;
  return reason?.kind === "SCENARIO" ? (
    <Note text={`Fits, but not in weather ${reason.scenario}`} />
  ) : (
    <RoomNote request={row} />
  );
}

function verdictOn(row: RequestRow): ReactNode {
  if (canGrant(row)) return <GrantButton requests={[row]} inRow />;
  return row.instantCheck?.fits ? <Badge color="green">Fits</Badge> : <Badge color="gray">No room</Badge>;
}

const STANDING: Column<RequestRow, RequestSort>[] = [
  { ...COLUMNS.time, header: "Wants" },
  { ...COLUMNS.slot, header: "Holds" },
  COLUMNS.status,
  { header: "Room now", width: 160, grow: true, cell: roomFor },
  { header: "Decision", width: 96, cell: verdictOn },
];

interface WaitingListProps {
  readonly statuses?: RequestStatus[];
  readonly fits?: boolean;
  readonly empty: ReactNode;
}

/** Requests that wait for their time, longest waiting first, each against what is free now. */
export function WaitingList({ statuses, fits, empty }: WaitingListProps): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const variables = { periodId: period.id, statuses, fits };
  const rows = usePagedRows(WAITLIST, variables, (data) => data.period?.waitlist, TOPICS);
  const selection = useRowSelection<RequestRow>(variables, { allows: canGrant, describe: requestName });
  const layout = useSeriesLayout<RequestRow>({
    requestOf: (row) => row,
    columns: STANDING,
    card: cardOf,
    buttons: verdictOn,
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
