import type { ReactNode } from "react";
import { type Topics, usePagedRows } from "#apps/web/client/index.ts";
import type { RequestFilter, RequestSort } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { useUrlSort, useUrlState } from "#apps/web/ui/index.ts";
import { BulkBar, useRowSelection, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { RequestActions } from "../actions/request-actions.tsx";
import { requestName } from "../request-name.tsx";
import { cardOf, REQUEST_COLUMNS, type RequestRow } from "./columns.tsx";
import { useSeriesLayout } from "./series-layout.tsx";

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
        }
      }
    }
  }
`);

const TOPICS: Topics = ["REQUESTS", "PUBLICATION", "OFFERS", "CAPACITY", "PERIOD"];
const SORTS: readonly RequestSort[] = ["SUBMITTED", "FLIGHT", "AIRPORT", "TIME", "FIRST_DATE", "STATUS", "SHIFT"];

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
  const selection = useRowSelection<RequestRow>(filter, {
    allows: (row) => row.viewerCanAmend || row.viewerCanReview,
    describe: requestName,
  });
  const { time, slot, shift, status, priority, reason } = REQUEST_COLUMNS;
  const held = period.role === "airport" ? [slot, shift, { ...status, grow: true }] : [slot, shift, status, reason];
  const outcome = period.publishedVersion && !withClass ? held : [status, priority];
  const layout = useSeriesLayout<RequestRow>({ requestOf: (row) => row, columns: [time, ...outcome], card: cardOf });

  return (
    <>
      <VirtualTable<RequestRow, RequestSort>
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
