import type { ReactNode } from "react";
import { type Topics, usePagedRows } from "#apps/web/client/index.ts";
import type { RequestFilter, RequestRowsQuery, RequestSort } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { useUrlSort, useUrlState } from "#apps/web/ui/index.ts";
import { BulkBar, type Column, useRowSelection, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { RequestActions } from "../actions/request-actions.tsx";
import { GroundTime } from "../ground-time.tsx";
import { flightName, requestName } from "../request-name.tsx";
import { describePriorityClass } from "../request-status.tsx";
import { cardOf, REQUEST_COLUMNS } from "./columns.tsx";
import { Note } from "./notes.tsx";
import { type Card, SmallLine, useSeriesLayout } from "./series-layout.tsx";

const REQUESTS = graphql(`
  query RequestRows(
    $periodId: ID!
    $filter: RequestFilter
    $sort: RequestSort!
    $direction: SortDirection!
    $first: Int
    $skip: Int
    $allRows: Boolean! = false
  ) {
    period(id: $periodId) {
      requests(filter: $filter, sort: $sort, direction: $direction, first: $first, skip: $skip) {
        totalCount
        nodes {
          ...RequestRow
          groundTime @skip(if: $allRows) {
            ...GroundTimes
          }
          otherLeg @skip(if: $allRows) {
            airline
            flight
          }
        }
      }
    }
  }
`);

const TOPICS: Topics = ["REQUESTS", "PUBLICATION", "OFFERS", "CAPACITY", "PERIOD"];
const SORTS: readonly RequestSort[] = ["SUBMITTED", "FLIGHT", "AIRPORT", "TIME", "FIRST_DATE", "STATUS", "SHIFT"];

type Row = NonNullable<RequestRowsQuery["period"]>["requests"]["nodes"][number];
type RowColumn = Column<Row, RequestSort>;

function classOf(row: Row): ReactNode {
  return <Note text={describePriorityClass(row)} />;
}

function turnaroundOf({ groundTime, otherLeg, kind }: Row): ReactNode {
  return (
    <>
      <GroundTime times={groundTime} />
      {otherLeg && <Note text={` · ${kind === "ARRIVAL" ? "leaves" : "arrives"} as ${flightName(otherLeg)}`} />}
    </>
  );
}

function withLine(column: RowColumn, line: (row: Row) => ReactNode): RowColumn {
  const cell = (row: Row): ReactNode => (
    <>
      {column.cell(row)}
      <SmallLine>{line(row)}</SmallLine>
    </>
  );
  return { ...column, cell };
}

/** An airport is not told how a slot was answered. */
function airportCardOf(row: Row): Card {
  return { ...cardOf(row), badge: null, note: null };
}

interface RequestsTableProps {
  readonly filter: RequestFilter;
  /** Shows each request's priority class in place of its slot, as it does before anything is published. */
  readonly withClass?: boolean;
  readonly maxHeight?: number;
  readonly empty: ReactNode;
}

export function RequestsTable({ filter, withClass, maxHeight, empty }: RequestsTableProps): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const sorting = useUrlSort(SORTS);
  const variables = { periodId: period.id, filter, sort: sorting.by, direction: sorting.direction };
  const rows = usePagedRows(REQUESTS, variables, (data) => data.period?.requests, TOPICS);
  const selection = useRowSelection<Row>(filter, {
    allows: (row) => row.viewerCanAmend || row.viewerCanReview,
    describe: requestName,
  });
  const { time, slot, shift, status, priority, reason } = REQUEST_COLUMNS;
  const forAirport = period.role === "airport";
  const classes = withLine({ ...priority, width: 200 }, turnaroundOf);
  const held = forAirport
    ? [slot, shift, classes]
    : [slot, shift, withLine({ ...status, header: "Status and class" }, classOf), withLine(reason, turnaroundOf)];
  const layout = useSeriesLayout<Row>({
    requestOf: (row) => row,
    columns: [time, ...(period.publishedVersion && !withClass ? held : [status, classes])],
    card: forAirport ? airportCardOf : cardOf,
    cardLines: [classOf, turnaroundOf],
    twoLines: true,
  });

  return (
    <>
      <VirtualTable<Row, RequestSort>
        label="Requests"
        noun="request"
        rows={rows}
        {...layout}
        sorting={sorting}
        selection={period.viewerCanSubmit ? selection : undefined}
        activeKey={url.get("request")}
        onOpen={(row) => url.set({ request: row.id })}
        maxHeight={maxHeight}
        empty={empty}
      />
      <BulkBar selection={selection}>
        <RequestActions requests={selection.list} onDone={selection.clear} />
      </BulkBar>
    </>
  );
}
