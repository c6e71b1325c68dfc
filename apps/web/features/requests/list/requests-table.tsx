import type { ReactNode } from "react";
import { usePagedRows } from "#apps/web/client/index.ts";
import type { RequestFilter, RequestSort } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { BulkBar, useTicks, useUrlSort, useUrlState, VirtualTable } from "#apps/web/ui/index.ts";
import { RequestActions } from "../actions/request-actions.tsx";
import { requestName } from "../request-name.tsx";
import { cardOf, COLUMNS, type RequestRow } from "./columns.tsx";
import { useSeriesLayout } from "./series-layout.tsx";

const REQUESTS = graphql(`
  query RequestRows(
    $periodId: ID!
    $filter: RequestFilter
    $sort: RequestSort!
    $direction: SortDirection!
    $first: Int
    $skip: Int
    $whole: Boolean! = false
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
  const rows = usePagedRows(REQUESTS, variables, (data) => data.period?.requests, {
    topics: ["REQUESTS", "PUBLICATION", "OFFERS", "CAPACITY", "PERIOD"],
  });
  const ticks = useTicks<RequestRow>(filter);
  const { time, slot, shift, status, priority, reason } = COLUMNS;
  const held = period.role === "airport" ? [slot, shift, { ...status, grow: true }] : [slot, shift, status, reason];
  const outcome = period.publishedVersion && !withClass ? held : [status, priority];
  const layout = useSeriesLayout<RequestRow>({ requestOf: (row) => row, columns: [time, ...outcome], card: cardOf });
  const allows = (row: RequestRow): boolean => row.viewerCanAmend || row.viewerCanReview;
  return (
    <>
      <VirtualTable<RequestRow, RequestSort>
        label="Requests"
        noun="request"
        rows={rows}
        {...layout}
        rowKey={(row) => row.id}
        sorting={sorting}
        selection={period.viewerCanSubmit ? { ...ticks, allows, describe: requestName } : undefined}
        activeKey={url.get("request")}
        onOpen={(row) => url.set({ request: row.id })}
        maxHeight={maxHeight}
        empty={empty}
      />
      <BulkBar ticks={ticks}>
        <RequestActions requests={ticks.list} onDone={ticks.clear} />
      </BulkBar>
    </>
  );
}
