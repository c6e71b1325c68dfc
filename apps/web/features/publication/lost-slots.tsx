import { Alert, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { usePagedRows } from "#apps/web/client/index.ts";
import { flightName, RequestTime, Route } from "#apps/web/features/requests/request-name.tsx";
import { describePriorityClass } from "#apps/web/features/requests/request-status.tsx";
import type { LostSlotRowFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { SeriesDates } from "#apps/web/ui/index.ts";
import { type Column, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { counted } from "#libs/domain/index.ts";

graphql(`
  fragment LostSlotRow on LostSlot {
    time
    request {
      ...RequestName
      priorityClass
      priorityConfirmed
    }
  }
`);

const LOST_SLOTS = graphql(`
  query VersionLostSlots($id: ID!, $number: Int!, $first: Int, $skip: Int) {
    period(id: $id) {
      version(number: $number) {
        publishPreview {
          lostSlots(first: $first, skip: $skip) {
            totalCount
            nodes {
              ...LostSlotRow
            }
          }
        }
      }
    }
  }
`);

const COLUMNS: Column<LostSlotRowFragment>[] = [
  { header: "Flight", width: 84, cell: ({ request }) => <strong>{flightName(request)}</strong> },
  { header: "Airport", width: 140, cell: ({ request }) => <Route request={request} /> },
  { header: "Dates", width: 224, hideOnPhone: true, cell: ({ request }) => <SeriesDates series={request} /> },
  { header: "Holds", width: 96, cell: ({ request, time }) => <RequestTime request={request} value={time} /> },
  { header: "Class", width: 124, grow: true, hideOnPhone: true, cell: ({ request }) => describePriorityClass(request) },
];

/** Names every slot in force that a version takes away. */
export function LostSlots({ versionNumber, count }: { versionNumber: number; count: number }): ReactNode {
  const variables = { id: usePeriod().id, number: versionNumber };
  const rows = usePagedRows(LOST_SLOTS, variables, (data) => data.period?.version?.publishPreview?.lostSlots);
  return (
    <>
      <Alert color="red" icon={<IconAlertTriangle size={18} />}>
        <Text size="sm" fw={500}>
          It takes away {counted(count, "slot")} in force, and offers no other time.
        </Text>
      </Alert>
      <VirtualTable
        label="Slots taken away"
        noun="slot"
        rows={rows}
        columns={COLUMNS}
        rowKey={({ request }) => request.id}
        maxHeight={220}
        empty={null}
      />
    </>
  );
}
