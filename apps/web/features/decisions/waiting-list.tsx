import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import { usePagedRows } from "#apps/web/client/index.ts";
import { cardOf, COLUMNS, type RequestRow } from "#apps/web/features/requests/columns.tsx";
import { requestName } from "#apps/web/features/requests/naming.tsx";
import { RoomNote } from "#apps/web/features/requests/reason.tsx";
import { useSeriesLayout } from "#apps/web/features/requests/series-layout.tsx";
import { BulkBar, useTicks } from "#apps/web/features/requests/ticks.tsx";
import type { RequestSort, RequestStatus } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { ChoiceFilter, type Column, Empty, Toolbar, useUrlState, VirtualTable } from "#apps/web/ui/index.ts";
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

const FITS = [
  { value: "yes", label: "Those that fit now" },
  { value: "no", label: "Those that do not fit" },
];

function canGrant({ viewerCanGrant, instantCheck }: RequestRow): boolean {
  return viewerCanGrant && instantCheck?.fits === true;
}

function verdictOn(row: RequestRow): ReactNode {
  if (canGrant(row)) return <GrantButton requests={[row]} inRow />;
  return row.instantCheck?.fits ? <Badge color="green">Fits</Badge> : <Badge color="gray">No room</Badge>;
}

const STANDING: Column<RequestRow, RequestSort>[] = [
  { ...COLUMNS.time, header: "Wants" },
  { ...COLUMNS.slot, header: "Holds" },
  COLUMNS.status,
  { header: "Room now", width: 160, grow: true, cell: (row) => <RoomNote request={row} /> },
  { header: "Decision", width: 96, cell: verdictOn },
];

/** Requests that wait for their time, longest waiting first, each against what is free now. */
export function WaitingList({ statuses, empty }: { statuses: RequestStatus[]; empty: ReactNode }): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const choice = url.oneOf("fits", ["yes", "no"]);
  const variables = { periodId: period.id, statuses, fits: choice && choice === "yes" };
  const rows = usePagedRows(WAITLIST, variables, (data) => data.period?.waitlist, {
    topics: ["REQUESTS", "OFFERS", "PUBLICATION", "CAPACITY", "PERIOD"],
  });
  const ticks = useTicks<RequestRow>(variables);
  const layout = useSeriesLayout<RequestRow>({
    requestOf: (row) => row,
    columns: STANDING,
    card: cardOf,
    buttons: verdictOn,
  });
  return (
    <>
      <Toolbar>
        <ChoiceFilter name="fits" label="Room" all="All, longest waiting first" options={FITS} />
      </Toolbar>
      <VirtualTable<RequestRow, RequestSort>
        label="Waiting requests"
        noun="request"
        rows={rows}
        {...layout}
        rowKey={(row) => row.id}
        selection={period.viewerCanCoordinate ? { ...ticks, allows: canGrant, describe: requestName } : undefined}
        activeKey={url.get("request")}
        onOpen={(row) => url.set({ request: row.id })}
        empty={choice ? <Empty title="No such requests">Choose All to see the others.</Empty> : empty}
      />
      <BulkBar ticks={ticks}>
        <GrantButton requests={ticks.list} onDone={ticks.clear} />
      </BulkBar>
    </>
  );
}
