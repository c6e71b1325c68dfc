import type { ReactNode } from "react";
import { IMMUTABLE, usePagedRows } from "#apps/web/client/index.ts";
import { Reason } from "#apps/web/features/requests/list/notes.tsx";
import type { BriefReasonFragment, SlotSort } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { Empty, Toolbar, useUrlSort, useUrlState } from "#apps/web/ui/index.ts";
import { type Column, shiftColumn, VirtualTable } from "#apps/web/ui/tables/index.ts";
import type { Version } from "../version.ts";
import { requestColumns, type Slot, SlotTime } from "./slot-columns.tsx";
import { SlotFilters, useSlotFilter } from "./slot-filters.tsx";

const SLOTS = graphql(`
  query SlotList(
    $id: ID!
    $number: Int!
    $filter: SlotFilter
    $sort: SlotSort!
    $direction: SortDirection!
    $first: Int
    $skip: Int
  ) {
    period(id: $id) {
      version(number: $number) {
        slots(filter: $filter, sort: $sort, direction: $direction, first: $first, skip: $skip) {
          totalCount
          nodes {
            ...SlotBasics
            explanation {
              ...BriefReason
            }
          }
        }
      }
    }
  }
`);

type Row = Slot & { readonly explanation: BriefReasonFragment | null };

const COLUMNS: Column<Row, SlotSort>[] = [
  ...requestColumns((row: Row) => row),
  { header: "Slot", sort: "TIME", width: 130, cell: (slot) => <SlotTime slot={slot} /> },
  { ...shiftColumn<Row>(86, (slot) => slot.shiftMinutes), sort: "SHIFT" },
  {
    header: "Reason",
    width: 170,
    grow: true,
    hideOnPhone: true,
    cell: ({ explanation }) => <Reason explanation={explanation} />,
  },
];

export function SlotsTable({ version }: { version: Version }): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const sorting = useUrlSort<SlotSort>(["SHIFT", "FLIGHT", "AIRPORT", "REQUESTED_TIME", "TIME"], "DESC");
  const variables = {
    id: period.id,
    number: version.number,
    filter: useSlotFilter(),
    sort: sorting.by,
    direction: sorting.direction,
  };
  const rows = usePagedRows(SLOTS, variables, (data) => data.period?.version?.slots, IMMUTABLE);
  return (
    <>
      <Toolbar>
        <SlotFilters />
      </Toolbar>
      <VirtualTable
        label="Slots"
        noun="slot"
        rows={rows}
        columns={period.role === "airport" ? COLUMNS.filter(({ header }) => header !== "Reason") : COLUMNS}
        sorting={sorting}
        rowKey={({ request }) => request.id}
        activeKey={url.get("slot")}
        onOpen={({ request }) => url.set({ slot: request.id })}
        empty={<Empty title="No slot matches">Change the search or the filters.</Empty>}
      />
    </>
  );
}
